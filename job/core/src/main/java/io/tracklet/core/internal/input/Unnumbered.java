package io.tracklet.core.internal.input;

/**
 * Stands in for the number of a frame that has none, until the frames are in order and the tracker
 * numbers them. It is a key that rises with the frame's time or place, in a range that no camera's
 * numbers reach.
 */
public final class Unnumbered {
  private static final long FIRST = 1L << 62;
  private static final long MOST = (1L << 61) - 1;

  private Unnumbered() {}

  public static long of(long key) {
    return FIRST + Math.max(0, Math.min(key, MOST));
  }

  public static long atMillis(double millis) {
    return of(Math.round(millis * 1000));
  }

  public static boolean is(long number) {
    return number >= FIRST && number <= FIRST + MOST;
  }

  /** How a message names a frame. */
  static String title(long number, long timestamp) {
    return is(number) ? "the frame at time " + timestamp : "frame " + number;
  }
}
