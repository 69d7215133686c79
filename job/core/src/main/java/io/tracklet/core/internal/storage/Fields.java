package io.tracklet.core.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.model.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields that formats are made of. An array's count is its length plus 1, or 0 for null. */
public final class Fields {
  private Fields() {}

  /** Writes seven bits a byte, so that small numbers are short. Negative ones take ten bytes. */
  public static void writeCount(long value, DataOutput out) throws IOException {
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      out.writeByte((int) rest | 0x80);
      rest >>>= 7;
    }
    out.writeByte((int) rest);
  }

  public static void writeCounts(DataOutput out, long... values) throws IOException {
    for (long value : values) {
      writeCount(value, out);
    }
  }

  public static long readLongCount(DataInput in) throws IOException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.readByte();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public static int readCount(DataInput in) throws IOException {
    return Math.toIntExact(readLongCount(in));
  }

  public static void writeBytes(byte @Nullable [] bytes, DataOutput out) throws IOException {
    writeCount(bytes == null ? 0 : bytes.length + 1L, out);
    if (bytes != null) {
      out.write(bytes);
    }
  }

  public static byte @Nullable [] readBytes(DataInput in) throws IOException {
    int count = readCount(in);
    if (count == 0) {
      return null;
    }
    byte[] bytes = new byte[count - 1];
    in.readFully(bytes);
    return bytes;
  }

  public static void writeText(@Nullable String text, DataOutput out) throws IOException {
    writeBytes(text == null ? null : text.getBytes(UTF_8), out);
  }

  public static @Nullable String readOptionalText(DataInput in) throws IOException {
    byte[] bytes = readBytes(in);
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  public static String readText(DataInput in) throws IOException {
    return Objects.requireNonNull(readOptionalText(in));
  }

  public static void writeBox(Box box, DataOutput out) throws IOException {
    out.writeFloat(box.left());
    out.writeFloat(box.top());
    out.writeFloat(box.width());
    out.writeFloat(box.height());
  }

  public static Box readBox(DataInput in) throws IOException {
    return new Box(in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat());
  }
}
