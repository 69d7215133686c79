package io.tracklet.formats.internal.files.records;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.Sequence;
import io.tracklet.formats.internal.files.table.Survey;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file with a record for each frame. */
public record RecordInput(RecordFile file, boolean whole, ReadSettings settings) implements Input {
  private static final int GLANCE = 100;

  /** Looks at the file's first frame, since its records may be boxes. */
  public static Input of(RecordFile file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    Path path = file.slice().file();
    FileEnvelope envelope = new FileEnvelope(FileNames.stem(path), settings, true);
    Reading reading = null;
    try (Readings readings = file.open(settings, envelope)) {
      for (int i = 0; i < GLANCE && !(reading instanceof Frame); i++) {
        reading = readings.next();
      }
    }
    if (envelope.holdsOneBox()) {
      return Survey.of(path, Sequence.of(new BoxRecords(file), null, settings), warnings);
    } else if (reading instanceof Frame frame) {
      IntStream.range(0, frame.detections().size())
          .mapToObj(i -> Survey.oddScore(frame.detections().score(i)))
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresent(warning -> warnings.accept(frame.origin().place() + ": " + warning));
    }
    return new RecordInput(file, envelope.hasCounted(), settings);
  }

  @Override
  public Path path() {
    return file.slice().file();
  }

  @Override
  public @Nullable Set<String> cameras() {
    return null;
  }

  @Override
  public long bytes() throws IOException {
    return file.slice().bytes();
  }

  @Override
  public List<RecordInput> parts(long bytes) throws IOException {
    return whole
        ? List.of(this)
        : file.cut(bytes).stream().map(part -> new RecordInput(part, true, settings)).toList();
  }

  @Override
  public Readings open() throws IOException {
    return file.open(settings, new FileEnvelope(FileNames.stem(path()), settings, false));
  }
}
