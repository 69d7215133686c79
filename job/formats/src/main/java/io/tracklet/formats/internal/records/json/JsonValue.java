package io.tracklet.formats.internal.records.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.io.NumberInput;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.named.RecordReader;
import io.tracklet.formats.internal.records.named.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parser's current value, as producers write it: a number in quotes is a number. */
public final class JsonValue implements Value {
  private static final Pattern WHITE_SPACE = Pattern.compile("\\s");
  private static final int LONGEST_CAUSE = 160;

  /** Bounds the digits and the exponent of exact numbers, whose arithmetic is not linear. */
  private static final int LONGEST_EXACT = 100;

  private final JsonParser in;

  private JsonValue(JsonParser in) {
    this.in = in;
  }

  /** Reads a record, which must be one object. */
  public static void read(byte[] bytes, JsonParsers parsers, FrameDraft draft) {
    try (JsonParser in = parsers.open(bytes)) {
      JsonValue record = new JsonValue(in);
      if (in.nextToken() == null) {
        throw Refusal.unreadable("the record is blank");
      } else if (record.kind() != Kind.OBJECT) {
        throw Refusal.unreadable(record.mismatch("the record", "one JSON object"));
      }
      RecordReader.read(record, draft);
      if (in.nextToken() != null) {
        throw Refusal.unreadable("more JSON follows the record; it must be one object");
      }
    } catch (IOException e) {
      throw Refusal.unreadable("the record is not valid JSON" + cause(e));
    }
  }

  @Override
  public Kind kind() {
    return switch (in.currentToken()) {
      case VALUE_NULL -> Kind.NULL;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Kind.NUMBER;
      case VALUE_STRING -> Kind.TEXT;
      case START_ARRAY -> Kind.LIST;
      case START_OBJECT -> Kind.OBJECT;
      default -> Kind.OTHER;
    };
  }

  @Override
  public boolean isNumber() throws IOException {
    return in.currentToken().isNumeric()
        || (in.hasToken(JsonToken.VALUE_STRING) && Decimals.isDecimal(in.getText()));
  }

  @Override
  public float asFloat() throws IOException {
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

  @Override
  public double asDouble() throws IOException {
    String text = in.getText().strip();
    boolean isWord = text.charAt(text.length() - 1) > '9';
    return isWord ? in.getDoubleValue() : NumberInput.parseDouble(text, true);
  }

  @Override
  public @Nullable BigDecimal exact() throws IOException {
    if (!isNumber() || in.getTextLength() > LONGEST_EXACT) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(in.getText().strip());
      return Math.abs((long) value.scale()) <= LONGEST_EXACT ? value : null;
    } catch (NumberFormatException notFinite) {
      return null;
    }
  }

  @Override
  public @Nullable String name() throws IOException {
    return in.hasToken(JsonToken.VALUE_STRING) || in.currentToken().isNumeric()
        ? in.getText()
        : null;
  }

  /** Base64 in either alphabet, wrapped or not. */
  @Override
  public @Nullable ByteBuffer bytes() throws IOException {
    if (!in.hasToken(JsonToken.VALUE_STRING)) {
      return null;
    }
    String text = in.getText();
    ByteBuffer bytes = base64(text);
    return bytes != null
        ? bytes
        : base64(WHITE_SPACE.matcher(text).replaceAll("").replace('-', '+').replace('_', '/'));
  }

  @Override
  public String bytesTitle() {
    return "base64";
  }

  @Override
  public void enter() {}

  @Override
  public @Nullable String nextField() throws IOException {
    String name = in.nextFieldName();
    if (name != null) {
      in.nextToken();
    }
    return name;
  }

  @Override
  public boolean nextItem() throws IOException {
    return in.nextToken() != JsonToken.END_ARRAY;
  }

  @Override
  public void skip() throws IOException {
    in.skipChildren();
  }

  @Override
  public String shown() throws IOException {
    return switch (kind()) {
      case OBJECT -> "an object";
      case LIST -> "an array";
      case TEXT -> '"' + Refusal.excerpt(in.getText()) + '"';
      default -> Refusal.excerpt(in.getText());
    };
  }

  private static @Nullable ByteBuffer base64(String text) {
    try {
      return ByteBuffer.wrap(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  private static String cause(IOException failure) {
    if (!(failure instanceof JsonProcessingException e) || e.getLocation() == null) {
      return ": " + Refusal.excerpt(String.valueOf(failure.getMessage()), LONGEST_CAUSE);
    }
    if (e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")) {
      return ": it ends too early";
    }
    int line = e.getLocation().getLineNr();
    return (line > 1 ? " at its line " + line + ", column " : " at column ")
        + e.getLocation().getColumnNr()
        + ": "
        + Refusal.excerpt(e.getOriginalMessage(), LONGEST_CAUSE);
  }
}
