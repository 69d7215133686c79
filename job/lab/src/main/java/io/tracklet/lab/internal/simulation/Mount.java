package io.tracklet.lab.internal.simulation;

import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.model.Box;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A simulated camera above a hall. The floor's x runs along the hall, and its y across, in metres.
 *
 * @param heading where it looks, in radians from the y axis
 * @param pitch how far it looks down, in radians
 * @param slowness it takes one of every so many frames
 */
record Mount(
    String name,
    double x,
    double y,
    double height,
    double heading,
    double pitch,
    boolean fisheye,
    int slowness) {
  private static final Viewport WIDE = new Viewport(0, 0, 1920, 1080);
  private static final Viewport ROUND = new Viewport(0, 0, 1200, 1200);

  /** How far along the floor a ceiling camera's detector finds people, in metres. */
  private static final double REACH = 4.5;

  private static final double STATURE = 1.7;
  private static final double GIRTH = 0.25;

  /** An ordinary camera on one of the two walls, whose side is -1 or 1. */
  static Mount onWall(String name, double x, int side, int slowness) {
    return new Mount(name, x, 6 * side, 4, side < 0 ? 0 : Math.PI, 0.5, false, slowness);
  }

  /** An equidistant fisheye that looks straight down. */
  static Mount onCeiling(String name, double x, double heading, int slowness) {
    return new Mount(name, x, 0, 3, heading, Math.PI / 2, true, slowness);
  }

  Viewport view() {
    return fisheye ? ROUND : WIDE;
  }

  /** The value of the lens option. */
  String lens() {
    return text(focal(), focal(), view().width() / 2.0, view().height() / 2.0);
  }

  /** The value of the floor option: a ray from the camera, cut by the floor. */
  String floor() {
    double[][] axes = axes();
    double[] h = new double[9];
    for (int axis = 0; axis < 3; axis++) {
      double descent = -axes[axis][2];
      h[axis] = x * descent + height * axes[axis][0];
      h[3 + axis] = y * descent + height * axes[axis][1];
      h[6 + axis] = descent;
    }
    for (int row = 0; !fisheye && row < 9; row += 3) {
      h[row] /= focal();
      h[row + 1] /= focal();
      h[row + 2] -= (h[row] * view().width() + h[row + 1] * view().height()) / 2;
    }
    return text(h);
  }

  /** A rectangle of the floor, as a region of the layout. */
  String region(double fromX, double toX, double halfWidth) {
    double[] corners =
        Stream.of(
                pixel(fromX, -halfWidth, 0),
                pixel(toX, -halfWidth, 0),
                pixel(toX, 0, 0),
                pixel(toX, halfWidth, 0),
                pixel(fromX, halfWidth, 0),
                pixel(fromX, 0, 0))
            .flatMapToDouble(
                corner -> DoubleStream.of(Math.rint(corner.x()), Math.rint(corner.y())))
            .toArray();
    return name + " (" + text(corners) + ")";
  }

  boolean sees(Point feet) {
    Point pixel = pixel(feet.x(), feet.y(), 0);
    return fisheye ? distanceTo(feet) < REACH : pixel.x() > 0 && pixel.x() < view().width();
  }

  /** The box around an upright cylinder, with a narrower foot. */
  Sighting sighting(long id, Point feet) {
    DoubleSummaryStatistics u = new DoubleSummaryStatistics();
    DoubleSummaryStatistics v = new DoubleSummaryStatistics();
    for (int step = 0; step < 8; step++) {
      double dx = GIRTH * StrictMath.cos(step * Math.PI / 4);
      double dy = GIRTH * StrictMath.sin(step * Math.PI / 4);
      for (Point rim :
          List.of(
              pixel(feet.x() + dx / 2, feet.y() + dy / 2, 0),
              pixel(feet.x() + dx, feet.y() + dy, STATURE))) {
        u.accept(Math.rint(rim.x()));
        v.accept(Math.rint(rim.y()));
      }
    }
    Box box =
        new Box(
            (float) u.getMin(),
            (float) v.getMin(),
            (float) (u.getMax() - u.getMin()),
            (float) (v.getMax() - v.getMin()));
    return new Sighting(id, box, -distanceTo(feet), view());
  }

  private double distanceTo(Point feet) {
    return StrictMath.hypot(feet.x() - x, feet.y() - y);
  }

  private double focal() {
    return fisheye ? 380 : 1400;
  }

  private Point pixel(double atX, double atY, double atHeight) {
    double[] ray =
        Arrays.stream(axes())
            .mapToDouble(
                axis -> axis[0] * (atX - x) + axis[1] * (atY - y) + axis[2] * (atHeight - height))
            .toArray();
    double aside = Math.max(1e-9, StrictMath.hypot(ray[0], ray[1]));
    double scale = focal() * (fisheye ? StrictMath.atan2(aside, ray[2]) / aside : 1 / ray[2]);
    return new Point(view().width() / 2.0 + scale * ray[0], view().height() / 2.0 + scale * ray[1]);
  }

  /** The picture's right and down, and the line of sight, each as x, y and height. */
  private double[][] axes() {
    double sin = StrictMath.sin(heading);
    double cos = StrictMath.cos(heading);
    double down = StrictMath.sin(pitch);
    double level = StrictMath.cos(pitch);
    return new double[][] {
      {cos, -sin, 0}, {-down * sin, -down * cos, -level}, {level * sin, level * cos, -down}
    };
  }

  private static String text(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(
            number ->
                new BigDecimal(number)
                    .setScale(9, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString())
        .collect(Collectors.joining(" "));
  }
}
