package io.tracklet.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.flink.core.fs.Path;

/** The one place that opens users' text. */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};

  private TextFiles() {}

  /**
   * Opens a file as UTF-8 without a byte-order mark, whether or not it is gzipped, and whether it
   * is in UTF-8, UTF-16 or UTF-32. Bytes that are not valid UTF-8 pass through as they are.
   */
  public static InputStream open(Path file) throws IOException {
    return open(file, Slice.whole(file).open());
  }

  /** Whether the file is stored as it is read, so that a reader can start in the middle. */
  public static boolean isPlain(Path file) throws IOException {
    try (InputStream in = Slice.whole(file).open()) {
      byte[] start = in.readNBytes(4);
      return !Arrays.equals(Arrays.copyOf(start, GZIP.length), GZIP)
          && charsetOf(start).equals(UTF_8);
    }
  }

  /** The same, of bytes that start where the file does. */
  public static InputStream open(Path file, InputStream raw) throws IOException {
    try {
      InputStream in = new BufferedInputStream(raw, BUFFER);
      if (Arrays.equals(peek(in, GZIP.length), GZIP)) {
        in = new BufferedInputStream(new GZIPInputStream(in, BUFFER));
      }
      return asUtf8(in);
    } catch (IOException e) {
      raw.close();
      throw explain(file, e);
    }
  }

  /** Tells damaged compression, which is the file's fault, from a failing file system. */
  public static IOException explain(Path file, IOException e) {
    return e instanceof ZipException || e instanceof EOFException
        ? new BadFileException(file, "the gzip data is damaged or cut short")
        : e;
  }

  private static InputStream asUtf8(InputStream in) throws IOException {
    Charset charset = charsetOf(peek(in, 4));
    byte[] mark = "\uFEFF".getBytes(charset);
    while (Arrays.equals(peek(in, mark.length), mark)) {
      in.skipNBytes(mark.length);
    }
    return charset.equals(UTF_8) ? in : new Recoded(new InputStreamReader(in, charset));
  }

  /** Goes by the byte-order mark, or else by the zero bytes of a first character in ASCII. */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    boolean little = (start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0);
    boolean big = (start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0);
    if (start.length == 4 && little && start[2] == 0 && start[3] == 0) {
      return Charset.forName("UTF-32LE");
    } else if (start.length == 4 && start[0] == 0 && start[1] == 0 && start[3] != 0) {
      return Charset.forName("UTF-32BE");
    } else if (little) {
      return UTF_16LE;
    }
    return big ? UTF_16BE : UTF_8;
  }

  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  /** A reader's text as UTF-8. */
  private static final class Recoded extends InputStream {
    private final Reader text;
    private final char[] chars = new char[BUFFER + 1];
    private byte[] bytes = {};
    private int at;

    Recoded(Reader text) {
      this.text = new BufferedReader(text);
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes[at++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.length - at);
      System.arraycopy(bytes, at, into, offset, count);
      at += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }

    private boolean fill() throws IOException {
      if (at < bytes.length) {
        return true;
      }
      int count = text.read(chars, 0, BUFFER);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1]) && text.read(chars, count, 1) > 0) {
        count++;
      }
      bytes = new String(chars, 0, count).getBytes(UTF_8);
      at = 0;
      return true;
    }
  }
}
