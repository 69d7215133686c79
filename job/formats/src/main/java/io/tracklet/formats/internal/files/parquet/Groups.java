package io.tracklet.formats.internal.files.parquet;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.table.RowFile;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file's row groups, from one up to another, as rows of detections. */
record Groups(Path path, int from, int to, long bytes) implements RowFile {
  static Groups whole(Path file) throws IOException {
    return new Groups(file, 0, Integer.MAX_VALUE, Locations.size(file));
  }

  @Override
  public Rows open(ReadSettings settings, boolean embeddings) throws IOException {
    return source(settings, embeddings).rows();
  }

  @Override
  public List<RowFile> cut(long most, ReadSettings settings) throws IOException {
    return List.copyOf(cut(most));
  }

  @Override
  public boolean isScattered() {
    return Layout.isScattered(path);
  }

  List<Groups> cut(long most) throws IOException {
    if (bytes <= most) {
      return List.of(this);
    }
    List<Groups> stretches = new ArrayList<>();
    try (ParquetFile file = new ParquetFile(path)) {
      List<Long> sizes = file.groupSizes();
      int first = 0;
      long size = 0;
      for (int next = 1; next <= sizes.size(); next++) {
        size += sizes.get(next - 1);
        if (size >= most || next == sizes.size()) {
          stretches.add(new Groups(path, first, next, size));
          first = next;
          size = 0;
        }
      }
    }
    return stretches.isEmpty() ? List.of(this) : stretches;
  }

  Source source(ReadSettings settings, boolean embeddings) throws IOException {
    ParquetFile file = new ParquetFile(path);
    try {
      Layout layout = Layout.of(path, file.leaves(), embeddings, settings.vocabulary());
      file.choose(layout.leaves(), from, to);
      return new Source(path, file, layout, settings);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  record Source(Path path, ParquetFile file, Layout layout, ReadSettings settings)
      implements RowSource {
    Rows rows() {
      return new Rows(this, layout.columns(), settings);
    }

    @Override
    public @Nullable Row next() throws IOException {
      List<@Nullable Object> cells = file.next(settings.limits().recordBytes());
      if (cells == null) {
        return null;
      }
      cells.addAll(layout.constants());
      return Row.of(path, file.row(), cells, file.isCut());
    }

    @Override
    public @Nullable String unread() {
      return layout.unread();
    }

    @Override
    public long bytesRead() {
      return file.bytesRead();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
