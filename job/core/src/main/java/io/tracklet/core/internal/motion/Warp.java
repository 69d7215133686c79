package io.tracklet.core.internal.motion;

import java.util.Arrays;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.jspecify.annotations.Nullable;

/**
 * The camera's motion between two records: a point p of the first is at linear p + shift, and sizes
 * grow by the zoom.
 */
public record Warp(DMatrix2x2 linear, DMatrix2 shift, double zoom) {
  private static final double MOST_ZOOM = 10;
  private static final double MOST_SHIFT = 1e7;

  /** From a11, a12, tx, a21, a22, ty. */
  public static Warp of(double[] a) {
    return new Warp(
        new DMatrix2x2(a[0], a[1], a[3], a[4]),
        new DMatrix2(a[2], a[5]),
        Math.sqrt(a[0] * a[4] - a[1] * a[3]));
  }

  /** Where a point goes. */
  public double x(double x, double y) {
    return linear.a11 * x + linear.a12 * y + shift.a1;
  }

  public double y(double x, double y) {
    return linear.a21 * x + linear.a22 * y + shift.a2;
  }

  /** Says why these numbers are no motion of a camera, or returns null if they are one. */
  public static @Nullable String fault(double[] a) {
    if (a.length != 6) {
      return "warp has " + a.length + " numbers; it must be [a11, a12, tx, a21, a22, ty]";
    }
    for (int i = 0; i < a.length; i++) {
      if (!(Math.abs(a[i]) <= (i % 3 == 2 ? MOST_SHIFT : MOST_ZOOM))) {
        return "warp is "
            + Arrays.toString(a)
            + "; it must be finite, with a11, a12, a21 and a22 between -10 and 10";
      }
    }
    return a[0] * a[4] - a[1] * a[3] >= 1 / (MOST_ZOOM * MOST_ZOOM)
        ? null
        : "warp is " + Arrays.toString(a) + "; it is singular, or mirrors the image";
  }
}
