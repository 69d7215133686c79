package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.TimestampUnit;
import io.tracklet.schemas.Detections;
import java.util.List;
import org.apache.avro.Schema;

/** The Avro schema that a producer wrote detections with. Make it once; threads may share it. */
public final class WriterSchema {
  static final WriterSchema OURS = of(Detections.getClassSchema());

  private static final int LONGEST_CAUSE = 160;

  private final Schema schema;
  private final boolean ours;

  private WriterSchema(Schema schema) {
    this.schema = schema;
    this.ours = schema.equals(Detections.getClassSchema());
  }

  /**
   * Takes any record schema that has a frame's required fields, by name.
   *
   * @throws IllegalArgumentException with a sentence, if it cannot hold detections
   */
  public static WriterSchema of(Schema schema) {
    requireFields(schema, "the schema", List.of("camera", "frame", "timestamp", "detections"));
    Schema list = withoutNull(schema.getField("detections").schema());
    if (list.getType() != Schema.Type.ARRAY) {
      throw new IllegalArgumentException("the schema's detections are not an array");
    }
    requireFields(
        withoutNull(list.getElementType()),
        "the schema's detection",
        List.of("left", "top", "width", "height"));
    return new WriterSchema(schema);
  }

  /** The same, from a schema's JSON text. */
  public static WriterSchema parse(String json) {
    return of(parseAny(json));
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

  public void read(AvroCursor in, TimestampUnit unit, FrameDraft draft) {
    if (ours) {
      AvroFrameReader.read(in, draft);
    } else {
      ResolvingFrameReader.read(schema, in, unit, draft);
    }
  }

  public void skip(AvroCursor in, Limits limits) {
    new AvroValues(in, limits).skip(schema, "the record", 0);
  }

  private static void requireFields(Schema type, String subject, List<String> names) {
    if (type.getType() != Schema.Type.RECORD) {
      throw new IllegalArgumentException(subject + " is not a record");
    }
    for (String name : names) {
      if (type.getField(name) == null) {
        throw new IllegalArgumentException(
            subject + ", " + Refusal.excerpt(type.getFullName()) + ", has no field " + name);
      }
    }
  }

  private static Schema withoutNull(Schema type) {
    List<Schema> branches =
        type.isUnion()
            ? type.getTypes().stream().filter(branch -> !branch.isNullable()).toList()
            : List.of();
    return branches.size() == 1 ? branches.get(0) : type;
  }
}
