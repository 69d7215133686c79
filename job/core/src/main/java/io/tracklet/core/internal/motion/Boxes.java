package io.tracklet.core.internal.motion;

import io.tracklet.core.model.Box;

/** The geometry of boxes. */
public final class Boxes {
  private Boxes() {}

  public static double centreX(Box box) {
    return box.left() + box.width() / 2.0;
  }

  public static double centreY(Box box) {
    return box.top() + box.height() / 2.0;
  }

  /** √(width × height), the unit of distances and speeds. */
  public static double size(Box box) {
    return Math.sqrt(area(box));
  }

  static double area(Box box) {
    return box.width() * (double) box.height();
  }

  static double aspect(Box box) {
    return box.width() / (double) box.height();
  }

  /** The box that lies a share of the way, from 0 to 1, along a straight line. */
  public static Box between(Box from, Box to, double share) {
    return new Box(
        between(from.left(), to.left(), share),
        between(from.top(), to.top(), share),
        between(from.width(), to.width(), share),
        between(from.height(), to.height(), share));
  }

  private static float between(float from, float to, double share) {
    return (float) (from * (1 - share) + to * share);
  }
}
