package io.tracklet.formats.internal.files.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.Sequence;
import io.tracklet.formats.internal.files.table.Survey;
import io.tracklet.formats.internal.text.Slice;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Parquet, known by its extension or by how it starts, with a row for each box or each frame. */
public final class ParquetFormat implements FileFormat {
  @Override
  public Set<String> extensions() {
    return Set.of("parquet", "parq", "pq");
  }

  @Override
  public @Nullable Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    if (!claims(file)) {
      return null;
    }
    Groups groups = Groups.whole(file);
    Layout layout;
    try (Groups.Source source = groups.source(settings, true)) {
      layout = source.layout();
    }
    if (!layout.listsBoxes()) {
      return Survey.of(file, Sequence.of(groups, null, settings), warnings);
    }
    if (!layout.columns().has(Field.CAMERA)) {
      settings.checkCameraName(FileNames.stem(file), file);
    }
    return new Frames(groups, settings);
  }

  public boolean claims(Path file) throws IOException {
    try (InputStream in = Slice.whole(file).open()) {
      return extensions().contains(FileNames.extension(file))
          || new String(in.readNBytes(5), UTF_8).matches("PAR[1E][^\\p{Print}]");
    }
  }

  private record Frames(Groups groups, ReadSettings settings) implements Input {
    @Override
    public Path path() {
      return groups.path();
    }

    @Override
    public @Nullable Set<String> cameras() {
      return null;
    }

    @Override
    public long bytes() {
      return groups.bytes();
    }

    @Override
    public List<Frames> parts(long bytes) throws IOException {
      return groups.cut(bytes).stream().map(some -> new Frames(some, settings)).toList();
    }

    @Override
    public Readings open() throws IOException {
      return new FrameRows(groups.source(settings, true));
    }
  }
}
