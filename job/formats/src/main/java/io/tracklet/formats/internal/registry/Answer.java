package io.tracklet.formats.internal.registry;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** A registry's HTTP status, and the plain fields of its JSON. Other bodies have no fields. */
record Answer(int status, Map<String, String> fields) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int LONGEST_MESSAGE = 300;

  static Answer of(int status, byte[] body) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser in = JSON.createParser(body)) {
      in.nextToken();
      for (String name; (name = in.nextFieldName()) != null; in.skipChildren()) {
        if (in.nextToken().isScalarValue() && !in.hasToken(JsonToken.VALUE_NULL)) {
          fields.put(name, in.getText());
        }
      }
      return new Answer(status, fields);
    } catch (IOException notJson) {
      return new Answer(status, Map.of());
    }
  }

  /** Empty if it is absent. */
  String field(String name) {
    return fields.getOrDefault(name, "");
  }

  boolean isOutage() {
    return status >= 500 || status == 408 || status == 429;
  }

  /** The status and the registry's own words, on one line. */
  String summary() {
    String words = field("message").replaceAll("[\\p{Cc}\\s]+", " ");
    return "HTTP "
        + status
        + (words.isEmpty()
            ? ""
            : ", " + words.substring(0, Math.min(words.length(), LONGEST_MESSAGE)));
  }
}
