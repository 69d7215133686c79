package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.table.RowFile;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.List;
import org.apache.flink.core.fs.Path;

/** MOTChallenge text, or CSV. */
record TextRows(Slice slice) implements RowFile {
  @Override
  public Path path() {
    return slice.file();
  }

  @Override
  public long bytes() throws IOException {
    return slice.bytes();
  }

  @Override
  public Rows open(ReadSettings settings, boolean embeddings) throws IOException {
    Table table = Table.open(slice, settings.limits().recordBytes());
    try {
      return new Rows(table, Columns.of(table, settings.vocabulary()), settings);
    } catch (IOException e) {
      table.close();
      throw e;
    }
  }

  @Override
  public List<RowFile> cut(long bytes, ReadSettings settings) throws IOException {
    if (bytes() <= bytes) {
      return List.of(this);
    }
    try (Table table = Table.open(slice, settings.limits().recordBytes())) {
      // What has been read by now holds all that stands above the rows.
      return Slice.cutLines(path(), bytes, table.bytesRead()).stream()
          .<RowFile>map(TextRows::new)
          .toList();
    }
  }
}
