package io.tracklet.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.model.Origin;

/** A line or a record of a text file, and where it starts. */
public final class Piece {
  private final Slice slice;
  private final long line;
  private final byte[] bytes;
  private final boolean cut;

  Piece(Slice slice, long line, byte[] bytes, boolean cut) {
    this.slice = slice;
    this.line = line;
    this.bytes = bytes;
    this.cut = cut;
  }

  public long line() {
    return line;
  }

  /** The file and the line. */
  public String place() {
    return slice.place(line);
  }

  public Origin origin() {
    return new Origin(place(), bytes);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Whether it was too long, so that only its start is here. */
  public boolean isCut() {
    return cut;
  }

  public String text() {
    return new String(bytes, UTF_8);
  }
}
