package io.tracklet.formats.internal.files.records;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.RowFile;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file with a record for each box, as the rows of a table. */
public record BoxRecords(RecordFile file) implements RowFile {
  private static final Columns COLUMNS =
      new Columns(
          List.of(
              "camera",
              "frame",
              "timestamp",
              "left",
              "top",
              "width",
              "height",
              "score",
              "label",
              "embedding"),
          Vocabulary.DEFAULT);

  /** The rows of readings, of which the first may have been taken already. */
  public static Rows rows(@Nullable Reading first, Readings rest, ReadSettings settings) {
    return new Rows(new Source(first, rest), COLUMNS, settings);
  }

  @Override
  public Path path() {
    return file.slice().file();
  }

  @Override
  public long bytes() throws IOException {
    return file.slice().bytes();
  }

  @Override
  public Rows open(ReadSettings settings, boolean embeddings) throws IOException {
    return rows(
        null,
        file.open(settings, new FileEnvelope(FileNames.stem(path()), settings, true)),
        settings);
  }

  @Override
  public List<RowFile> cut(long bytes, ReadSettings settings) throws IOException {
    return file.cut(bytes).stream().<RowFile>map(BoxRecords::new).toList();
  }

  private static final class Source implements RowSource {
    private final Readings readings;
    private @Nullable Reading current;
    private int next;

    Source(@Nullable Reading first, Readings readings) {
      this.readings = readings;
      current = first;
    }

    @Override
    public @Nullable Row next() throws IOException {
      while (true) {
        if (current instanceof DeadLetter letter) {
          current = null;
          return Row.of(letter.origin(), List.of(letter));
        } else if (current instanceof Frame frame && next < frame.detections().size()) {
          int box = next++;
          if (!frame.detections().isPlaceholder(box)) {
            return row(frame, box);
          }
        } else {
          current = readings.next();
          next = 0;
          if (current == null) {
            return null;
          }
        }
      }
    }

    @Override
    public long bytesRead() {
      return readings.bytesRead();
    }

    @Override
    public void close() throws IOException {
      readings.close();
    }

    private static Row row(Frame frame, int i) {
      Detections all = frame.detections();
      return Row.of(
          frame.origin(),
          Arrays.<@Nullable Object>asList(
              frame.camera(),
              frame.number(),
              Instant.ofEpochMilli(frame.timestamp()),
              all.left(i),
              all.top(i),
              all.width(i),
              all.height(i),
              all.score(i),
              all.label(i),
              all.embedding(i)));
    }
  }
}
