package io.tracklet.formats.internal.text;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a file, in its order. */
public interface RowSource extends Closeable {
  /** The next row, or null after the last. */
  @Nullable Row next() throws IOException;

  /** About how many of the stored bytes have been read. */
  default long bytesRead() {
    return 0;
  }

  /** A sentence about what was left out, once all is read. */
  default @Nullable String warning() {
    return null;
  }

  /** The name of a column of numbers that the rows do not show, if it could be a score. */
  default @Nullable String unread() {
    return null;
  }
}
