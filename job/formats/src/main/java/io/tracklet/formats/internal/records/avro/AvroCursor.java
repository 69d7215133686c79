package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads Avro's binary encoding from an array. Unlike Avro's own decoder, it holds every declared
 * length against the bytes that are left before anything is allocated. Each method takes the
 * field's name, for its {@link Refusal}.
 */
public final class AvroCursor {
  private final ByteBuffer bytes;

  public AvroCursor(byte[] record) {
    this(ByteBuffer.wrap(record));
  }

  /** Reads what remains of a buffer that has an array, and leaves the buffer as it is. */
  public AvroCursor(ByteBuffer datum) {
    bytes = datum.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public int position() {
    return bytes.position();
  }

  /** A zigzag varint, which is also how an int is written. */
  public long readLong(String field) {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      require(1, field);
      byte next = bytes.get();
      zigzag |= (next & 0x7fL) << shift;
      if (next >= 0 && (shift < 63 || next <= 1)) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw malformed(field + " has a number of more than 64 bits");
  }

  public float readFloat(String field) {
    require(Float.BYTES, field);
    return bytes.getFloat();
  }

  public double readDouble(String field) {
    require(Double.BYTES, field);
    return bytes.getDouble();
  }

  /** Reads which branch of a union with null follows. */
  public boolean isPresent(String field) {
    long branch = readLong(field);
    if (branch != 0 && branch != 1) {
      throw malformed(field + " has union branch " + branch + ", not 0 or 1");
    }
    return branch == 1;
  }

  /** Reads which of a union's branches or an enum's symbols is meant. */
  int readIndex(String field, int choices) {
    long index = readLong(field);
    if (index < 0 || index >= choices) {
      throw malformed(field + " has index " + index + " among " + choices + " choices");
    }
    return (int) index;
  }

  /** A view of the next bytes or string, with nothing copied. */
  ByteBuffer readView(String field) {
    return readFixed(field, readLong(field));
  }

  ByteBuffer readFixed(String field, long length) {
    if (length < 0 || length > bytes.remaining()) {
      throw overrun(field, length + " bytes");
    }
    ByteBuffer view = bytes.slice(bytes.position(), (int) length);
    bytes.position(bytes.position() + (int) length);
    return view;
  }

  public byte[] readBytes(String field) {
    ByteBuffer view = readView(field);
    byte[] copy = new byte[view.remaining()];
    view.get(copy);
    return copy;
  }

  public String readString(String field) {
    return FrameDraft.text(readView(field));
  }

  /** The number of items in an array's next block, or 0 at the array's end. */
  public int readBlock(String field, int smallestItem) {
    long count = readCount(field);
    if (count > bytes.remaining() / smallestItem) {
      throw overrun(field, count + " entries");
    }
    return (int) count;
  }

  /** The same for items that may take no bytes, so the caller must bound its work. */
  long readCount(String field) {
    long count = readLong(field);
    if (count < 0) {
      // A negative count is followed by the block's size, for readers that skip it.
      count = -count;
      readLong(field);
    }
    if (count < 0) {
      throw overrun(field, count + " entries");
    }
    return count;
  }

  public void requireEnd() {
    if (bytes.hasRemaining()) {
      throw malformed(bytes.remaining() + " bytes follow its last field");
    }
  }

  private void require(int length, String field) {
    if (bytes.remaining() < length) {
      throw malformed("it ends inside " + field);
    }
  }

  private Refusal overrun(String field, String declared) {
    return malformed(
        field + " declares " + declared + " with " + bytes.remaining() + " bytes left");
  }

  Refusal malformed(String cause) {
    return Refusal.unreadable(
        "the record is not valid Avro at byte " + bytes.position() + ": " + cause);
  }
}
