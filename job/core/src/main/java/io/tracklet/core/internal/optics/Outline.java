package io.tracklet.core.internal.optics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points that are joined by segments: a line, or if it is closed a polygon. */
public final class Outline {
  private final boolean closed;
  private final double[] xs;
  private final double[] ys;
  private final double left;
  private final double top;
  private final double right;
  private final double bottom;

  /** Takes at least one point. A segment without length is never the nearest. */
  public Outline(List<Point> points, boolean closed) {
    this.closed = closed;
    List<Point> path = new ArrayList<>(points);
    if (closed) {
      path.add(points.get(0));
    }
    xs = path.stream().mapToDouble(Point::x).toArray();
    ys = path.stream().mapToDouble(Point::y).toArray();
    left = Arrays.stream(xs).min().orElseThrow();
    top = Arrays.stream(ys).min().orElseThrow();
    right = Arrays.stream(xs).max().orElseThrow();
    bottom = Arrays.stream(ys).max().orElseThrow();
  }

  /** The x and y of each corner of a box, which is left, top, width and height. */
  public static double[] corners(double[] box) {
    double right = box[0] + box[2];
    double bottom = box[1] + box[3];
    return new double[] {box[0], box[1], right, box[1], right, bottom, box[0], bottom};
  }

  /** A polygon's first corner is not repeated. */
  public List<Point> points() {
    return IntStream.range(0, xs.length - (closed ? 1 : 0))
        .mapToObj(i -> new Point(xs[i], ys[i]))
        .toList();
  }

  /** Of a polygon. */
  public double area() {
    double twice = 0;
    for (int i = 0; i + 1 < xs.length; i++) {
      twice += xs[i] * ys[i + 1] - xs[i + 1] * ys[i];
    }
    return Math.abs(twice) / 2;
  }

  /**
   * Where a position stands to the outline.
   *
   * @param side 1 on a line's IN side or inside a polygon, and else -1
   * @param across from 0 to 1, how much of the way to the outline is along x
   */
  public record Bearing(double distance, int side, double across) {}

  /** At most the distance, and quick to find: how far a position is outside the bounds. */
  public double gap(double x, double y) {
    double across = x < left ? left - x : x - right;
    double down = y < top ? top - y : y - bottom;
    return across > down ? across : down;
  }

  public Bearing bearing(double x, double y) {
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
    int side = closed ? (inside ? 1 : -1) : sideNear(nearest, nearestShare, x, y);
    return new Bearing(Math.sqrt(least), side, dy * dy / (dx * dx + dy * dy));
  }

  /**
   * Takes each crossing of a step, with the side that it leads to and how far along the step it is.
   */
  public interface Crossings {
    void at(int side, double share);
  }

  /**
   * A point on the line counts as OUT, and a corner as one segment's, so no crossing counts twice.
   */
  public void crossings(double fromX, double fromY, double toX, double toY, Crossings found) {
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

  public boolean touchesItself() {
    int segments = xs.length - 1;
    for (int i = 0; i < segments; i++) {
      for (int j = i + 1; j < segments; j++) {
        boolean touches;
        if (j == i + 1) {
          touches = holds(i, j + 1) || holds(j, i);
        } else if (closed && i == 0 && j == segments - 1) {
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outline that && closed == that.closed && points().equals(that.points());
  }

  /** The same in every run, since stored fingerprints are made of it. */
  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(xs) + Arrays.hashCode(ys);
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
}
