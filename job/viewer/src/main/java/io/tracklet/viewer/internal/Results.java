package io.tracklet.viewer.internal;

import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;

/** Finds the files of results, and gives each to the reader of its format. */
public final class Results {
  private static final List<String> PART_FOLDERS = List.of("tracks", "events", "identities");
  private static final Set<String> RECORD_EXTENSIONS = Set.of("jsonl", "ndjson", "json", "avro");

  private final RecordFiles records;
  private final MotResults mot;

  public Results(Recording recording, Sequences sequences) {
    records = new RecordFiles(recording);
    mot = new MotResults(recording, sequences);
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
              : extension.equals("txt") || RECORD_EXTENSIONS.contains(extension);
      if (wanted && !child.getName().startsWith(".")) {
        read(child);
      }
    }
  }

  private void readFile(Path file) throws IOException {
    if (FileNames.extension(file).equals("avro")) {
      records.readAvro(file);
    } else if (RECORD_EXTENSIONS.contains(FileNames.extension(file)) || opensAsJson(file)) {
      records.readJson(file);
    } else {
      mot.read(file);
    }
  }

  private static boolean opensAsJson(Path file) throws IOException {
    try (TextScanner text = new TextScanner(file, 1)) {
      while (text.peek() != TextScanner.END && text.peek() <= ' ') {
        text.skip();
      }
      return text.peek() == '{';
    }
  }
}
