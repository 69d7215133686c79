package io.tracklet.formats.internal.records.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Timestamps;
import java.io.IOException;
import java.math.BigDecimal;

/**
 * Reads a frame's own fields from one JSON object, in any order. An object that has no detections
 * but has DeepStream's fields is read again, by DeepStream's names.
 */
public final class JsonFrameReader {
  private static final int LONGEST_CAUSE = 160;

  private final JsonParser in;
  private final TimestampUnit unit;
  private final FrameDraft draft;
  private boolean hasDetections;
  private boolean hasSensorId;
  private boolean hasFullSchema;

  private JsonFrameReader(JsonParser in, TimestampUnit unit, FrameDraft draft) {
    this.in = in;
    this.unit = unit;
    this.draft = draft;
  }

  public static void read(byte[] bytes, JsonParsers parsers, TimestampUnit unit, FrameDraft draft) {
    try (JsonParser in = parsers.open(bytes)) {
      JsonFrameReader reader = new JsonFrameReader(in, unit, draft);
      reader.readFrame();
      if (!reader.hasDetections) {
        reader.requireMinimalPayload();
        try (JsonParser again = parsers.open(bytes)) {
          new JsonFrameReader(again, unit, draft).readMinimalPayload();
        }
      }
    } catch (IOException e) {
      throw Refusal.unreadable("the record is not valid JSON" + cause(e));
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

  private void readFrame() throws IOException {
    if (in.nextToken() == null) {
      throw Refusal.unreadable("the record is blank");
    }
    if (!in.isExpectedStartObjectToken()) {
      throw mismatch("the record", "one JSON object");
    }
    for (String field; (field = in.nextFieldName()) != null; ) {
      // Go writes null for a list with nothing in it.
      if (in.nextToken() != JsonToken.VALUE_NULL || field.equals("detections")) {
        readField(field);
      }
    }
    if (in.nextToken() != null) {
      throw Refusal.unreadable("more JSON follows the record; it must be one object");
    }
  }

  private void requireMinimalPayload() {
    if (hasFullSchema) {
      throw Refusal.unreadable(
          "the record is in DeepStream's full schema, which has one object a message and no frame number;"
              + " set msg-conv-payload-type to 1 (minimal JSON) or 2 (protobuf)");
    } else if (!hasSensorId) {
      throw Refusal.unreadable("detections is missing; a frame without any must have []");
    }
  }

  private void readMinimalPayload() throws IOException {
    in.nextToken();
    for (String field; (field = in.nextFieldName()) != null; ) {
      in.nextToken();
      switch (field) {
        case "sensorId" -> draft.camera(readName(field));
        case "id" -> draft.number(readFrameNumber(field));
        case "@timestamp" -> draft.timestamp(readTimestamp());
        case "objects" -> readObjects();
        default -> in.skipChildren();
      }
    }
    if (!hasDetections) {
      throw Refusal.unreadable("the record has neither detections nor DeepStream's objects");
    }
  }

  private void readObjects() throws IOException {
    if (opensList("objects")) {
      DeepStreamTextReader object = new DeepStreamTextReader(draft);
      while (in.nextToken() != JsonToken.END_ARRAY) {
        draft.expectDetections(1);
        if (in.hasToken(JsonToken.VALUE_STRING)) {
          object.read(in.getText());
        } else {
          draft.refuseDetection(
              JsonValues.mismatch(in, draft.path(""), "text, as in DeepStream's minimal payload"));
        }
      }
    }
  }

  private void readField(String field) throws IOException {
    switch (field) {
      case "camera" -> draft.camera(readName(field));
      case "frame" -> draft.number(readFrameNumber(field));
      case "timestamp" -> draft.timestamp(readTimestamp());
      case "detections" -> readDetections();
      case "fps" -> draft.fps(readFps());
      case "stream" -> draft.stream(readName(field));
      case "warp" -> readWarp();
      case "image" -> readImage();
      default -> {
        hasSensorId |= field.equals("sensorId");
        hasFullSchema |= field.equals("messageid") || field.equals("mdsversion");
        in.skipChildren();
      }
    }
  }

  private String readName(String field) throws IOException {
    String name = JsonValues.name(in);
    if (name == null) {
      throw mismatch(field, "text");
    }
    return name;
  }

  private long readFrameNumber(String field) throws IOException {
    BigDecimal value = JsonValues.exact(in);
    if (value == null
        || value.stripTrailingZeros().scale() > 0
        || value.toBigInteger().bitLength() >= Long.SIZE) {
      throw mismatch(field, "a whole number that fits 64 bits");
    }
    return value.longValue();
  }

  private long readTimestamp() throws IOException {
    BigDecimal value = JsonValues.exact(in);
    if (value != null) {
      return Timestamps.fromNumber(value, unit);
    } else if (in.hasToken(JsonToken.VALUE_STRING)) {
      return Timestamps.fromText(in.getText());
    }
    throw mismatch("timestamp", "a time, as a number or in ISO 8601");
  }

  private double readFps() throws IOException {
    if (!JsonValues.isNumber(in)) {
      throw mismatch("fps", "a number");
    }
    return JsonValues.asDouble(in);
  }

  private void readDetections() throws IOException {
    if (opensList("detections")) {
      JsonDetectionReader detection = new JsonDetectionReader(in, draft);
      while (in.nextToken() != JsonToken.END_ARRAY) {
        draft.expectDetections(1);
        detection.read();
      }
    }
  }

  /** Whether the frame's list has entries to read. It may be null, but there is only one. */
  private boolean opensList(String field) throws IOException {
    if (hasDetections) {
      throw Refusal.unreadable(field + " appears twice");
    }
    hasDetections = true;
    if (!in.isExpectedStartArrayToken() && !in.hasToken(JsonToken.VALUE_NULL)) {
      throw mismatch(field, "an array");
    }
    return in.isExpectedStartArrayToken();
  }

  private void readWarp() throws IOException {
    if (!in.isExpectedStartArrayToken()) {
      draft.note(Reason.BAD_WARP, JsonValues.mismatch(in, "warp", "an array of numbers"));
      return;
    }
    double[] values = new double[FrameDraft.WARP_LENGTH];
    int length = 0;
    for (; in.nextToken() != JsonToken.END_ARRAY; length++) {
      if (!JsonValues.isNumber(in)) {
        draft.note(Reason.BAD_WARP, JsonValues.mismatch(in, "warp[" + length + "]", "a number"));
        JsonValues.skipRestOfArray(in);
        return;
      } else if (length < values.length) {
        values[length] = JsonValues.asDouble(in);
      }
    }
    draft.warp(values, length);
  }

  private void readImage() throws IOException {
    byte[] image = JsonValues.base64(in);
    if (image == null) {
      draft.note(Reason.BAD_IMAGE, JsonValues.mismatch(in, "image", "base64"));
    }
    draft.image(image);
  }

  private Refusal mismatch(String field, String expected) throws IOException {
    return Refusal.unreadable(JsonValues.mismatch(in, field, expected));
  }
}
