package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;

/** A sequence, and what its {@link Survey} found. */
record MotInput(Path path, Sequence sequence, Map<String, Numbering> numberings) implements Input {
  @Override
  public Set<String> cameras() {
    return numberings.keySet();
  }

  @Override
  public List<Path> paths() {
    return Stream.concat(Stream.of(path), sequence.laterRows().stream()).toList();
  }

  @Override
  public OptionalLong roughFrames() {
    return OptionalLong.of(
        numberings.values().stream()
            .mapToLong(frames -> Math.max(0, frames.highest()) / frames.step())
            .sum());
  }

  @Override
  public Readings open() throws IOException {
    return new MotReadings(sequence, numberings);
  }
}
