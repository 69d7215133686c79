package io.tracklet.formats.internal.files.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a flat table to a stream, which it closes. */
public interface TableWriter extends Closeable {
  /** Takes a cell for each {@link Column}. */
  void write(@Nullable Object[] cells) throws IOException;
}
