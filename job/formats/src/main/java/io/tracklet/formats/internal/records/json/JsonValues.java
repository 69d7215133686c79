package io.tracklet.formats.internal.records.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a parser's current value as producers write it: a number in quotes is a number. */
final class JsonValues {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?+[0-9]++)?+");
  private static final Pattern WHITE_SPACE = Pattern.compile("\\s");

  /** Bounds the digits and the exponent of exact numbers, whose arithmetic is not linear. */
  private static final int LONGEST_EXACT = 100;

  private JsonValues() {}

  static boolean isNumber(JsonParser in) throws IOException {
    return in.currentToken().isNumeric()
        || (in.hasToken(JsonToken.VALUE_STRING) && isDecimal(in.getText()));
  }

  static boolean isDecimal(String text) {
    return DECIMAL.matcher(text.strip()).matches();
  }

  /** The bits that {@link Float#parseFloat} gives: going through a double would round twice. */
  static float asFloat(JsonParser in) throws IOException {
    if (in.hasToken(JsonToken.VALUE_STRING)) {
      return NumberInput.parseFloat(in.getText().strip(), true);
    }
    char[] text = in.getTextCharacters();
    int length = in.getTextLength();
    int offset = in.getTextOffset();
    float rounded = Decimals.parseRounded(text, offset, length);
    if (!Float.isNaN(rounded)) {
      return rounded;
    }
    boolean isWord = text[offset + length - 1] > '9';
    return isWord ? in.getFloatValue() : NumberInput.parseFloat(text, offset, length, true);
  }

  static double asDouble(JsonParser in) throws IOException {
    String text = in.getText().strip();
    boolean isWord = text.charAt(text.length() - 1) > '9';
    return isWord ? in.getDoubleValue() : NumberInput.parseDouble(text, true);
  }

  /** The exact value, or null unless it is a finite number of a sane size. */
  static @Nullable BigDecimal exact(JsonParser in) throws IOException {
    if (!isNumber(in) || in.getTextLength() > LONGEST_EXACT) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(in.getText().strip());
      return Math.abs((long) value.scale()) <= LONGEST_EXACT ? value : null;
    } catch (NumberFormatException notFinite) {
      return null;
    }
  }

  /** A name's text, or null if it is none. Cameras and classes are often numbered. */
  static @Nullable String name(JsonParser in) throws IOException {
    return in.hasToken(JsonToken.VALUE_STRING) || in.currentToken().isNumeric()
        ? in.getText()
        : null;
  }

  /** The bytes of base64 in either alphabet, wrapped or not, or null if it is none. */
  static byte @Nullable [] base64(JsonParser in) throws IOException {
    if (!in.hasToken(JsonToken.VALUE_STRING)) {
      return null;
    }
    String text = in.getText();
    byte[] bytes = base64(text);
    return bytes != null
        ? bytes
        : base64(WHITE_SPACE.matcher(text).replaceAll("").replace('-', '+').replace('_', '/'));
  }

  private static byte @Nullable [] base64(String text) {
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Says that the current value is not what the field must be, and moves past it. */
  static String mismatch(JsonParser in, String field, String expected) throws IOException {
    String sentence = field + " is " + shown(in) + "; it must be " + expected;
    in.skipChildren();
    return sentence;
  }

  static void skipRestOfArray(JsonParser in) throws IOException {
    while (in.nextToken() != JsonToken.END_ARRAY) {
      in.skipChildren();
    }
  }

  private static String shown(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> "an object";
      case START_ARRAY -> "an array";
      case VALUE_STRING -> '"' + Refusal.excerpt(in.getText()) + '"';
      default -> Refusal.excerpt(in.getText());
    };
  }
}
