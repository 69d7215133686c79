package io.tracklet.viewer.internal;

import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.results.ResultFiles;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.util.List;
import org.apache.flink.core.fs.Path;

/** Finds the files of results, and gives each to the reader of its format. */
public final class Results {
  private static final List<String> PART_FOLDERS =
      List.of("tracks", "events", "identities", "place-events");

  private final Recording recording;
  private final MotResults mot;

  public Results(Recording recording, Sequences sequences, Plan plan) {
    this.recording = recording;
    mot = new MotResults(recording, sequences, plan);
  }

  public void read(Path place) throws IOException {
    if (!Locations.exists(place)) {
      throw new BadFileException(place, "no such file or folder");
    } else if (!Locations.isFolder(place)) {
      readFile(place);
      return;
    }
    for (Path child : Locations.list(place).stream().sorted(FileNames::compare).toList()) {
      String extension = FileNames.extension(child);
      boolean wanted =
          Locations.isFolder(child)
              ? PART_FOLDERS.contains(child.getName())
              : extension.equals("txt")
                  || ResultFiles.hasExtension(child)
                  || (extension.equals("csv") && PART_FOLDERS.contains(place.getName()));
      if (wanted && !child.getName().startsWith(".")) {
        read(child);
      }
    }
  }

  private void readFile(Path file) throws IOException {
    boolean table = FileNames.extension(file).matches("csv|parquet");
    if (!ResultFiles.read(file, table ? new EmptyFrames(recording) : recording)) {
      mot.read(file);
    }
  }
}
