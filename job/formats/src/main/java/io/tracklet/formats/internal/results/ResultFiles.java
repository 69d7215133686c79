package io.tracklet.formats.internal.results;

import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.parquet.ParquetFormat;
import io.tracklet.formats.internal.files.parquet.ParquetTables;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.Set;
import org.apache.flink.core.fs.Path;

/** Reads the records that a replay or {@code tail} wrote, in any format but MOTChallenge's. */
public final class ResultFiles {
  private static final Set<String> JSON = Set.of("jsonl", "ndjson", "json");

  private ResultFiles() {}

  /** Whether a folder's file may be one. */
  public static boolean hasExtension(Path file) {
    String extension = FileNames.extension(file);
    return JSON.contains(extension) || Set.of("avro", "parquet").contains(extension);
  }

  /** Reads a folder's part files, if it is there, in name order. */
  public static void readParts(Path folder, ResultListener listener) throws IOException {
    if (Locations.isFolder(folder)) {
      for (Path file : Locations.list(folder).stream().sorted(FileNames::compare).toList()) {
        if (!FileNames.isHidden(file) && !Locations.isFolder(file) && !read(file, listener)) {
          throw new BadFileException(file, "it is not a part file that replay writes");
        }
      }
    }
  }

  /** Returns false, having read nothing, if the file is in none of the formats. */
  public static boolean read(Path file, ResultListener listener) throws IOException {
    TableRecords table = new TableRecords(listener);
    if (FileNames.extension(file).equals("avro")) {
      new RecordFiles(listener).readAvro(file);
    } else if (new ParquetFormat().claims(file)) {
      ParquetTables.read(file, table);
    } else if (JSON.contains(FileNames.extension(file)) || opensAsJson(file)) {
      new RecordFiles(listener).readJson(file);
    } else if (CsvTables.opens(file)) {
      CsvTables.read(file, table);
    } else {
      return false;
    }
    table.finish();
    return true;
  }

  /** Reads one record, as {@code tail} prints it. */
  public static void readLine(String json, String place, ResultListener listener)
      throws BadFileException {
    new RecordFiles(listener).add(json, place);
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
