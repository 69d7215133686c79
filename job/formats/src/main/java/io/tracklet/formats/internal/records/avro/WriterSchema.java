package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.named.RecordReader;
import io.tracklet.schemas.Detections;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.avro.Schema;

/** The Avro schema that a producer wrote detections with. Make it once; threads may share it. */
public final class WriterSchema {
  static final WriterSchema OURS = of(Detections.getClassSchema());

  private static final int FEWEST_FOR_A_BOX = 4;
  private static final int LONGEST_CAUSE = 160;

  private final Schema schema;
  private final boolean ours;

  private WriterSchema(Schema schema) {
    this.schema = schema;
    this.ours = schema.equals(Detections.getClassSchema());
  }

  /**
   * Takes any record schema that has room for a box. Their names are found as each record is read.
   *
   * @throws IllegalArgumentException with a sentence, if it cannot hold detections
   */
  public static WriterSchema of(Schema schema) {
    if (schema.getType() != Schema.Type.RECORD) {
      throw new IllegalArgumentException("the schema is not a record");
    } else if (schema.getFields().size() < FEWEST_FOR_A_BOX
        && schema.getFields().stream().allMatch(field -> isPlain(field.schema()))) {
      throw new IllegalArgumentException(
          "the schema, "
              + Refusal.excerpt(schema.getFullName())
              + ", has no list of detections, and no box");
    }
    return new WriterSchema(schema);
  }

  /** The same, from a schema's JSON text. */
  public static WriterSchema parse(String json) {
    return of(parseAny(json));
  }

  private static boolean isPlain(Schema type) {
    return !Set.of(Schema.Type.ARRAY, Schema.Type.RECORD, Schema.Type.MAP, Schema.Type.UNION)
        .contains(type.getType());
  }

  private static Schema parseAny(String json) {
    try {
      return new Schema.Parser().setValidate(false).setValidateDefaults(false).parse(json);
    } catch (RuntimeException | StackOverflowError e) {
      // Avro's parser recurses, and throws whatever its casts and look-ups do.
      String cause = e instanceof StackOverflowError ? "it is nested too deeply" : e.getMessage();
      throw new IllegalArgumentException(
          "the schema is not valid Avro: " + Refusal.excerpt(String.valueOf(cause), LONGEST_CAUSE),
          e);
    }
  }

  public void read(AvroCursor in, FrameDraft draft) {
    if (ours) {
      AvroFrameReader.read(in, draft);
    } else {
      try {
        RecordReader.read(new AvroValue(schema, in, draft.limits()), draft);
      } catch (IOException e) {
        throw new UncheckedIOException("A datum is in memory", e);
      }
      in.requireEnd();
    }
  }

  public void skip(AvroCursor in, Limits limits) {
    new AvroValue(schema, in, limits).skip();
  }
}
