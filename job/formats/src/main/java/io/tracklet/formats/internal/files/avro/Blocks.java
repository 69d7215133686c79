package io.tracklet.formats.internal.files.avro;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Cuts a container file at its markers. It trusts no length, so damage does not spread. */
final class Blocks {
  /** A block as it is stored, or its start if it is too long. */
  static final class Stored {
    final byte[] bytes;
    final boolean tooLong;

    /** Whether the file ended before the block's marker. */
    final boolean cut;

    private Stored(byte[] bytes, boolean tooLong, boolean cut) {
      this.bytes = bytes;
      this.tooLong = tooLong;
      this.cut = cut;
    }
  }

  private final InputStream in;
  private final long markerHigh;
  private final long markerLow;
  private final int most;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private long offset;

  /** Reads blocks of up to {@code most} bytes from a stream that stands at the offset. */
  Blocks(InputStream in, long offset, ByteBuffer marker, int most) {
    this.in = in;
    this.offset = offset;
    this.most = most;
    markerHigh = marker.getLong(0);
    markerLow = marker.getLong(Long.BYTES);
  }

  /** Where the next block starts. */
  long offset() {
    return offset;
  }

  /** The bytes up to and with the next marker, or null at the end of the file. */
  @Nullable Stored next() throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    long length = 0;
    long high = 0;
    long low = 0;
    boolean marked = false;
    while (!marked && fill()) {
      int from = at;
      while (!marked && at < end) {
        high = (high << 8) | (low >>> 56);
        low = (low << 8) | (buffer[at++] & 0xff);
        marked = ++length >= Header.MARKER_BYTES && low == markerLow && high == markerHigh;
      }
      if (length <= most) {
        kept.write(buffer, from, at - from);
      }
    }
    offset += length;
    return length == 0 ? null : new Stored(kept.toByteArray(), length > most, !marked);
  }

  private boolean fill() throws IOException {
    if (at == end) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("Reading was interrupted");
      }
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return at < end;
  }
}
