package io.tracklet.formats.internal.records.draft;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes one record in some format. Fields must come in the schema's order. */
public interface FieldWriter {
  void text(String name, String value);

  void whole(String name, long value);

  void float32(String name, float value);

  void float64(String name, double value);

  void bytes(String name, byte[] value);

  void doubles(String name, double[] values);

  /** Writes an array of records; {@code fields} writes the one at an index. */
  void records(String name, int count, IntConsumer fields);

  /** Announces an optional field, which must be written next if it is present. */
  void optional(boolean present);

  byte[] finish();

  default void optionalText(String name, @Nullable String value) {
    optional(value != null);
    if (value != null) {
      text(name, value);
    }
  }

  default void optionalWhole(String name, @Nullable Long value) {
    optional(value != null);
    if (value != null) {
      whole(name, value);
    }
  }

  default void optionalFloat32(String name, @Nullable Float value) {
    optional(value != null);
    if (value != null) {
      float32(name, value);
    }
  }

  default void optionalBytes(String name, byte @Nullable [] value) {
    optional(value != null);
    if (value != null) {
      bytes(name, value);
    }
  }
}
