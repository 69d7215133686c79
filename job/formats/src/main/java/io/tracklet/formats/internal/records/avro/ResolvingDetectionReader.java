package io.tracklet.formats.internal.records.avro;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.records.draft.DetectionDraft;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the entries of one record's detections array, from Avro in a schema that is not ours. */
final class ResolvingDetectionReader {
  /** The frame, its array and the detection. */
  private static final int DEPTH = 3;

  private final AvroValues values;
  private final FrameDraft draft;
  private final DetectionDraft detection;

  ResolvingDetectionReader(AvroValues values, FrameDraft draft) {
    this.values = values;
    this.draft = draft;
    this.detection = new DetectionDraft(draft);
  }

  /** Adds the next entry to the draft, or a placeholder for it. */
  void read(Schema type) {
    draft.expectDetections(1);
    if (type.getType() != Schema.Type.RECORD) {
      draft.refuseDetection(values.mismatch(type, draft.path(""), "a record", DEPTH - 1));
      return;
    }
    for (Schema.Field field : type.getFields()) {
      Schema written = values.branch(field.schema(), "a detection");
      if (written.getType() != Schema.Type.NULL) {
        readField(field.name(), written);
      }
    }
    detection.finish();
  }

  private void readField(String field, Schema type) {
    int number = DetectionDraft.NUMBERS.indexOf(field);
    if (number < 0) {
      switch (field) {
        case "label" -> readLabel(type);
        case "embedding" -> detection.embedding(readEmbedding(type));
        case "crop" -> readCrop(type);
        default -> values.skip(type, "an unknown field", DEPTH);
      }
    } else if (AvroValues.isNumber(type)) {
      detection.number(number, (float) values.number(type, field));
    } else {
      detection.spoil(mismatch(type, field, "a number"));
    }
  }

  private void readLabel(Schema type) {
    String label = values.name(type, "label");
    if (label == null) {
      detection.spoil(mismatch(type, "label", "text"));
    }
    detection.label(label);
  }

  private void readCrop(Schema type) {
    ByteBuffer bytes = values.bytes(type, "crop");
    if (bytes == null) {
      draft.note(Reason.BAD_IMAGE, mismatch(type, "crop", "bytes"));
    } else {
      byte[] crop = new byte[bytes.remaining()];
      bytes.get(crop);
      detection.crop(crop);
    }
  }

  private float @Nullable [] readEmbedding(Schema type) {
    if (type.getType() == Schema.Type.ARRAY) {
      values.items(type, "embedding", item -> detection.embeddingValue(readValue(item)));
      return detection.embeddingValues();
    }
    ByteBuffer bytes = values.bytes(type, "embedding");
    if (bytes == null) {
      draft.note(Reason.BAD_EMBEDDING, mismatch(type, "embedding", "bytes or an array of numbers"));
      return null;
    }
    return draft.embedding(bytes);
  }

  /** The tracker refuses an embedding that holds NaN, and says so. */
  private float readValue(Schema item) {
    if (AvroValues.isNumber(item)) {
      return (float) values.number(item, "embedding");
    }
    values.skip(item, "embedding", DEPTH + 1);
    return Float.NaN;
  }

  private String mismatch(Schema type, String field, String expected) {
    return values.mismatch(type, draft.path("." + field), expected, DEPTH);
  }
}
