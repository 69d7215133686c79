package io.tracklet.core.internal.tracking;

/** A rough logarithm for costs. Math's differs between CPUs, and StrictMath's is slow. */
final class Logarithm {
  private static final double LN_2 = 0.6931471805599453;
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_BIAS = 1023;
  private static final long FRACTION = (1L << FRACTION_BITS) - 1;
  private static final long ONE = (long) EXPONENT_BIAS << FRACTION_BITS;

  /** With this, f + BULGE · f(1 − f) is closest to log₂(1 + f) from 0 to 1. */
  private static final double BULGE = 0.3466;

  private Logarithm() {}

  /** The natural logarithm of a positive number, to within 0.006. It never falls as x rises. */
  static double of(double x) {
    long bits = Double.doubleToRawLongBits(x);
    double fraction = Double.longBitsToDouble((bits & FRACTION) | ONE) - 1;
    return LN_2
        * ((int) (bits >> FRACTION_BITS) - EXPONENT_BIAS + fraction * (1 + BULGE * (1 - fraction)));
  }
}
