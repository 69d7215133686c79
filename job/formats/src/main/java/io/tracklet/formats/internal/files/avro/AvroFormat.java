package io.tracklet.formats.internal.files.avro;

import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** An Avro container file, known by its extension or by how it starts. */
public final class AvroFormat implements FileFormat {
  @Override
  public Set<String> extensions() {
    return Set.of("avro");
  }

  @Override
  public @Nullable Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    try (InputStream in = TextFiles.open(file)) {
      if (!Header.opens(in) && !extensions().contains(FileNames.extension(file))) {
        return null;
      }
    } catch (IOException e) {
      throw TextFiles.explain(file, e);
    }
    // Refuses a bad header now, rather than in the middle of a job.
    Header.of(file);
    return new AvroInput(Slice.whole(file), settings);
  }

  private record AvroInput(Slice slice, ReadSettings settings) implements Input {
    @Override
    public Path path() {
      return slice.file();
    }

    @Override
    public long bytes() throws IOException {
      return slice.bytes();
    }

    @Override
    public List<AvroInput> parts(long bytes) throws IOException {
      if (bytes() <= bytes || !TextFiles.isPlain(path())) {
        return List.of(this);
      }
      Header header = Header.of(path());
      Slice.Seam afterBlock =
          in -> {
            Blocks blocks = new Blocks(in, 0, header.marker(), 0);
            Blocks.Stored block = blocks.next();
            return block == null || block.cut ? -1 : blocks.offset();
          };
      return Slice.cut(path(), bytes, header.length(), afterBlock).stream()
          .map(blocks -> new AvroInput(blocks, settings))
          .toList();
    }

    @Override
    public @Nullable Set<String> cameras() {
      return null;
    }

    @Override
    public Readings open() throws IOException {
      return new AvroReadings(slice, settings);
    }
  }
}
