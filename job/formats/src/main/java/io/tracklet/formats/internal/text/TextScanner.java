package io.tracklet.formats.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text file into lines or other pieces, each of bounded size. LF, CRLF and CR end a line.
 */
public final class TextScanner implements Closeable {
  public static final int END = -1;

  private final Slice slice;
  private final Slice.Stored stored;
  private final InputStream in;
  private final int longest;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private long line = 1;
  private byte[] piece = new byte[256];
  private long pieceLength;
  private long pieceLine;

  /** Opens the file. Only the first {@code longest} bytes of a piece are kept. */
  public TextScanner(Path file, int longest) throws IOException {
    this(Slice.whole(file), longest);
  }

  public TextScanner(Slice slice, int longest) throws IOException {
    this(slice, slice.open(), longest);
  }

  /** Reads a pipe, which messages call by a name. */
  public TextScanner(Path name, InputStream pipe, int longest) throws IOException {
    this(Slice.whole(name), new Slice.Stored(pipe, Long.MAX_VALUE, true), longest);
  }

  private TextScanner(Slice slice, Slice.Stored stored, int longest) throws IOException {
    this.slice = slice;
    this.longest = longest;
    this.stored = stored;
    in = slice.from() == 0 ? TextFiles.open(slice.file(), stored) : stored;
  }

  /** The next line without its end, or null after the last. */
  public @Nullable Piece nextLine() throws IOException {
    if (peek() == END) {
      return null;
    }
    begin();
    return restOfLine();
  }

  /** Takes the rest of the line into the piece, and finishes that. */
  public Piece restOfLine() throws IOException {
    while (peek() != '\n' && peek() != END) {
      takeBufferedText();
    }
    skip();
    return finish();
  }

  /** The next byte, with every line end as LF, or {@link #END}. */
  public int peek() throws IOException {
    if (at == end && !fill()) {
      return END;
    }
    return buffer[at] == '\r' ? '\n' : buffer[at] & 0xff;
  }

  /** Steps over the next byte. */
  public void skip() throws IOException {
    int next = peek();
    if (next == END) {
      return;
    }
    boolean carriageReturn = buffer[at++] == '\r';
    if (carriageReturn && peek() != END && buffer[at] == '\n') {
      at++;
    }
    if (next == '\n') {
      line++;
    }
  }

  /** Starts a piece at the next byte. */
  public void begin() {
    pieceLength = 0;
    pieceLine = line;
  }

  /** Adds the next byte to the piece. */
  public void take() throws IOException {
    if (pieceLength < longest) {
      makeRoom(1);
      piece[(int) pieceLength] = (byte) peek();
    }
    pieceLength++;
    skip();
  }

  public Piece finish() {
    byte[] kept = Arrays.copyOf(piece, (int) Math.min(pieceLength, longest));
    return new Piece(slice, pieceLine, kept, pieceLength > longest);
  }

  /** The line of the next byte in the slice, from 1. */
  public long line() {
    return line;
  }

  /** How many stored bytes have been taken, some of them ahead of the text. */
  public long bytesRead() {
    return stored.taken();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Adds the bytes up to a line's end or the buffer's. Those past the limit are only counted. */
  private void takeBufferedText() {
    int stop = at;
    while (stop < end && buffer[stop] != '\n' && buffer[stop] != '\r') {
      stop++;
    }
    int kept = (int) Math.min(stop - at, longest - pieceLength);
    if (kept > 0) {
      makeRoom(kept);
      System.arraycopy(buffer, at, piece, (int) pieceLength, kept);
    }
    pieceLength += stop - at;
    at = stop;
  }

  private void makeRoom(int more) {
    if (pieceLength + more > piece.length) {
      piece = Arrays.copyOf(piece, (int) Math.min(longest, 2 * (pieceLength + more)));
    }
  }

  private boolean fill() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException(
          "Reading " + Locations.show(slice.file()) + " was interrupted");
    }
    try {
      end = Math.max(0, in.read(buffer));
    } catch (IOException e) {
      throw TextFiles.explain(slice.file(), e);
    }
    at = 0;
    return end > 0;
  }
}
