package io.tracklet.flink.internal.replay.output;

import static org.apache.flink.core.fs.FileSystem.WriteMode.NO_OVERWRITE;

import io.tracklet.flink.internal.operators.Outputs;
import io.tracklet.formats.internal.config.PlaceSettings;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.results.PartFile;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.results.ResultKind;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a replay writes to. The job writes a draft into a hidden folder inside it. When
 * the job has finished, the results are moved into place, and then marked as complete.
 */
public final class OutputFolder implements Serializable {
  private static final String INCOMPLETE = ".incomplete";
  private static final String SUCCESS = "_SUCCESS";

  /** An empty folder in the draft. Its absence shows that the draft was removed meanwhile. */
  private static final String BEGUN = ".begun";

  private static final long serialVersionUID = 1;

  private final Path folder;
  private final Path draft;
  private final ResultFormat format;
  private final Sites sites;
  private final boolean hasPlaces;
  private final TreeSet<String> knownCameras = new TreeSet<>();

  private OutputFolder(Path folder, ResultFormat format, List<Input> inputs, Configuration config) {
    this.folder = folder;
    this.format = format;
    sites = Sites.from(config);
    hasPlaces = PlaceSettings.areIn(config);
    draft = Locations.child(Locations.child(folder, INCOMPLETE), UUID.randomUUID().toString());
    inputs.forEach(
        input -> knownCameras.addAll(Objects.requireNonNullElse(input.cameras(), Set.of())));
  }

  /** Refuses a place that is taken, and changes nothing. */
  public static void check(Path folder, boolean overwrite) throws IOException {
    if (!Locations.exists(folder)) {
      return;
    } else if (!Locations.isFolder(folder)) {
      throw new BadFileException(folder, "it is a file, and the output must be a folder");
    } else if (overwrite || Locations.list(folder).isEmpty()) {
      return;
    }
    throw new BadFileException(
        folder,
        (Locations.exists(Locations.child(folder, INCOMPLETE))
                ? "another replay is writing to this folder, or did not finish"
                : "the folder is not empty")
            + "; choose another, or add --overwrite");
  }

  /** Makes the folder, or clears it of an earlier replay's results. */
  public static OutputFolder open(
      Path folder, boolean overwrite, ResultFormat format, List<Input> inputs, Configuration config)
      throws IOException {
    check(folder, overwrite);
    OutputFolder output = new OutputFolder(folder, format, inputs, config);
    if (Locations.exists(folder)) {
      output.clear(inputs);
    }
    if (!output.files().mkdirs(output.draft)) {
      throw new BadFileException(folder, "the folder cannot be made, or cannot be written to");
    }
    return output;
  }

  /** The sinks, for a job without checkpoints. They count the {@link Totals}. */
  public Outputs sinks() {
    boolean mot = format == ResultFormat.MOT;
    return new Outputs(
        new Counted<>(
            mot ? new MotSink(draft, null) : parts(ResultKind.TRACKS), new Counters.Frames()),
        new Counted<>(
            mot ? new DiscardingSink<>() : parts(ResultKind.EVENTS), new Counters.Events()),
        new Counted<>(
            new PartSink<>(draft, ResultKind.DEAD_LETTERS, ResultFormat.JSONL),
            new Counters.DeadLetters()),
        mot ? null : parts(ResultKind.IDENTITIES),
        mot ? new MotSink(draft, Subfolder.GLOBAL) : null,
        hasPlaces ? parts(ResultKind.PLACE_EVENTS) : null,
        hasPlaces ? new Counted<>(parts(ResultKind.COUNTS), new PlaceTotals()) : null);
  }

  public Path deadLetters() {
    return Subfolder.DEAD_LETTERS.in(folder);
  }

  /** Has the job publish the results as its last act. */
  public void publishAtEndOf(StreamExecutionEnvironment env) {
    new Publication(this).addTo(env);
  }

  public void discardDraft() throws IOException {
    files().delete(draft, true);
    Path drafts = Locations.child(folder, INCOMPLETE);
    if (Locations.exists(drafts) && Locations.list(drafts).isEmpty()) {
      files().delete(drafts, false);
    }
  }

  /** Empties the draft of what an earlier attempt left. */
  void begin() throws IOException {
    if (!Locations.exists(draft)) {
      throw new BadFileException(
          folder, "the cluster does not find this replay's draft here; all must share the folder");
    }
    for (Path left : Locations.list(draft)) {
      files().delete(left, true);
    }
    files().mkdirs(Locations.child(draft, BEGUN));
  }

  /** Moves the results into place; without any, only the dead letters, which say why. */
  void publish() throws IOException {
    if (!Locations.exists(Locations.child(draft, BEGUN))) {
      throw new BadFileException(folder, "the replay's draft was removed while it ran");
    }
    boolean mot = format == ResultFormat.MOT;
    // A sink makes its first file for its first frame.
    boolean tracked = !Attempt.files(draft, mot ? null : Subfolder.TRACKS).isEmpty();
    if (tracked && mot) {
      publishCameras(null, camera -> true);
      if (!sites.isEmpty()) {
        publishCameras(Subfolder.GLOBAL, camera -> sites.siteOf(camera) != null);
      }
    } else if (tracked) {
      publishParts(ResultKind.TRACKS);
      publishParts(ResultKind.EVENTS);
      if (!sites.isEmpty()) {
        publishParts(ResultKind.IDENTITIES);
      }
    }
    if (tracked && hasPlaces) {
      publishParts(ResultKind.PLACE_EVENTS);
      publishParts(ResultKind.COUNTS);
    }
    List<Path> letters = Attempt.files(draft, Subfolder.DEAD_LETTERS);
    if (tracked || !letters.isEmpty()) {
      move(letters, deadLetters());
    }
    discardDraft();
    if (tracked) {
      files().create(Locations.child(folder, SUCCESS), NO_OVERWRITE).close();
    }
  }

  /** MOTChallenge text has no form for places. */
  private <T> Sink<T> parts(ResultKind<T> kind) {
    return new PartSink<>(draft, kind, format == ResultFormat.MOT ? ResultFormat.JSONL : format);
  }

  private FileSystem files() throws IOException {
    return folder.getFileSystem();
  }

  private void clear(List<Input> inputs) throws IOException {
    EarlierResults earlier = new EarlierResults(folder);
    earlier.refuseToReplace(inputs, format);
    files().delete(Locations.child(folder, SUCCESS), false);
    earlier.delete();
    files().delete(Locations.child(folder, INCOMPLETE), true);
  }

  /** A camera that is known to have no frame gets an empty file. */
  private void publishCameras(@Nullable Subfolder kind, Predicate<String> wanted)
      throws IOException {
    Path place = kind == null ? folder : kind.in(folder);
    List<Path> written = new ArrayList<>(Attempt.files(draft, kind));
    Set<String> names = written.stream().map(Path::getName).collect(Collectors.toSet());
    for (String camera : knownCameras) {
      String name = CameraFiles.stem(camera) + MotSink.EXTENSION;
      if (wanted.test(camera) && names.add(name)) {
        Path empty = Locations.child(Locations.child(draft, BEGUN), name);
        files().create(empty, FileSystem.WriteMode.OVERWRITE).close();
        written.add(empty);
      }
    }
    move(written, place);
  }

  /** A table without rows still has a file, since programs take its columns from one. */
  private void publishParts(ResultKind<?> kind) throws IOException {
    List<Path> written = Attempt.files(draft, kind.folder());
    move(written, kind.folder().in(folder));
    if (written.isEmpty() && (format == ResultFormat.CSV || format == ResultFormat.PARQUET)) {
      PartFile.create(kind, format, kind.folder().in(folder), 0).close();
    }
  }

  private void move(List<Path> written, Path to) throws IOException {
    files().mkdirs(to);
    Set<String> moved = new HashSet<>();
    for (Path file : written) {
      Path target = Locations.child(to, file.getName());
      boolean hasTwin = !moved.add(file.getName().toLowerCase(Locale.ROOT));
      if (Locations.exists(target)) {
        if (hasTwin) {
          throw MotSink.sharedFile(file.getName());
        }
        Locations.delete(target);
      }
      if (!files().rename(file, target)) {
        throw new BadFileException(target, "the result cannot be moved here");
      }
    }
  }
}
