package io.tracklet.formats.internal.archive;

import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Chain;
import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Globs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.avro.AvroFormat;
import io.tracklet.formats.internal.files.json.JsonFormat;
import io.tracklet.formats.internal.files.mot.MotFormat;
import io.tracklet.formats.internal.files.parquet.ParquetFormat;
import io.tracklet.formats.internal.files.table.Joins;
import io.tracklet.formats.internal.files.ultralytics.UltralyticsFormat;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;

/** Turns the locations that a user names into inputs. */
public final class Inputs {
  /** Asked in this order. MOTChallenge text bears no mark, so it takes what is left. */
  private static final List<FileFormat> FORMATS =
      List.of(
          new AvroFormat(),
          new ParquetFormat(),
          new JsonFormat(),
          new UltralyticsFormat(),
          new MotFormat());

  private final ReadSettings settings;
  private final Consumer<String> warnings;
  private final Set<String> seen = new HashSet<>();
  private final List<Input> found = new ArrayList<>();

  private Inputs(ReadSettings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
  }

  /**
   * The inputs in these files, folders and globs, each once, in name order.
   *
   * @param warnings takes a sentence about anything that is odd but readable
   * @throws BadFileException if a location is missing, holds no input or is ambiguous
   */
  public static List<Input> find(
      List<String> locations, ReadSettings settings, Consumer<String> warnings) throws IOException {
    Inputs search = new Inputs(settings, warnings);
    for (String location : locations) {
      if (location.isEmpty()) {
        throw new BadFileException("An input's name is empty");
      }
      search.addMatches(Locations.parse(location));
    }
    search.found.sort((one, other) -> FileNames.compare(one.path(), other.path()));
    List<Input> inputs = Joins.of(search.found);
    refuseSharedCameras(inputs);
    return List.copyOf(inputs);
  }

  /** Reads the inputs one after another, with one open at a time. */
  public static Readings open(List<Input> inputs) {
    return new Chain(inputs);
  }

  /** Everything in the inputs, for those that fit in memory. */
  public static List<Reading> readAll(List<Input> inputs) throws IOException {
    List<Reading> all = new ArrayList<>();
    try (Readings readings = open(inputs)) {
      for (Reading reading = readings.next(); reading != null; reading = readings.next()) {
        all.add(reading);
      }
    }
    return all;
  }

  private void addMatches(Path pattern) throws IOException {
    List<Path> matches = Globs.expand(pattern);
    if (matches.isEmpty()) {
      throw new BadFileException(
          pattern,
          "there is no such file or folder"
              + (Globs.isPattern(pattern) ? ", and none matches" : ""));
    }
    for (Path match : matches) {
      add(match);
    }
  }

  private void add(Path path) throws IOException {
    if (!Locations.isFolder(path)) {
      addFile(path);
    } else if (!addAsOne(path) && !addContents(path)) {
      throw new BadFileException(
          path,
          "the folder holds no sequence folders, MOTChallenge text, .npy, JSON, Avro, Parquet or Ultralytics labels");
    }
  }

  private void addFile(Path file) throws IOException {
    if (!seen.add(Locations.identity(file))) {
      return;
    }
    for (FileFormat format : FORMATS) {
      Input input = format.ofFile(file, settings, warnings);
      if (input != null) {
        found.add(input);
        return;
      }
    }
    throw new BadFileException(file, "the format is not one that can be read");
  }

  /** Whether the folder is one input, or has been dealt with already. */
  private boolean addAsOne(Path folder) throws IOException {
    if (!seen.add(Locations.identity(folder))) {
      return true;
    }
    for (FileFormat format : FORMATS) {
      Input input = format.ofFolder(folder, settings, warnings);
      if (input != null) {
        found.add(input);
        return true;
      }
    }
    return false;
  }

  /** Whether there was anything to add. Files beside sequence folders are notes and lists. */
  private boolean addContents(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    boolean sequences = false;
    boolean deeper = false;
    for (Path child : Locations.list(folder).stream().sorted(FileNames::compare).toList()) {
      if (FileNames.isHidden(child)) {
        continue;
      }
      if (!Locations.isFolder(child)) {
        files.add(child);
      } else if (addAsOne(child)) {
        sequences = true;
      } else {
        deeper |= addContents(child);
      }
    }
    List<Path> taken = sequences ? List.of() : files.stream().filter(Inputs::isKnown).toList();
    for (Path file : taken) {
      addFile(file);
    }
    files.removeAll(new HashSet<>(taken));
    if (!files.isEmpty()) {
      warnings.accept(
          Locations.show(files.get(0))
              + (files.size() > 1 ? " and " + (files.size() - 1) + " more beside it" : "")
              + ": skipped; a file that you name as an input is always read");
    }
    return sequences || deeper || !taken.isEmpty();
  }

  private static boolean isKnown(Path file) {
    String extension = FileNames.extension(file);
    return FORMATS.stream().anyMatch(format -> format.extensions().contains(extension));
  }

  private static void refuseSharedCameras(List<Input> inputs) throws BadFileException {
    Map<String, Input> owners = new HashMap<>();
    for (Input input : inputs) {
      for (String camera : Objects.requireNonNullElse(input.cameras(), Set.<String>of())) {
        Input other = owners.put(camera, input);
        if (other != null) {
          throw new BadFileException(
              Locations.show(other.path())
                  + " and "
                  + Locations.show(input.path())
                  + " are both camera \""
                  + camera
                  + "\"; rename one, join them, or give them one at a time");
        }
      }
    }
  }
}
