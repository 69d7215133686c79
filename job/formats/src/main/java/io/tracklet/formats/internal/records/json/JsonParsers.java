package io.tracklet.formats.internal.records.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.io.IOException;

/** Makes JSON parsers that keep to the limits. They find a record's encoding themselves. */
public final class JsonParsers {
  private final JsonFactory factory;

  public JsonParsers(Limits limits) {
    factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(new Constraints(limits))
            .build();
  }

  public JsonParser open(byte[] bytes) throws IOException {
    return factory.createParser(bytes);
  }

  /** Whether a bracket comes first, after what white space and byte-order marks are made of. */
  public static boolean opensAsJson(byte[] bytes) {
    for (byte next : bytes) {
      switch (next & 0xff) {
        case ' ', '\t', '\r', '\n', 0, 0xef, 0xbb, 0xbf, 0xfe, 0xff -> {}
        default -> {
          return next == '{' || next == '[';
        }
      }
    }
    return false;
  }

  /** Puts our limits in the place of Jackson's. The record's size bounds numbers and strings. */
  private static final class Constraints extends StreamReadConstraints {
    private static final long serialVersionUID = 1;
    private static final int NONE = -1;

    /** Parsers remember field names, so those are bounded too; this much is always allowed. */
    private static final int SHORT_FIELD_NAME = 1024;

    private final Limits limits;

    Constraints(Limits limits) {
      super(limits.depth(), NONE, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, NONE);
      this.limits = limits;
    }

    @Override
    public void validateNestingDepth(int depth) {
      limits.checkDepth(depth);
    }

    @Override
    public void validateNameLength(int bytes) {
      if (bytes > Math.max(SHORT_FIELD_NAME, 4 * limits.nameLength())) {
        throw Refusal.pastLimit(
            "a field's name has at least " + bytes / 4 + " characters",
            Limits.NAME_LENGTH,
            limits.nameLength());
      }
    }
  }
}
