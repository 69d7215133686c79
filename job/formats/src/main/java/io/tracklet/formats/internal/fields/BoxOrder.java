package io.tracklet.formats.internal.fields;

import io.tracklet.core.model.Box;
import org.jspecify.annotations.Nullable;

/** What a box's four numbers are. */
public enum BoxOrder {
  /** Left, top, width and height. */
  LTWH,
  /** Left, top, right and bottom. */
  XYXY,
  /** The centre, and then the width and height. */
  CXCYWH;

  /** Why four numbers are not read. */
  public static final String IN_DOUBT =
      "may be ltwh (left, top, width, height), xyxy (corners) or cxcywh (centre and size); set "
          + Vocabulary.BOX;

  public static final String IN_DEGREES =
      "is more than a turn in radians; for degrees, name it angle_deg";

  /** A quarter turn is often written as 1.5708. */
  private static final double ROUNDING = 1e-4;

  public Box box(double a, double b, double c, double d) {
    return switch (this) {
      case LTWH -> new Box((float) a, (float) b, (float) c, (float) d);
      case XYXY -> new Box((float) a, (float) b, (float) (c - a), (float) (d - b));
      case CXCYWH -> new Box((float) (a - c / 2), (float) (b - d / 2), (float) c, (float) d);
    };
  }

  /** The upright box around one that is turned about its centre; null for too many radians. */
  public static @Nullable Box around(Box box, Field unit, double angle) {
    if (unit == Field.RADIANS && Math.abs(angle) > 2 * Math.PI + ROUNDING) {
      return null;
    } else if (angle == 0 || !(box.width() > 0 && box.height() > 0)) {
      return box;
    }
    double radians = unit == Field.DEGREES ? Math.toRadians(angle) : angle;
    double cos = size(StrictMath.cos(radians));
    double sin = size(StrictMath.sin(radians));
    return CXCYWH.box(
        box.left() + box.width() / 2.0,
        box.top() + box.height() / 2.0,
        box.width() * cos + box.height() * sin,
        box.width() * sin + box.height() * cos);
  }

  private static double size(double value) {
    return Math.abs(value) < ROUNDING ? 0 : Math.abs(value);
  }
}
