package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.files.ReadSettings;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.core.fs.Path;

/** A file with a row for each box, or a stretch of one. */
public interface RowFile extends Serializable {
  Path path();

  long bytes() throws IOException;

  /** Without {@code embeddings}, the rows may lack them. */
  Rows open(ReadSettings settings, boolean embeddings) throws IOException;

  /** Stretches of about so many bytes, if the format allows that. */
  default List<RowFile> cut(long bytes, ReadSettings settings) throws IOException {
    return List.of(this);
  }

  /** Whether it is one of the files over which a program has spread a table in any order. */
  default boolean isScattered() {
    return false;
  }
}
