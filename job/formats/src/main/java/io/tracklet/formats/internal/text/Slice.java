package io.tracklet.formats.internal.text;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.Path;

/**
 * A file, or the stretch of it that one reader takes.
 *
 * @param from the first byte; in text, that of a line
 * @param to the byte after the last, or {@link Long#MAX_VALUE} for the file's end
 */
public record Slice(Path file, long from, long to) implements Serializable {
  /** No path has it. In a place, it stands before the byte from which the line is counted. */
  static final char COUNTED_FROM = '\0';

  /** Finds where a reader can start. */
  public interface Seam {
    /** Reads up to the next such place, and returns how far that was, or -1 if there is none. */
    long next(InputStream in) throws IOException;
  }

  public static Slice whole(Path file) {
    return new Slice(file, 0, Long.MAX_VALUE);
  }

  /** Slices of about so many bytes. The first has at least {@code head}. */
  public static List<Slice> cut(Path file, long bytes, long head, Seam seam) throws IOException {
    long length = Locations.size(file);
    List<Slice> slices = new ArrayList<>();
    long from = 0;
    for (long near = Math.max(bytes, head); near < length - bytes / 2; near = from + bytes) {
      long distance;
      try (InputStream in = new BufferedInputStream(new Slice(file, near, length).open())) {
        distance = seam.next(in);
      }
      if (distance < 0) {
        break;
      }
      slices.add(new Slice(file, from, near + distance));
      from = near + distance;
    }
    slices.add(new Slice(file, from, Long.MAX_VALUE));
    return slices;
  }

  /** The same for text, at the ends of lines. Packed text and UTF-16 stay whole. */
  public static List<Slice> cutLines(Path file, long bytes, long head) throws IOException {
    return Locations.size(file) > bytes && TextFiles.isPlain(file)
        ? cut(file, bytes, head, Slice::nextLine)
        : List.of(whole(file));
  }

  public long bytes() throws IOException {
    return (to == Long.MAX_VALUE ? Locations.size(file) : to) - from;
  }

  /** A line's place in messages. After the first slice, {@link LineNumbers} must complete it. */
  public String place(long line) {
    return Locations.show(file, line) + (from == 0 ? "" : COUNTED_FROM + Long.toString(from));
  }

  /** The bytes as they are stored. */
  public Stored open() throws IOException {
    FSDataInputStream in;
    try {
      in = file.getFileSystem().open(file);
    } catch (FileNotFoundException e) {
      throw new BadFileException(
          file, Locations.exists(file) ? "it cannot be opened as a file" : "there is no such file");
    }
    try {
      if (from > 0) {
        in.seek(from);
      }
      return new Stored(in, to - from, false);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static long nextLine(InputStream in) throws IOException {
    long distance = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      distance++;
      if (next == '\n' || next == '\r') {
        return distance + (next == '\r' && in.read() == '\n' ? 1 : 0);
      }
    }
    return -1;
  }

  /** A slice's bytes, which it counts. */
  public static final class Stored extends InputStream {
    private final InputStream in;
    private final long length;
    private final boolean live;
    private long taken;

    /** A reader must not wait for more of a {@code live} stream than has come. */
    Stored(InputStream in, long length, boolean live) {
      this.live = live;
      this.in = in;
      this.length = length;
    }

    public long taken() {
      return taken;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      int count =
          taken == length ? -1 : in.read(into, offset, (int) Math.min(most, length - taken));
      taken += Math.max(0, count);
      return count;
    }

    /** Java's gzip reader looks for a further member only if this says that there may be one. */
    @Override
    public int available() throws IOException {
      return live ? in.available() : taken < length ? 1 : 0;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
