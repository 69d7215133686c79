package io.tracklet.formats.internal.files.avro;

import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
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
    Input input = new AvroInput(file, settings);
    // Refuses a bad header now, rather than in the middle of a job.
    input.open().close();
    return input;
  }

  private record AvroInput(Path path, ReadSettings settings) implements Input {
    @Override
    public @Nullable Set<String> cameras() {
      return null;
    }

    @Override
    public Readings open() throws IOException {
      return new AvroReadings(path, settings);
    }
  }
}
