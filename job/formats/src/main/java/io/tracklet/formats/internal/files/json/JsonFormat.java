package io.tracklet.formats.internal.files.json;

import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.records.RecordFile;
import io.tracklet.formats.internal.files.records.RecordInput;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** JSON, known by its extension or by how it starts. */
public final class JsonFormat implements FileFormat {
  private static final int GLANCE = 256;
  private static final Pattern OPENS_RECORD = Pattern.compile("\\{|\\[\\s*([{\\]]|$)");

  /** An array of records, or a record that leaves its first line open, as indented ones do. */
  private static final Pattern SPANS_LINES = Pattern.compile("\\{$|\\[\\s*([{\\]]|$)");

  @Override
  public Set<String> extensions() {
    return Set.of("json", "jsonl", "ndjson");
  }

  @Override
  public @Nullable Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    String start = start(file);
    if (OPENS_RECORD.matcher(start).lookingAt()
        || extensions().contains(FileNames.extension(file))) {
      return RecordInput.of(
          new JsonFile(Slice.whole(file), SPANS_LINES.matcher(start).lookingAt()),
          settings,
          warnings);
    }
    return null;
  }

  private static String start(Path file) throws IOException {
    try (TextScanner text = new TextScanner(file, GLANCE)) {
      if (!JsonReadings.skipToRecord(text)) {
        return "";
      }
      text.begin();
      for (int i = 0; i < GLANCE && text.peek() != '\n' && text.peek() != TextScanner.END; i++) {
        text.take();
      }
      Piece line = text.finish();
      return line.text().strip();
    }
  }

  private record JsonFile(Slice slice, boolean spansLines) implements RecordFile {
    @Override
    public List<JsonFile> cut(long bytes) throws IOException {
      return spansLines
          ? List.of(this)
          : Slice.cutLines(slice.file(), bytes, 0).stream()
              .map(lines -> new JsonFile(lines, false))
              .toList();
    }

    @Override
    public Readings open(ReadSettings settings, Envelope envelope) throws IOException {
      return new JsonReadings(
          slice,
          new TextScanner(slice, settings.limits().recordBytes()),
          spansLines,
          settings,
          envelope);
    }
  }
}
