package io.tracklet.formats.internal.records.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.records.draft.FieldWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntConsumer;

/** Avro's plain binary encoding, which has no names. */
public final class AvroFieldWriter implements FieldWriter {
  private static final int LONGEST_VARINT = 10;

  private ByteBuffer buffer = allocate(1024);

  @Override
  public void text(String name, String value) {
    bytes(name, value.getBytes(UTF_8));
  }

  @Override
  public void whole(String name, long value) {
    varint(value);
  }

  @Override
  public void float32(String name, float value) {
    room(Float.BYTES).putFloat(value);
  }

  @Override
  public void float64(String name, double value) {
    room(Double.BYTES).putDouble(value);
  }

  @Override
  public void bytes(String name, byte[] value) {
    varint(value.length);
    room(value.length).put(value);
  }

  @Override
  public void doubles(String name, double[] values) {
    records(name, values.length, index -> float64(name, values[index]));
  }

  @Override
  public void records(String name, int count, IntConsumer fields) {
    if (count > 0) {
      varint(count);
      for (int i = 0; i < count; i++) {
        fields.accept(i);
      }
    }
    varint(0);
  }

  @Override
  public void optional(boolean present) {
    varint(present ? 1 : 0);
  }

  @Override
  public byte[] finish() {
    byte[] record = new byte[buffer.position()];
    buffer.get(0, record);
    return record;
  }

  private void varint(long value) {
    ByteBuffer out = room(LONGEST_VARINT);
    long zigzag = (value << 1) ^ (value >> 63);
    for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
      out.put((byte) (zigzag | 0x80));
    }
    out.put((byte) zigzag);
  }

  private ByteBuffer room(int length) {
    if (buffer.remaining() < length) {
      buffer = allocate(2 * buffer.position() + length).put(buffer.flip());
    }
    return buffer;
  }

  private static ByteBuffer allocate(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }
}
