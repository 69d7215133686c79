package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.files.Chain;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Part;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.TimeKey;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;

/**
 * A sequence, and what its {@link Survey} found. Its rows may be in any order. So its parts give
 * {@link Fragments}, and a {@link Timeline} makes a camera's frames of those once they are sorted.
 */
public final class TableInput implements Input {
  private static final long serialVersionUID = 1;

  final Sequence sequence;
  final boolean timed;

  /** Whether its rows name their cameras, which may then go on in other files. */
  final boolean joinable;

  /** Only for joining, which the process that finds the inputs does. */
  final transient Map<String, Census> censuses;

  private final Path path;
  private final NavigableMap<String, Numbering> numberings = new TreeMap<>();
  private final boolean inOrder;

  /**
   * Rows that are not in order of number may be of several runs, which only their times tell apart.
   */
  private final boolean byTime;

  TableInput(
      Path path, Sequence sequence, boolean timed, boolean joinable, Map<String, Census> censuses) {
    this.path = path;
    this.sequence = sequence;
    this.timed = timed;
    this.joinable = joinable;
    this.censuses = censuses;
    censuses.forEach((camera, census) -> numberings.put(camera, census.numbering()));
    byTime = timed && !censuses.values().stream().allMatch(census -> census.isInOrder(false));
    inOrder = censuses.values().stream().allMatch(census -> census.isInOrder(byTime));
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public Set<String> cameras() {
    return numberings.keySet();
  }

  @Override
  public List<Path> paths() {
    return Stream.concat(Stream.of(path), sequence.files().stream().map(RowFile::path))
        .distinct()
        .toList();
  }

  @Override
  public long bytes() throws IOException {
    long bytes = 0;
    for (RowFile file : sequence.files()) {
      bytes += file.bytes();
    }
    return bytes;
  }

  /** The frames, in one process and with no engine to sort the rows. */
  @Override
  public Readings open() {
    return new TableReadings(this, inOrder ? fragments() : new InPasses(this, InPasses.MOST_BYTES));
  }

  @Override
  public List<Part> parts(long bytes) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (RowFile file : sequence.files()) {
      for (RowFile stretch : file.cut(bytes, sequence.settings())) {
        parts.add(new Fragments(sequence.withOnly(List.of(stretch)), parts.isEmpty(), timed));
      }
    }
    return parts;
  }

  /** By what a camera's fragments must be sorted. */
  public long keyOf(Frame fragment) {
    return byTime ? TimeKey.of(fragment.timestamp(), fragment.number()) : fragment.number();
  }

  public Timeline timeline(String camera) throws IOException {
    Numbering numbering = numberings.get(camera);
    if (numbering == null) {
      throw new BadFileException(path, "the file has changed while it was read");
    }
    return new Timeline(camera, sequence, numbering, timed, camera.equals(numberings.firstKey()));
  }

  Numbering numbering(String camera) {
    return Objects.requireNonNull(numberings.get(camera));
  }

  /** All of them, as they stand in the files. */
  Readings fragments() {
    return new Chain(
        IntStream.range(0, sequence.files().size())
            .mapToObj(
                i ->
                    new Fragments(
                        sequence.withOnly(List.of(sequence.files().get(i))), i == 0, timed))
            .toList());
  }
}
