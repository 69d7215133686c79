package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.Limits;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads or skips single values of one datum, by the types that its writer gave them. */
final class AvroValues {
  /** Nulls and empty records take no bytes, so the datum's size alone would not bound the work. */
  private static final int FREE_STEPS = 1000;

  private static final int STEPS_A_BYTE = 32;

  private final AvroCursor in;
  private final Limits limits;
  private long steps;

  AvroValues(AvroCursor in, Limits limits) {
    this.in = in;
    this.limits = limits;
  }

  /** The type of the next value: for a union, the branch that the datum chooses. */
  Schema branch(Schema type, String field) {
    if (++steps > FREE_STEPS + (long) STEPS_A_BYTE * in.position()) {
      throw in.malformed(field + " has too many values that take no bytes");
    }
    return type.isUnion() ? type.getTypes().get(in.readIndex(field, type.getTypes().size())) : type;
  }

  static boolean isWhole(Schema type) {
    return type.getType() == Schema.Type.INT || type.getType() == Schema.Type.LONG;
  }

  static boolean isNumber(Schema type) {
    return isWhole(type)
        || type.getType() == Schema.Type.FLOAT
        || type.getType() == Schema.Type.DOUBLE;
  }

  double number(Schema type, String field) {
    return switch (type.getType()) {
      case FLOAT -> in.readFloat(field);
      case DOUBLE -> in.readDouble(field);
      default -> (double) in.readLong(field);
    };
  }

  /** Null, with nothing read, if the type holds no name. Cameras and classes are often numbered. */
  @Nullable String name(Schema type, String field) {
    return switch (type.getType()) {
      case STRING, BYTES -> in.readString(field);
      case INT, LONG -> Long.toString(in.readLong(field));
      case ENUM -> type.getEnumSymbols().get(in.readIndex(field, type.getEnumSymbols().size()));
      default -> null;
    };
  }

  /** Null, with nothing read, if the type holds no bytes. */
  @Nullable ByteBuffer bytes(Schema type, String field) {
    return switch (type.getType()) {
      case BYTES -> in.readView(field);
      case FIXED -> in.readFixed(field, type.getFixedSize());
      default -> null;
    };
  }

  /** Calls {@code item} for each entry of an array, with its type. */
  void items(Schema array, String field, Consumer<Schema> item) {
    for (long block; (block = in.readCount(field)) > 0; ) {
      for (long i = 0; i < block; i++) {
        item.accept(branch(array.getElementType(), field));
      }
    }
  }

  /** Says that the next value is not what the field must be, and moves past it. */
  String mismatch(Schema type, String field, String expected, int depth) {
    skip(type, field, depth);
    return field + " is of type " + type.getType().getName() + "; it must be " + expected;
  }

  /** Moves past a value that lies within {@code depth} records, arrays and maps. */
  void skip(Schema declared, String field, int depth) {
    Schema type = branch(declared, field);
    switch (type.getType()) {
      case NULL, UNION -> {}
      case BOOLEAN -> in.readFixed(field, 1);
      case INT, LONG, ENUM, FLOAT, DOUBLE -> number(type, field);
      case STRING, BYTES -> in.readView(field);
      case FIXED -> in.readFixed(field, type.getFixedSize());
      case RECORD, ARRAY, MAP -> skipParts(type, field, depth + 1);
    }
  }

  private void skipParts(Schema type, String field, int depth) {
    limits.checkDepth(depth);
    switch (type.getType()) {
      case RECORD -> type.getFields().forEach(part -> skip(part.schema(), field, depth));
      case ARRAY -> items(type, field, item -> skip(item, field, depth));
      default -> {
        for (long block; (block = in.readCount(field)) > 0; ) {
          for (long i = 0; i < block; i++) {
            in.readView(field);
            skip(type.getValueType(), field, depth);
          }
        }
      }
    }
  }
}
