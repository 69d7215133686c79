package io.tracklet.formats.internal.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and programs write them, whatever the locale. */
public final class Numerals {
  /** Longer than any double in full, and short enough that parsing stays quick. */
  private static final int LONGEST = 400;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,.' \u00a0\u202f])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d+)?");
  private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private Numerals() {}

  /** The number as Java writes it, or null if the text is no number. */
  public static @Nullable String standard(String text) {
    if (text.length() > LONGEST) {
      return null;
    } else if (isSimple(text)) {
      return text;
    }
    String signed = text.replace('\u2212', '-');
    String pointed = signed.replace(',', '.');
    if (PLAIN.matcher(pointed).matches()) {
      return pointed;
    }
    var grouped = GROUPED.matcher(signed);
    if (grouped.matches()) {
      return signed.replace(grouped.group(1), "").replace(',', '.');
    }
    return switch (signed.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> "NaN";
      case "inf", "+inf", "infinity", "+infinity" -> "Infinity";
      case "-inf", "-infinity" -> "-Infinity";
      default -> null;
    };
  }

  /** The value of a standard number, or null if it has a fraction or does not fit. */
  public static @Nullable Long whole(String standard) {
    try {
      return standard.length() < 19 && isSimple(standard) && standard.indexOf('.') < 0
          ? Long.parseLong(standard)
          : new BigDecimal(standard).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      return null;
    }
  }

  /** Whether the mark in the text could set off thousands, as in 1,234. */
  static boolean mayBeThousands(String text) {
    int mark = text.length() - 4;
    return mark > 0
        && !text.startsWith("0")
        && (text.charAt(mark) == '.' || text.charAt(mark) == ',')
        && ONE_GROUP.matcher(text).matches();
  }

  /** Nearly every cell is like -12.5, and needs no pattern. */
  private static boolean isSimple(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0;
  }
}
