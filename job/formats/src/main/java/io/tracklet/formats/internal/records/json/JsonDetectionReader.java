package io.tracklet.formats.internal.records.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.records.draft.DetectionDraft;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads the entries of one record's detections array, one at a time. */
final class JsonDetectionReader {
  private final JsonParser in;
  private final FrameDraft draft;
  private final DetectionDraft detection;

  JsonDetectionReader(JsonParser in, FrameDraft draft) {
    this.in = in;
    this.draft = draft;
    this.detection = new DetectionDraft(draft);
  }

  /** Adds the entry that the parser stands at to the draft, or a placeholder for it. */
  void read() throws IOException {
    if (!in.isExpectedStartObjectToken()) {
      draft.refuseDetection(JsonValues.mismatch(in, draft.path(""), "an object"));
      return;
    }
    for (String field; (field = in.nextFieldName()) != null; ) {
      in.nextToken();
      readField(field);
    }
    detection.finish();
  }

  private void readField(String field) throws IOException {
    int number = DetectionDraft.NUMBERS.indexOf(field);
    boolean isOptional = number < 0 || number == DetectionDraft.SCORE;
    if (detection.isSpoilt() || (isOptional && in.hasToken(JsonToken.VALUE_NULL))) {
      in.skipChildren();
    } else if (number >= 0) {
      readNumber(number);
    } else {
      switch (field) {
        case "label" -> readLabel();
        case "embedding" -> detection.embedding(readEmbedding());
        case "crop" -> readCrop();
        default -> in.skipChildren();
      }
    }
  }

  private void readNumber(int index) throws IOException {
    if (JsonValues.isNumber(in)) {
      detection.number(index, JsonValues.asFloat(in));
    } else {
      detection.spoil(mismatch(DetectionDraft.NUMBERS.get(index), "a number"));
    }
  }

  private void readLabel() throws IOException {
    String label = JsonValues.name(in);
    detection.label(label);
    if (label == null) {
      detection.spoil(mismatch("label", "text"));
    }
  }

  private void readCrop() throws IOException {
    byte[] crop = JsonValues.base64(in);
    detection.crop(crop);
    if (crop == null) {
      draft.note(Reason.BAD_IMAGE, mismatch("crop", "base64"));
    }
  }

  private float @Nullable [] readEmbedding() throws IOException {
    if (in.isExpectedStartArrayToken()) {
      return readEmbeddingArray();
    }
    byte[] bytes = JsonValues.base64(in);
    if (bytes == null) {
      draft.note(Reason.BAD_EMBEDDING, mismatch("embedding", "an array of numbers, or base64"));
      return null;
    }
    return draft.embedding(ByteBuffer.wrap(bytes));
  }

  private float @Nullable [] readEmbeddingArray() throws IOException {
    for (int length = 0; in.nextToken() != JsonToken.END_ARRAY; length++) {
      if (!JsonValues.isNumber(in)) {
        draft.note(Reason.BAD_EMBEDDING, mismatch("embedding[" + length + "]", "a number"));
        JsonValues.skipRestOfArray(in);
        detection.dropEmbeddingValues();
        return null;
      }
      detection.embeddingValue(JsonValues.asFloat(in));
    }
    return detection.embeddingValues();
  }

  private String mismatch(String field, String expected) throws IOException {
    return JsonValues.mismatch(in, draft.path("." + field), expected);
  }
}
