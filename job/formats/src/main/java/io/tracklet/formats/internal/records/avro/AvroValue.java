package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.named.Value;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The values of one datum, by the types that its writer gave them. */
final class AvroValue implements Value {
  /** Nulls and empty records take no bytes, so the datum's size alone would not bound the work. */
  private static final int FREE_STEPS = 1000;

  private static final int STEPS_A_BYTE = 32;

  /** A record, an array or a map that has been entered. */
  private static final class Level {
    final Schema type;
    final String field;

    /** Of a record, the fields taken; else the entries left in this block. */
    long count;

    Level(Schema type, String field) {
      this.type = type;
      this.field = field;
    }
  }

  private final AvroCursor in;
  private final Limits limits;
  private final Deque<Level> levels = new ArrayDeque<>();
  private long steps;
  private String field = "the record";
  private Schema type;
  private long whole;
  private double number;
  private ByteBuffer view = ByteBuffer.allocate(0);

  AvroValue(Schema record, AvroCursor in, Limits limits) {
    this.in = in;
    this.limits = limits;
    type = record;
  }

  @Override
  public Kind kind() {
    return switch (type.getType()) {
      case NULL -> Kind.NULL;
      case INT, LONG, FLOAT, DOUBLE -> Kind.NUMBER;
      case STRING, ENUM -> Kind.TEXT;
      case ARRAY -> Kind.LIST;
      case RECORD, MAP -> Kind.OBJECT;
      default -> Kind.OTHER;
    };
  }

  @Override
  public boolean isNumber() {
    return kind() == Kind.NUMBER;
  }

  @Override
  public float asFloat() {
    return (float) number;
  }

  @Override
  public double asDouble() {
    return number;
  }

  @Override
  public @Nullable BigDecimal exact() {
    return switch (type.getType()) {
      case INT, LONG -> BigDecimal.valueOf(whole);
      case FLOAT, DOUBLE -> Double.isFinite(number) ? new BigDecimal(Decimals.text(number)) : null;
      default -> null;
    };
  }

  @Override
  public @Nullable String name() {
    return switch (type.getType()) {
      case STRING, BYTES -> FrameDraft.text(view);
      case INT, LONG -> Long.toString(whole);
      case ENUM -> type.getEnumSymbols().get((int) whole);
      default -> null;
    };
  }

  @Override
  public @Nullable ByteBuffer bytes() {
    return type.getType() == Schema.Type.BYTES || type.getType() == Schema.Type.FIXED ? view : null;
  }

  @Override
  public String bytesTitle() {
    return "bytes";
  }

  @Override
  public @Nullable TimestampUnit unit() {
    String logical = Objects.requireNonNullElse(type.getProp("logicalType"), "");
    return switch (logical) {
      case "" -> null;
      case "timestamp-millis" -> TimestampUnit.MILLISECONDS;
      case "timestamp-micros" -> TimestampUnit.MICROSECONDS;
      case "timestamp-nanos" -> TimestampUnit.NANOSECONDS;
      default ->
          throw Refusal.unreadable(
              "timestamp is a "
                  + Refusal.excerpt(logical)
                  + "; it must be timestamp-millis, timestamp-micros or timestamp-nanos");
    };
  }

  @Override
  public void enter() {
    levels.push(new Level(type, field));
    limits.checkDepth(levels.size());
  }

  @Override
  public @Nullable String nextField() {
    Level level = levels.element();
    if (level.type.getType() == Schema.Type.MAP) {
      if (!hasEntry(level)) {
        return null;
      }
      String key = in.readString(level.field);
      moveTo(level.type.getValueType(), level.field);
      return key;
    } else if (level.count == level.type.getFields().size()) {
      levels.pop();
      return null;
    }
    Schema.Field next = level.type.getFields().get((int) level.count++);
    moveTo(next.schema(), next.name());
    return next.name();
  }

  @Override
  public boolean nextItem() {
    Level level = levels.element();
    boolean hasEntry = hasEntry(level);
    if (hasEntry) {
      moveTo(level.type.getElementType(), level.field);
    }
    return hasEntry;
  }

  @Override
  public void skip() {
    Kind kind = kind();
    if (kind == Kind.LIST || kind == Kind.OBJECT) {
      enter();
      while (kind == Kind.LIST ? nextItem() : nextField() != null) {
        skip();
      }
    }
  }

  @Override
  public String shown() {
    return isNumber() && !Double.isFinite(number)
        ? String.valueOf(number)
        : "of type " + type.getType().getName();
  }

  private boolean hasEntry(Level level) {
    level.count = (level.count == 0 ? in.readCount(level.field) : level.count) - 1;
    if (level.count < 0) {
      levels.pop();
    }
    return level.count >= 0;
  }

  /** Reads a plain value at once, as a JSON parser does. */
  private void moveTo(Schema declared, String name) {
    field = name.length() > 100 ? "a field" : name;
    if (++steps > FREE_STEPS + (long) STEPS_A_BYTE * in.position()) {
      throw in.malformed(field + " has too many values that take no bytes");
    }
    type =
        declared.isUnion()
            ? declared.getTypes().get(in.readIndex(field, declared.getTypes().size()))
            : declared;
    switch (type.getType()) {
      case INT, LONG -> {
        whole = in.readLong(field);
        number = (double) whole;
      }
      case FLOAT -> number = in.readFloat(field);
      case DOUBLE -> number = in.readDouble(field);
      case ENUM -> whole = in.readIndex(field, type.getEnumSymbols().size());
      case BOOLEAN -> in.readFixed(field, 1);
      case STRING, BYTES -> view = in.readView(field);
      case FIXED -> view = in.readFixed(field, type.getFixedSize());
      default -> {}
    }
  }
}
