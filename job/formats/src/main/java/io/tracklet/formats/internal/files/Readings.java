package io.tracklet.formats.internal.files;

import io.tracklet.core.model.Reading;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Frames and dead letters, pulled one at a time. */
public interface Readings extends Closeable {
  /** The next reading, or null after the last. Bad data is a dead letter, not an exception. */
  @Nullable Reading next() throws IOException;

  /** About how many of the stored bytes have been read. */
  default long bytesRead() {
    return 0;
  }
}
