package io.tracklet.flink.internal.replay.output;

import static org.apache.flink.core.fs.FileSystem.WriteMode.NO_OVERWRITE;

import io.tracklet.flink.Sinks;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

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
  private final TreeSet<String> knownCameras = new TreeSet<>();

  private OutputFolder(Path folder, ResultFormat format, List<Input> inputs, Sites sites) {
    this.folder = folder;
    this.format = format;
    this.sites = sites;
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
      Path folder, boolean overwrite, ResultFormat format, List<Input> inputs, Sites sites)
      throws IOException {
    check(folder, overwrite);
    try {
      folder.getFileSystem().createRecoverableWriter();
    } catch (UnsupportedOperationException e) {
      throw new BadFileException(
          folder,
          "Flink cannot write results to this file system; for S3, enable flink-s3-fs-hadoop in the place of flink-s3-fs-presto");
    }
    OutputFolder output = new OutputFolder(folder, format, inputs, sites);
    if (Locations.exists(folder)) {
      output.clear(inputs);
    }
    if (!output.files().mkdirs(output.draft)) {
      throw new BadFileException(folder, "the folder cannot be made, or cannot be written to");
    }
    return output;
  }

  /** The sinks, for a job without checkpoints. They count the {@link Totals}. */
  public Sinks sinks() {
    return new ResultSinks(draft, format).all();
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
    boolean tracked = hasTracks();
    if (tracked) {
      publishResults();
    }
    if (tracked || Locations.exists(Subfolder.DEAD_LETTERS.in(draft))) {
      publishParts(Subfolder.DEAD_LETTERS);
    }
    discardDraft();
    if (tracked) {
      files().create(Locations.child(folder, SUCCESS), NO_OVERWRITE).close();
    }
  }

  /** A sink makes its first file for its first frame. */
  private boolean hasTracks() throws IOException {
    return Locations.exists(Subfolder.TRACKS.in(draft))
        || Locations.list(draft).stream()
            .anyMatch(file -> file.getName().endsWith(MotSink.EXTENSION));
  }

  private void publishResults() throws IOException {
    if (format == ResultFormat.MOT) {
      addCamerasWithoutFrames(draft, camera -> true);
      addCamerasWithoutFrames(Subfolder.GLOBAL.in(draft), camera -> sites.siteOf(camera) != null);
    } else {
      publishParts(Subfolder.TRACKS);
      publishParts(Subfolder.EVENTS);
    }
    if (!sites.isEmpty()) {
      publishParts(format == ResultFormat.MOT ? Subfolder.GLOBAL : Subfolder.IDENTITIES);
    }
    moveFiles(draft, folder);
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

  private void addCamerasWithoutFrames(Path place, Predicate<String> wanted) throws IOException {
    for (String camera : knownCameras) {
      Path file = Locations.child(place, CameraFiles.stem(camera) + MotSink.EXTENSION);
      if (wanted.test(camera) && !Locations.exists(file)) {
        files().create(file, NO_OVERWRITE).close();
      }
    }
  }

  private void publishParts(Subfolder parts) throws IOException {
    files().mkdirs(parts.in(folder));
    if (Locations.exists(parts.in(draft))) {
      moveFiles(parts.in(draft), parts.in(folder));
    }
  }

  private void moveFiles(Path from, Path to) throws IOException {
    for (Path file : Locations.list(from)) {
      if (Locations.isFolder(file)) {
        continue;
      }
      Path target = Locations.child(to, file.getName());
      if (Locations.exists(target)) {
        Locations.delete(target);
      }
      if (!files().rename(file, target)) {
        throw new BadFileException(target, "the result cannot be moved here");
      }
    }
  }
}
