package io.tracklet.formats.internal.records.draft;

import com.fasterxml.jackson.core.io.NumberOutput;

/**
 * Numbers as the shortest text that reads back to the same bits: 20, 10.5, 1.0E-5. The JDK's own
 * text changed in version 19, so it is not used.
 */
public final class Decimals {
  private Decimals() {}

  public static String text(float value) {
    return withoutEmptyFraction(NumberOutput.toString(value, true));
  }

  public static String text(double value) {
    return withoutEmptyFraction(NumberOutput.toString(value, true));
  }

  private static String withoutEmptyFraction(String text) {
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
