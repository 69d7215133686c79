package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Box;
import java.util.Random;

/** A person who crosses the scene from one side to the other, on a wandering course. */
final class Walker {
  /** The feet stay between these shares of the image's height. */
  private static final double FARTHEST = 0.2;

  private static final double NEAREST = 0.97;

  /** The course wanders about the horizontal by this many radians, over a few seconds. */
  private static final double WANDER = 0.3;

  private static final double WANDER_SECONDS = 3;

  /** How far outside the image a newcomer starts, in pixels. */
  private static final double WINGS = 20;

  private final long id;
  private final double build;
  private final double aspect;

  /** In statures a second; negative to the left. */
  private final double speed;

  private double x;
  private double feet;
  private double course;
  private boolean entered;

  private Walker(long id, Viewport view, Random random) {
    this.id = id;
    build = 0.88 + 0.24 * random.nextDouble();
    aspect = 0.34 + 0.1 * random.nextDouble();
    speed = (random.nextBoolean() ? 1 : -1) * (0.5 + 0.5 * random.nextDouble());
    feet = view.height() * (FARTHEST + (NEAREST - FARTHEST) * random.nextDouble());
    course = WANDER * random.nextGaussian();
  }

  static Walker inView(long id, Viewport view, Random random) {
    Walker walker = new Walker(id, view, random);
    walker.x = view.left() + view.width() * random.nextDouble();
    return walker;
  }

  static Walker arriving(long id, Viewport view, Random random) {
    Walker walker = new Walker(id, view, random);
    walker.x = view.left() + (walker.speed > 0 ? -WINGS : view.width() + WINGS);
    return walker;
  }

  long id() {
    return id;
  }

  /** The larger, the nearer to the camera. */
  double feet() {
    return feet;
  }

  void walk(double seconds, Viewport view, Random random) {
    // An Ornstein-Uhlenbeck step, which wanders alike at every frame rate.
    double kept = StrictMath.exp(-seconds / WANDER_SECONDS);
    course = kept * course + WANDER * StrictMath.sqrt(1 - kept * kept) * random.nextGaussian();
    double stride = speed * view.statureAt(feet) * seconds;
    double nextFeet = feet + stride * StrictMath.sin(course);
    if (nextFeet < FARTHEST * view.height() || nextFeet > NEAREST * view.height()) {
      course = -course;
    } else {
      feet = nextFeet;
    }
    x += stride * StrictMath.cos(course);
    entered |= isIn(view);
  }

  /** Whether the middle of the body is in the image. */
  boolean isIn(Viewport view) {
    return outside(view) <= 0;
  }

  /** Whether they have left, or the camera has panned far away before they could enter. */
  boolean isGone(Viewport view) {
    return outside(view) > (entered ? 0 : 10 * WINGS);
  }

  Box boxIn(Viewport view) {
    double height = build * view.statureAt(feet);
    double width = aspect * height;
    return new Box(
        (float) Math.round(x - width / 2 - view.left()),
        (float) Math.round(feet - height - view.top()),
        (float) Math.round(width),
        (float) Math.round(height));
  }

  private double outside(Viewport view) {
    return Math.max(view.left() - x, x - view.left() - view.width());
  }
}
