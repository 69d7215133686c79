package io.tracklet.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.model.Origin;
import java.util.Objects;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A line or a record of a text file, and where it starts. */
public final class Piece {
  private final Slice slice;
  private final long line;
  private final byte[] bytes;
  private final boolean cut;
  private @Nullable Origin decoded;

  Piece(Slice slice, long line, byte[] bytes, boolean cut) {
    this.slice = slice;
    this.line = line;
    this.bytes = bytes;
    this.cut = cut;
  }

  /** Of what has been decoded already. */
  Piece(Origin origin) {
    this(
        Slice.whole(new Path("record")),
        0,
        Objects.requireNonNullElse(origin.payload(), new byte[0]),
        false);
    decoded = origin;
  }

  public long line() {
    return line;
  }

  /** The file and the line. */
  public String place() {
    return decoded == null ? slice.place(line) : decoded.place();
  }

  public Origin origin() {
    return decoded == null ? new Origin(place(), bytes) : decoded;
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
