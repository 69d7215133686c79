package io.tracklet.formats.internal.records.deepstream;

import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/**
 * Reads the fields of one protobuf message. No declared length is trusted, and nothing is copied.
 *
 * <p>Generated classes would build a whole message before any limit on detections or dimensions
 * could refuse it. Their library would also have to agree with the one that a cluster's Hadoop
 * brings.
 */
final class ProtobufCursor {
  private static final int VARINT = 0;
  private static final int FIXED64 = 1;
  private static final int DELIMITED = 2;
  private static final int FIXED32 = 5;

  private final ByteBuffer bytes;
  private int field;
  private int wireType;

  ProtobufCursor(ByteBuffer message) {
    bytes = message.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The next field's number, or 0 at the end. Its value must then be read or skipped. */
  int nextField() {
    if (!bytes.hasRemaining()) {
      return 0;
    }
    long tag = varint();
    if (tag < 8 || tag >>> Integer.SIZE != 0) {
      throw malformed("a field has the tag " + tag);
    }
    field = (int) (tag >>> 3);
    wireType = (int) tag & 7;
    return field;
  }

  long readLong() {
    expect(VARINT);
    return varint();
  }

  float readFloat() {
    expect(FIXED32);
    require(Float.BYTES);
    return bytes.getFloat();
  }

  String readString() {
    return FrameDraft.text(readView());
  }

  ProtobufCursor readMessage() {
    return new ProtobufCursor(readView());
  }

  /** The little-endian values of a repeated float: all that are packed here, or a single one. */
  FloatBuffer readFloats() {
    ByteBuffer view = wireType == FIXED32 ? take(Float.BYTES) : readView();
    if (view.remaining() % Float.BYTES != 0) {
      throw malformed("field " + field + " packs floats into " + view.remaining() + " bytes");
    }
    return view.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }

  void skip() {
    switch (wireType) {
      case VARINT -> varint();
      case FIXED64 -> take(Long.BYTES);
      case DELIMITED -> readView();
      default -> readFloat();
    }
  }

  private ByteBuffer readView() {
    expect(DELIMITED);
    return take(varint());
  }

  private ByteBuffer take(long length) {
    require(length);
    int start = bytes.position();
    return bytes.position(start + (int) length).slice(start, (int) length);
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      require(1);
      byte next = bytes.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw malformed("a number has more than 64 bits");
  }

  private void expect(int type) {
    if (wireType != type) {
      throw malformed("field " + field + " has wire type " + wireType);
    }
  }

  private void require(long length) {
    if (length < 0 || length > bytes.remaining()) {
      throw malformed("it ends inside a field");
    }
  }

  private Refusal malformed(String cause) {
    int at = bytes.arrayOffset() + bytes.position();
    return Refusal.unreadable("the record is not a valid nv.Frame at byte " + at + ": " + cause);
  }
}
