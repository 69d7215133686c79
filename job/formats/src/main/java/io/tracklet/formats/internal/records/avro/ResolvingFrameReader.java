package io.tracklet.formats.internal.records.avro;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Timestamps;
import java.math.BigDecimal;
import java.util.Objects;
import org.apache.avro.Schema;

/** Reads a frame's own fields, by name, from Avro in a schema that is not ours. */
final class ResolvingFrameReader {
  private static final int DEPTH = 1;

  private final AvroCursor in;
  private final AvroValues values;
  private final TimestampUnit unit;
  private final FrameDraft draft;

  private ResolvingFrameReader(AvroCursor in, TimestampUnit unit, FrameDraft draft) {
    this.in = in;
    this.values = new AvroValues(in, draft.limits());
    this.unit = unit;
    this.draft = draft;
  }

  static void read(Schema record, AvroCursor in, TimestampUnit unit, FrameDraft draft) {
    ResolvingFrameReader reader = new ResolvingFrameReader(in, unit, draft);
    for (Schema.Field field : record.getFields()) {
      reader.readField(field.name(), field.schema());
    }
    in.requireEnd();
  }

  private void readField(String field, Schema declared) {
    Schema type = values.branch(declared, "a field");
    if (type.getType() == Schema.Type.NULL) {
      return;
    }
    switch (field) {
      case "camera" -> draft.camera(readName(type, field));
      case "frame" -> draft.number(readFrameNumber(type));
      case "timestamp" -> draft.timestamp(readTimestamp(type));
      case "detections" -> readDetections(type);
      case "fps" -> draft.fps(readNumber(type, field));
      case "stream" -> draft.stream(readName(type, field));
      case "warp" -> readWarp(type);
      case "image" -> readImage(type);
      default -> values.skip(type, "an unknown field", DEPTH);
    }
  }

  private String readName(Schema type, String field) {
    String name = values.name(type, field);
    if (name == null) {
      throw mismatch(type, field, "text");
    }
    return name;
  }

  private long readFrameNumber(Schema type) {
    if (!AvroValues.isWhole(type)) {
      throw mismatch(type, "frame", "an int or a long");
    }
    return in.readLong("frame");
  }

  private double readNumber(Schema type, String field) {
    if (!AvroValues.isNumber(type)) {
      throw mismatch(type, field, "a number");
    }
    return values.number(type, field);
  }

  /** Without a logical type to give its unit, a time is read as it is in JSON. */
  private long readTimestamp(Schema type) {
    if (type.getType() == Schema.Type.STRING) {
      return Timestamps.fromText(in.readString("timestamp"));
    }
    String logical = Objects.requireNonNullElse(type.getProp("logicalType"), "");
    TimestampUnit written =
        switch (logical) {
          case "" -> unit;
          case "timestamp-millis" -> TimestampUnit.MILLISECONDS;
          case "timestamp-micros" -> TimestampUnit.MICROSECONDS;
          case "timestamp-nanos" -> TimestampUnit.NANOSECONDS;
          default ->
              throw Refusal.unreadable(
                  "timestamp is a "
                      + Refusal.excerpt(logical)
                      + "; it must be timestamp-millis, timestamp-micros or timestamp-nanos");
        };
    if (AvroValues.isWhole(type)) {
      return Timestamps.fromNumber(BigDecimal.valueOf(in.readLong("timestamp")), written);
    }
    double time = readNumber(type, "timestamp");
    if (!Double.isFinite(time)) {
      throw Refusal.unreadable("timestamp is " + time + "; it must be finite");
    }
    return Timestamps.fromNumber(new BigDecimal(Decimals.text(time)), written);
  }

  private void readDetections(Schema array) {
    values.items(array, "detections", new ResolvingDetectionReader(values, draft)::read);
  }

  private void readWarp(Schema type) {
    if (type.getType() != Schema.Type.ARRAY || !AvroValues.isNumber(type.getElementType())) {
      draft.note(Reason.BAD_WARP, values.mismatch(type, "warp", "an array of numbers", DEPTH));
      return;
    }
    double[] warp = new double[FrameDraft.WARP_LENGTH];
    int length = 0;
    for (int block; (block = in.readBlock("warp", 1)) > 0; ) {
      for (int i = 0; i < block; i++, length++) {
        warp[length % warp.length] = values.number(type.getElementType(), "warp");
      }
    }
    draft.warp(warp, length);
  }

  private void readImage(Schema type) {
    if (type.getType() == Schema.Type.BYTES) {
      draft.image(in.readBytes("image"));
    } else {
      draft.note(Reason.BAD_IMAGE, values.mismatch(type, "image", "bytes", DEPTH));
    }
  }

  private Refusal mismatch(Schema type, String field, String expected) {
    return Refusal.unreadable(values.mismatch(type, field, expected, DEPTH));
  }
}
