package io.tracklet.lab.internal.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.results.CsvTables;
import io.tracklet.formats.internal.text.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A labelled object that goes from one id to another. */
public record Switch(String sequence, long frame, long object, long from, long to) {
  private static final List<Column> COLUMNS =
      List.of(
          new Column("sequence", Column.Type.TEXT),
          new Column("frame", Column.Type.WHOLE),
          new Column("object", Column.Type.WHOLE),
          new Column("from", Column.Type.WHOLE),
          new Column("to", Column.Type.WHOLE));

  /** In order of frame. */
  static List<Switch> in(Overlaps overlaps, String sequence) {
    List<Switch> all = new ArrayList<>();
    Clear.of(
        overlaps,
        (pair, former) -> {
          if (former != Clear.NO_SWITCH) {
            Entry label = overlaps.label(pair);
            all.add(
                new Switch(
                    sequence,
                    label.frame(),
                    label.id(),
                    overlaps.result(former).id(),
                    overlaps.result(pair).id()));
          }
        });
    return all;
  }

  public static String csv(List<Switch> switches) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (TableWriter table = CsvTables.writer(COLUMNS, text)) {
      for (Switch each : switches) {
        table.write(
            new Object[] {
              Terminal.harmless(each.sequence), each.frame, each.object, each.from, each.to
            });
      }
    }
    return text.toString(UTF_8);
  }
}
