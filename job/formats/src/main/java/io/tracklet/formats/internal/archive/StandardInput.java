package io.tracklet.formats.internal.archive;

import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.json.JsonReadings;
import io.tracklet.formats.internal.files.records.BoxRecords;
import io.tracklet.formats.internal.files.records.FileEnvelope;
import io.tracklet.formats.internal.files.table.Fragments;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Slice;
import io.tracklet.formats.internal.text.Table;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Detections from a pipe, each frame as soon as it is whole: JSON, or the rows of a table. */
public final class StandardInput {
  private static final String NAME = "stdin";

  private StandardInput() {}

  public static Readings open(InputStream in, ReadSettings settings) throws IOException {
    Path name = new Path(NAME);
    TextScanner text = new TextScanner(name, in, settings.limits().recordBytes());
    while (text.peek() != TextScanner.END && text.peek() <= ' ') {
      text.skip();
    }
    if (text.peek() != '{' && text.peek() != '[') {
      Table table = Table.open(name, text);
      return Fragments.of(
          new Rows(table, Columns.of(table, settings.vocabulary()), settings), NAME, settings);
    }
    FileEnvelope envelope = new FileEnvelope(NAME, settings, true);
    Readings records =
        new JsonReadings(Slice.whole(name), text, text.peek() == '[', settings, envelope);
    return new Readings() {
      private Readings source = records;

      @Override
      public @Nullable Reading next() throws IOException {
        Reading reading = source.next();
        if (envelope.holdsOneBox() && source.equals(records)) {
          source = Fragments.of(BoxRecords.rows(reading, records, settings), NAME, settings);
          return source.next();
        }
        return reading;
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }
}
