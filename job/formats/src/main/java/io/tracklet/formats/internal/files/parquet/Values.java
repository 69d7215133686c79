package io.tracklet.formats.internal.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.fields.EmbeddingType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;

/**
 * One column of a row group, a row at a time. A cell is a number, an {@link Instant}, text, bytes,
 * a list of those, or null.
 */
final class Values {
  private static final long EPOCH_AS_JULIAN_DAY = 2_440_588;

  private final Leaf leaf;
  private final ColumnReader in;
  private final @Nullable LogicalTypeAnnotation meaning;
  private long left;
  private long room;

  Values(Leaf leaf, PageReader pages) {
    this.leaf = leaf;
    in = new ColumnReaderImpl(leaf.column(), pages, new PrimitiveConverter() {}, null);
    meaning = leaf.column().getPrimitiveType().getLogicalTypeAnnotation();
    left = pages.getTotalValueCount();
  }

  /** The next row's cell. Its lists keep no more than about so many bytes. */
  @Nullable Object next(long mostBytes) {
    room = mostBytes;
    return next(0);
  }

  /** Whether the latest cell had more than that. */
  boolean isCut() {
    return room < 0;
  }

  private @Nullable Object next(int depth) {
    if (left == 0) {
      throw new IllegalStateException("A column has fewer values than its row group has rows");
    } else if (depth == leaf.depth() || in.getCurrentDefinitionLevel() < leaf.lists().get(depth)) {
      Object value =
          in.getCurrentDefinitionLevel() == leaf.column().getMaxDefinitionLevel() ? value() : null;
      room -= value instanceof byte[] bytes ? bytes.length + 1 : Float.BYTES;
      left--;
      in.consume();
      return value;
    }
    List<@Nullable Object> items = new ArrayList<>();
    do {
      Object item = next(depth + 1);
      if (!isCut()) {
        items.add(item);
      }
    } while (left > 0 && in.getCurrentRepetitionLevel() == depth + 1);
    return items;
  }

  private Object value() {
    return switch (leaf.column().getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> String.valueOf(in.getBoolean());
      case FLOAT -> in.getFloat();
      case DOUBLE -> in.getDouble();
      case INT32 -> whole(isUnsigned() ? Integer.toUnsignedLong(in.getInteger()) : in.getInteger());
      case INT64 -> whole(in.getLong());
      case INT96 -> julian(in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> binary(in.getBinary().getBytes());
    };
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private Object whole(long value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale());
    } else if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      return Instant.ofEpochMilli(
          switch (time.getUnit()) {
            case MILLIS -> value;
            case MICROS -> Math.floorDiv(value, 1000L);
            case NANOS -> Math.floorDiv(value, 1_000_000L);
          });
    }
    return value < 0 && isUnsigned()
        ? new BigDecimal(Long.toUnsignedString(value))
        : Long.valueOf(value);
  }

  private Object binary(byte[] bytes) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(bytes), decimal.getScale());
    } else if (LogicalTypeAnnotation.float16Type().equals(meaning)) {
      return EmbeddingType.half(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort());
    } else if (LogicalTypeAnnotation.uuidType().equals(meaning)) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    return meaning == null ? bytes : new String(bytes, UTF_8);
  }

  /** Spark's older timestamp: the nanosecond of a Julian day. */
  private static Instant julian(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    return Instant.ofEpochSecond((bytes.getInt() - EPOCH_AS_JULIAN_DAY) * 86_400, nanos);
  }
}
