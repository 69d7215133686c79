package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Outline;
import io.tracklet.core.internal.optics.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A line or a zone: an outline with a name. */
public final class Place {
  static final int MOST_POINTS = 100;

  private static final double FARTHEST = 1e7;

  final String name;
  final boolean isZone;
  final Outline outline;
  private final int fingerprint;

  /** Throws {@link IllegalArgumentException} with what is wrong, as in "has one point". */
  Place(String name, boolean isZone, double... numbers) {
    this.name = name;
    this.isZone = isZone;
    List<Point> points = points(isZone && numbers.length == 4 ? corners(numbers) : numbers);
    if (isZone && points.size() > 1 && points.get(0).equals(points.get(points.size() - 1))) {
      points.remove(points.size() - 1);
    }
    require(points.size() <= MOST_POINTS, "has more than the limit, " + MOST_POINTS + " points");
    require(
        points.size() >= (isZone ? 3 : 2),
        isZone
            ? "needs left, top, width and height, or three points or more"
            : "needs two points or more");
    outline = new Outline(points, isZone);
    fingerprint = Objects.hash(name, isZone, outline);
    require(!outline.touchesItself(), isZone ? "crosses itself, or has no area" : "crosses itself");
  }

  public String name() {
    return name;
  }

  public boolean isZone() {
    return isZone;
  }

  /** A zone's first corner is not repeated. */
  public List<Point> points() {
    return outline.points();
  }

  /** Differs when the place is moved or renamed. */
  int fingerprint() {
    return fingerprint;
  }

  private static double[] corners(double[] box) {
    require(box[2] > 0 && box[3] > 0, "has no area; four numbers are left, top, width and height");
    return Outline.corners(box);
  }

  /** Without a point that only repeats the one before, as a double click gives. */
  private static List<Point> points(double[] numbers) {
    require(numbers.length % 2 == 0, "has an odd number of coordinates");
    require(
        Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= FARTHEST),
        "has a coordinate past the limit, 10 million");
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < numbers.length; i += 2) {
      // Adding 0 makes one point of 0 and -0.
      Point point = new Point((float) numbers[i] + 0.0, (float) numbers[i + 1] + 0.0);
      if (points.isEmpty() || !points.get(points.size() - 1).equals(point)) {
        points.add(point);
      }
    }
    return points;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
