package io.tracklet.formats.internal.files.avro;

import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.records.RecordFile;
import io.tracklet.formats.internal.files.records.RecordInput;
import io.tracklet.formats.internal.records.draft.Envelope;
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
    return RecordInput.of(new AvroFile(Slice.whole(file)), settings, warnings);
  }

  private record AvroFile(Slice slice) implements RecordFile {
    @Override
    public List<AvroFile> cut(long bytes) throws IOException {
      if (slice.bytes() <= bytes || !TextFiles.isPlain(slice.file())) {
        return List.of(this);
      }
      Header header = Header.of(slice.file());
      Slice.Seam afterBlock =
          in -> {
            Blocks blocks = new Blocks(in, 0, header.marker(), 0);
            Blocks.Stored block = blocks.next();
            return block == null || block.cut ? -1 : blocks.offset();
          };
      return Slice.cut(slice.file(), bytes, header.length(), afterBlock).stream()
          .map(AvroFile::new)
          .toList();
    }

    @Override
    public Readings open(ReadSettings settings, Envelope envelope) throws IOException {
      return new AvroReadings(slice, settings, envelope);
    }
  }
}
