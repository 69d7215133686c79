package io.tracklet.formats.internal.records.draft;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/**
 * Numbers as the shortest text that reads back to the same bits: 20, 10.5, 1.0E-5. The JDK's own
 * text changed in version 19, so it is not used.
 */
public final class Decimals {
  /** Below it, a float is finer than the last digit, so only one number of that length can fit. */
  private static final int FEW_DIGITS = 1 << 22;

  /** Half a float's step, in the bits of a double. */
  private static final long TIE = 1 << 28;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?+[0-9]++)?+");

  private Decimals() {}

  public static boolean isDecimal(String text) {
    return DECIMAL.matcher(text.strip()).matches();
  }

  public static String text(float value) {
    return withoutEmptyFraction(NumberOutput.toString(value, true));
  }

  /** Appends the same text. Detectors round their numbers, and those are quick to find. */
  public static StringBuilder append(StringBuilder text, float value) {
    float size = Math.abs(value);
    for (int scale = 1; scale <= 1000 && size >= 0.001f && size * scale < FEW_DIGITS; scale *= 10) {
      int digits = (int) ((double) size * scale + 0.5);
      if ((float) ((double) digits / scale) == size) {
        text.append(value < 0 ? "-" : "").append(digits / scale);
        int point = text.length();
        if (scale > 1) {
          // The leading 1 keeps the zeros after the point, and then makes way for it.
          text.append(scale + digits % scale).setCharAt(point, '.');
        }
        return text;
      }
    }
    return text.append(text(value));
  }

  /**
   * The float nearest to a number like -12.5 of up to 18 digits, or NaN for any other text. The
   * quotient is at most two of a double's steps off, which changes the float only beside a tie. A
   * number there gives NaN too.
   */
  public static float parseRounded(char[] text, int offset, int length) {
    int first = text[offset] == '-' ? 1 : 0;
    long digits = 0;
    long scale = 0;
    if (length - first > 18) {
      return Float.NaN;
    }
    for (int i = offset + first; i < offset + length; i++) {
      if (text[i] == '.') {
        scale = 1;
      } else if (text[i] >= '0' && text[i] <= '9') {
        digits = 10 * digits + (text[i] - '0');
        scale *= 10;
      } else {
        return Float.NaN;
      }
    }
    double size = (double) digits / (double) Math.max(1, scale);
    long beyondFloat = Double.doubleToRawLongBits(size) & (2 * TIE - 1);
    return Math.abs(beyondFloat - TIE) <= 4 ? Float.NaN : (float) (first == 0 ? size : -size);
  }

  public static String text(double value) {
    return withoutEmptyFraction(NumberOutput.toString(value, true));
  }

  private static String withoutEmptyFraction(String text) {
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
