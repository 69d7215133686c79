package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A line or a zone: named points, joined by segments. A zone's last point is its first. */
public final class Place {
  static final int MOST_POINTS = 100;

  private static final double FARTHEST = 1e7;

  final String name;
  final boolean isZone;
  private final double[] xs;
  private final double[] ys;
  private final int fingerprint;
  private final double left;
  private final double top;
  private final double right;
  private final double bottom;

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
    if (isZone) {
      points.add(points.get(0));
    }
    xs = points.stream().mapToDouble(Point::x).toArray();
    ys = points.stream().mapToDouble(Point::y).toArray();
    left = Arrays.stream(xs).min().orElseThrow();
    top = Arrays.stream(ys).min().orElseThrow();
    right = Arrays.stream(xs).max().orElseThrow();
    bottom = Arrays.stream(ys).max().orElseThrow();
    fingerprint = Objects.hash(name, isZone, Arrays.hashCode(xs), Arrays.hashCode(ys));
    require(!touchesItself(), isZone ? "crosses itself, or has no area" : "crosses itself");
  }

  public String name() {
    return name;
  }

  public boolean isZone() {
    return isZone;
  }

  /** A zone's first corner is not repeated. */
  public List<Point> points() {
    return IntStream.range(0, xs.length - (isZone ? 1 : 0))
        .mapToObj(i -> new Point(xs[i], ys[i]))
        .toList();
  }

  /**
   * Where a position stands to the place.
   *
   * @param side 1 on a line's IN side or inside a zone, and else -1
   * @param across from 0 to 1, how much of the way to the place is along x
   */
  record Bearing(double distance, int side, double across) {}

  /** At most the distance, and quick to find: how far a position is outside the place's bounds. */
  double gap(double x, double y) {
    double across = x < left ? left - x : x - right;
    double down = y < top ? top - y : y - bottom;
    return across > down ? across : down;
  }

  Bearing bearing(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    int nearest = 0;
    double nearestShare = 0;
    boolean inside = false;
    for (int i = 0; i + 1 < xs.length; i++) {
      double dx = xs[i + 1] - xs[i];
      double dy = ys[i + 1] - ys[i];
      double share =
          Math.max(0, Math.min(1, ((x - xs[i]) * dx + (y - ys[i]) * dy) / (dx * dx + dy * dy)));
      double offX = x - xs[i] - share * dx;
      double offY = y - ys[i] - share * dy;
      if (offX * offX + offY * offY < least) {
        least = offX * offX + offY * offY;
        nearest = i;
        nearestShare = share;
      }
      inside ^= (ys[i] > y) != (ys[i + 1] > y) && x - xs[i] < (y - ys[i]) * dx / dy;
    }
    double dx = xs[nearest + 1] - xs[nearest];
    double dy = ys[nearest + 1] - ys[nearest];
    int side = isZone ? (inside ? 1 : -1) : sideNear(nearest, nearestShare, x, y);
    return new Bearing(Math.sqrt(least), side, dy * dy / (dx * dx + dy * dy));
  }

  /**
   * Takes each crossing of a step, with the side that it leads to and how far along the step it is.
   */
  interface Crossings {
    void at(int side, double share);
  }

  /**
   * A point on the line counts as OUT, and a corner as one segment's, so no crossing counts twice.
   */
  void crossings(double fromX, double fromY, double toX, double toY, Crossings found) {
    for (int i = 0; i + 1 < xs.length; i++) {
      double before = turn(xs[i], ys[i], xs[i + 1], ys[i + 1], fromX, fromY);
      double after = turn(xs[i], ys[i], xs[i + 1], ys[i + 1], toX, toY);
      if ((before > 0) != (after > 0)
          && (turn(fromX, fromY, toX, toY, xs[i], ys[i]) > 0)
              != (turn(fromX, fromY, toX, toY, xs[i + 1], ys[i + 1]) > 0)) {
        found.at(after > 0 ? 1 : -1, before / (before - after));
      }
    }
  }

  /** Differs when the place is moved or renamed. */
  int fingerprint() {
    return fingerprint;
  }

  /** What is nearest to a corner is on the outside of its bend. */
  private int sideNear(int segment, double share, double x, double y) {
    int corner = segment + (int) share;
    double bend =
        share % 1 == 0 && corner > 0 && corner + 1 < xs.length
            ? turn(corner - 1, corner, corner + 1)
            : 0;
    return (bend == 0
                ? turn(xs[segment], ys[segment], xs[segment + 1], ys[segment + 1], x, y)
                : -bend)
            > 0
        ? 1
        : -1;
  }

  private boolean touchesItself() {
    int segments = xs.length - 1;
    for (int i = 0; i < segments; i++) {
      for (int j = i + 1; j < segments; j++) {
        boolean touches;
        if (j == i + 1) {
          touches = holds(i, j + 1) || holds(j, i);
        } else if (isZone && i == 0 && j == segments - 1) {
          touches = holds(i, j) || holds(j, i + 1);
        } else {
          touches =
              holds(i, j)
                  || holds(i, j + 1)
                  || holds(j, i)
                  || holds(j, i + 1)
                  || (turn(i, i + 1, j) * turn(i, i + 1, j + 1) < 0
                      && turn(j, j + 1, i) * turn(j, j + 1, i + 1) < 0);
        }
        if (touches) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean holds(int segment, int point) {
    return turn(segment, segment + 1, point) == 0
        && (xs[point] - xs[segment]) * (xs[point] - xs[segment + 1])
                + (ys[point] - ys[segment]) * (ys[point] - ys[segment + 1])
            <= 0;
  }

  private double turn(int from, int to, int point) {
    return turn(xs[from], ys[from], xs[to], ys[to], xs[point], ys[point]);
  }

  /** Above 0 if the point is below a line that runs to the right, with y downwards. */
  private static double turn(
      double fromX, double fromY, double toX, double toY, double x, double y) {
    return (toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX);
  }

  private static double[] corners(double[] box) {
    require(box[2] > 0 && box[3] > 0, "has no area; four numbers are left, top, width and height");
    double right = box[0] + box[2];
    double bottom = box[1] + box[3];
    return new double[] {box[0], box[1], right, box[1], right, bottom, box[0], bottom};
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
