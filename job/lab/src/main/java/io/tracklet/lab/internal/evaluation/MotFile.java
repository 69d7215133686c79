package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.model.Box;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import io.tracklet.lab.internal.evaluation.Entry.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads labels and results. A bad row stops it, since a score without that row would mislead. */
final class MotFile {
  /** No image is this large, and below it areas neither overflow nor lose their last pixel. */
  private static final double FARTHEST = 1e9;

  private final Columns columns;

  private MotFile(Columns columns) {
    this.columns = columns;
  }

  static Boxes labels(Path file) throws IOException {
    return read(file, true);
  }

  static Boxes results(Path file) throws IOException {
    return read(file, false);
  }

  private static Boxes read(Path file, boolean labels) throws IOException {
    try (Table table = Table.open(Locations.of(file))) {
      MotFile reader = new MotFile(Columns.of(table));
      if (!reader.columns.has(Field.ID)) {
        throw new BadFileException(table.file(), "the header names no id column");
      }
      LabelRules rules = labels ? new LabelRules(table, reader.columns) : null;
      List<Entry> entries = new ArrayList<>();
      Row first = null;
      for (Row row = table.next(); row != null; row = table.next()) {
        first = first == null ? row : first;
        try {
          reader.requireOneCamera(first, row);
          entries.add(reader.entry(row, rules == null ? Role.COUNTED : rules.roleOf(row, first)));
        } catch (BadRowException e) {
          throw new BadFileException(table.file(), row.source().line(), e.getMessage());
        }
      }
      return new Boxes(Locations.show(table.file()), entries);
    }
  }

  private void requireOneCamera(Row first, Row row) throws BadRowException {
    int column = columns.column(Field.CAMERA);
    if (!row.text(column).equals(first.text(column))) {
      throw new BadRowException("camera", row.text(column), "give each camera a file of its own");
    }
  }

  private Entry entry(Row row, Role role) throws BadRowException {
    long frame = columns.frame(row);
    long id = row.whole(columns.column(Field.ID), "id");
    Box box = columns.box(row);
    return new Entry(
        frame,
        id,
        asWritten(row, Field.LEFT, box.left()),
        asWritten(row, Field.TOP, box.top()),
        asWritten(row, Field.WIDTH, box.width()),
        asWritten(row, Field.HEIGHT, box.height()),
        role,
        row.source().line());
  }

  /**
   * One of a box's values in double precision, since rounding it to a float would tip an IoU that
   * lies on a threshold. One that was worked out from corners or a centre has no cell to read.
   */
  private double asWritten(Row row, Field field, float rounded) throws BadRowException {
    String name = field.name().toLowerCase(Locale.ROOT);
    if (!(Math.abs(rounded) <= FARTHEST)) {
      throw new BadRowException(
          name + " is " + Decimals.text(rounded) + "; it must be between -1e9 and 1e9");
    }
    double cell = columns.has(field) ? row.number(columns.column(field), name) : Double.NaN;
    return Math.abs(cell - rounded) <= Math.ulp(rounded)
        ? cell
        : Double.parseDouble(Decimals.text(rounded));
  }
}
