package io.tracklet.flink.internal.replay.output;

import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.results.MotLines;
import io.tracklet.formats.internal.results.PartFile;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;

/** What an earlier replay left in a folder, told apart from the user's own files there. */
final class EarlierResults {
  private static final int LONGEST_RESULT_LINE = 1024;

  private final Path folder;
  private final List<Path> results = new ArrayList<>();

  /** The files that lie where MOTChallenge results go, whoever wrote them. */
  private final List<Path> inMotPlaces = new ArrayList<>();

  EarlierResults(Path folder) throws IOException {
    this.folder = folder;
    inMotPlaces.addAll(Locations.list(folder));
    for (Subfolder each : Subfolder.values()) {
      Path place = each.in(folder);
      List<Path> children = Locations.isFolder(place) ? Locations.list(place) : List.of();
      if (each == Subfolder.GLOBAL) {
        inMotPlaces.addAll(children);
      } else {
        children.stream().filter(EarlierResults::isPart).forEach(results::add);
      }
    }
    for (Path file : inMotPlaces) {
      if (!Locations.isFolder(file) && isMotResult(file)) {
        results.add(file);
      }
    }
  }

  /** Refuses an input that would be deleted, or that a result in this format might overwrite. */
  void refuseToReplace(List<Input> inputs, ResultFormat format) throws IOException {
    Set<String> doomed = new HashSet<>();
    for (Path file : results) {
      doomed.add(Locations.identity(file));
    }
    for (Path file : inMotPlaces) {
      if (format == ResultFormat.MOT && file.getName().endsWith(MotSink.EXTENSION)) {
        doomed.add(Locations.identity(file));
      }
    }
    for (Path input : inputs.stream().flatMap(each -> each.paths().stream()).toList()) {
      if (doomed.contains(Locations.identity(input))) {
        throw new BadFileException(
            input, "this input lies where the results would go; choose another folder");
      }
    }
  }

  /** Deletes the results, and the subfolders that this leaves empty. */
  void delete() throws IOException {
    for (Path file : results) {
      Locations.delete(file);
    }
    for (Subfolder each : Subfolder.values()) {
      Path place = each.in(folder);
      if (Locations.isFolder(place) && Locations.list(place).isEmpty()) {
        Locations.delete(place);
      }
    }
  }

  private static boolean isPart(Path file) {
    return file.getName().startsWith(PartFile.PREFIX);
  }

  /** Goes by the content too, so that a user's notes.txt stays. */
  private static boolean isMotResult(Path file) throws IOException {
    String name = file.getName();
    if (!name.endsWith(MotSink.EXTENSION) || !Locations.exists(file)) {
      return name.endsWith(MotSink.NAME_EXTENSION) && CameraFiles.isCut(name);
    }
    try (TextScanner text = new TextScanner(file, LONGEST_RESULT_LINE)) {
      Piece first = text.nextLine();
      return first == null || MotLines.isResult(first.text());
    }
  }
}
