package io.tracklet.formats.internal.files;

/** One number by which frames sort in order of time, and then roughly by their numbers. */
public final class TimeKey {
  /** A timestamp up to the year 10000 leaves so many of a long's bits. */
  public static final int SPARE_BITS = 15;

  public static final long LATEST = Long.MAX_VALUE >> SPARE_BITS;

  private static final int DIGITS = 9;

  private TimeKey() {}

  /** The number keeps few frames on one key, even where a clock stands still. */
  public static long of(long timestamp, long number) {
    if (timestamp < 0 || timestamp >= LATEST) {
      return timestamp < 0 ? 0 : Long.MAX_VALUE;
    }
    // As a tiny floating-point number: how many digits were dropped, and the leading ones.
    int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(number) - DIGITS);
    long coarse = number < 0 ? 0 : ((long) dropped << DIGITS) | (number >> dropped);
    return (timestamp << SPARE_BITS) | coarse;
  }
}
