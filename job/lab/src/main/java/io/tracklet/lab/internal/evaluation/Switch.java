package io.tracklet.lab.internal.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.results.CsvTables;
import io.tracklet.formats.internal.text.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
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
    return Mistake.in(overlaps).stream()
        .filter(mistake -> mistake.kind() == Mistake.Kind.SWITCH)
        .map(
            it ->
                new Switch(
                    sequence,
                    it.frame(),
                    requireNonNull(it.object()),
                    requireNonNull(it.formerId()),
                    requireNonNull(it.id())))
        .toList();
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
