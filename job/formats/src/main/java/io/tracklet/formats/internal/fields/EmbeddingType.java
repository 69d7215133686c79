package io.tracklet.formats.internal.fields;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** What an embedding's bytes hold. Floats are little-endian. */
public enum EmbeddingType {
  FLOAT32(4),
  FLOAT16(2),
  INT8(1);

  public static final String KEY = "tracklet.input.embedding";

  private final int width;

  EmbeddingType(int width) {
    this.width = width;
  }

  /** How many values so many bytes are, or -1 if they do not come out even. */
  public int count(int bytes) {
    return bytes % width == 0 ? bytes / width : -1;
  }

  /** Completes the sentence "embedding ...". */
  public String uneven(int bytes) {
    return "has "
        + bytes
        + " bytes; "
        + name().toLowerCase(Locale.ROOT)
        + " values take "
        + width
        + " each";
  }

  public float[] decode(ByteBuffer bytes) {
    float[] values = new float[bytes.remaining() / width];
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    if (this == FLOAT32) {
      bytes.asFloatBuffer().get(values);
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] = this == INT8 ? bytes.get() : half(bytes.getShort());
      }
    }
    return values;
  }

  /**
   * What was decoded comes back exactly. Other values keep their direction, which is what counts.
   */
  public byte[] encode(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * width).order(ByteOrder.LITTLE_ENDIAN);
    if (this == FLOAT32) {
      bytes.asFloatBuffer().put(values);
      return bytes.array();
    }
    float largest = 0;
    boolean fits = true;
    for (float value : values) {
      largest = Math.max(largest, Math.abs(value));
      fits &= value == (this == INT8 ? (byte) value : half(halfOf(value)));
    }
    for (float value : values) {
      if (this == INT8) {
        bytes.put((byte) (fits ? value : Math.round(value / largest * Byte.MAX_VALUE)));
      } else {
        bytes.putShort(halfOf(fits ? value : value / largest));
      }
    }
    return bytes.array();
  }

  /** IEEE 754 half precision: a sign, 5 bits of exponent and 10 of fraction. */
  public static float half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    float size =
        exponent == 0
            ? Math.scalb((float) fraction, -24)
            : Math.scalb((float) (fraction | 0x400), exponent - 25);
    return exponent == 0x1f ? Float.NaN : Math.copySign(size, bits);
  }

  private static short halfOf(float value) {
    int exponent = Math.max(-14, Math.getExponent(value));
    // A normal number's leading 1 carries into the exponent.
    int size = ((exponent + 14) << 10) + Math.round(Math.scalb(Math.abs(value), 10 - exponent));
    return (short) ((value < 0 ? 0x8000 : 0) | Math.min(size, 0x7e00));
  }
}
