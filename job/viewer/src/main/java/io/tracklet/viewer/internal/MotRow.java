package io.tracklet.viewer.internal;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.fs.Path;

/** A row of MOTChallenge results. */
record MotRow(String camera, long frame, TrackedBox track) {
  /** The selected rows. They are the named camera's, unless a column names theirs. */
  static List<MotRow> read(Path file, String camera, Recording recording) throws IOException {
    List<MotRow> rows = new ArrayList<>();
    try (Table table = Table.open(file)) {
      Columns columns = Columns.of(table);
      if (!columns.has(Field.ID)) {
        throw new BadFileException(
            file,
            "the header names no id column; if these are detections, track them with replay first");
      } else if (!columns.has(Field.CAMERA) && !recording.selection().has(camera)) {
        return rows;
      }
      for (Row row = table.next(); row != null; row = table.next()) {
        try {
          String own =
              columns.has(Field.CAMERA) ? row.name(columns.column(Field.CAMERA), "camera") : camera;
          long frame = columns.frame(row);
          if (recording.takes(own, frame)) {
            rows.add(new MotRow(own, frame, track(columns, row)));
          }
        } catch (BadRowException e) {
          throw new BadFileException(file, row.source().line(), e.getMessage());
        }
        if (rows.size() > Recording.MOST_BOXES) {
          throw Recording.tooMany("boxes", Recording.MOST_BOXES);
        }
      }
    }
    return rows;
  }

  private static TrackedBox track(Columns columns, Row row) throws BadRowException {
    long id = row.whole(columns.column(Field.ID), "id");
    Box box = columns.box(row);
    if (id == -1) {
      throw new BadRowException("id is -1, as in a file of detections; track it with replay first");
    } else if (!Double.isFinite((double) box.left() + box.top() + box.width() + box.height())) {
      throw new BadRowException("the box must be four finite numbers");
    }
    String label = columns.has(Field.LABEL) ? row.name(columns.label(row), "label") : null;
    return new TrackedBox(id, box, 1, label, TrackedBox.NO_DETECTION, TrackedBox.Kind.OBSERVED);
  }
}
