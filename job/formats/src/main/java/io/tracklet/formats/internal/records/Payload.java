package io.tracklet.formats.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.json.JsonParsers;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The record inside a dead letter. */
public final class Payload {
  private static final JsonParsers PARSERS = new JsonParsers(Limits.DEFAULT);
  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\ufffd&&[^\\t\\r\\n]]");

  private final Map<String, String> letter;

  private Payload(Map<String, String> letter) {
    this.letter = letter;
  }

  /** Reads a dead letter in either format; nothing if the bytes are not one. */
  public static Optional<Payload> of(byte[] deadLetter) {
    return JsonLines.ofDeadLetter(Framing.bare(deadLetter))
        .map(Payload::textFields)
        .filter(fields -> fields.containsKey("reason") && fields.containsKey("origin"))
        .map(Payload::new);
  }

  public String reason() {
    return letter.getOrDefault("reason", "");
  }

  /** Of the letters about one record, only the first has the payload. */
  public boolean isPresent() {
    return letter.containsKey("payload");
  }

  public boolean isCut() {
    return saysCut(letter.getOrDefault("message", ""));
  }

  static boolean saysCut(String message) {
    return message.matches("(?s).*" + Pattern.quote(Encoders.CUT) + "\\d+ bytes\\)");
  }

  /**
   * One line that an editor can mend: JSON for a record in either format, and other text as it is
   * but for its line ends. Nothing for other bytes, which a terminal might take for commands.
   */
  public Optional<String> line(FrameDecoder decoder) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(letter.getOrDefault("payload", ""));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
    return decoder
        .translate(bytes, null)
        .or(() -> JsonLines.of(bytes))
        .or(
            () ->
                Optional.of(new String(bytes, UTF_8))
                    .filter(text -> !NOT_TEXT.matcher(text).find())
                    .map(text -> text.replace('\r', ' ').replace('\n', ' ')));
  }

  private static Map<String, String> textFields(String json) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser in = PARSERS.open(json.getBytes(UTF_8))) {
      in.nextToken();
      for (String name; (name = in.nextFieldName()) != null; in.skipChildren()) {
        if (in.nextToken() == JsonToken.VALUE_STRING) {
          fields.put(name, in.getText());
        }
      }
      return fields;
    } catch (IOException | Refusal notALetter) {
      return Map.of();
    }
  }
}
