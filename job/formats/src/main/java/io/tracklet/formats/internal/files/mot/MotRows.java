package io.tracklet.formats.internal.files.mot;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.files.npy.NpyTable;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.MotColumns;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import io.tracklet.formats.internal.text.Table;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A sequence's rows, and what each one means. */
final class MotRows implements Closeable {
  private final Sequence sequence;
  private final Limits limits;
  private final Iterator<Path> laterFiles;
  private RowSource table;
  private MotColumns columns;
  private final Map<String, Clock> clocks = new HashMap<>();

  MotRows(Sequence sequence) throws IOException {
    this.sequence = sequence;
    limits = sequence.settings().limits();
    laterFiles = sequence.laterRows().iterator();
    if (sequence.rowsAreNpy()) {
      table = NpyTable.open(sequence.rows(), limits);
      columns = MotColumns.byPosition();
    } else {
      Table text = Table.open(sequence.rows(), limits.recordBytes());
      table = text;
      columns = columnsOf(text);
    }
  }

  private static MotColumns columnsOf(Table text) throws IOException {
    try {
      return MotColumns.of(text);
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  @Nullable Row next() throws IOException {
    Row row = table.next();
    while (row == null && laterFiles.hasNext()) {
      table.close();
      Table text = Table.open(laterFiles.next(), limits.recordBytes());
      table = text;
      columns = columnsOf(text);
      row = table.next();
    }
    return row;
  }

  MotColumns columns() {
    return columns;
  }

  String camera(Row row) throws BadRowException {
    if (!columns.has(Field.CAMERA)) {
      return sequence.name();
    }
    String camera = name(row, Field.CAMERA, "camera");
    if (camera == null) {
      throw new BadRowException("camera is empty; it must have a name");
    }
    return camera;
  }

  long frame(Row row, String camera) throws BadRowException {
    long frame = columns.frame(row);
    if (frame < 0) {
      throw new BadRowException("frame is " + frame + "; it must not be negative");
    } else if (!clocks.computeIfAbsent(camera, sequence::clock).reaches(frame)) {
      throw new BadRowException("frame is " + frame + "; its time would be after the year 9999");
    }
    return frame;
  }

  /** Adds the row's detection, or else a placeholder, and reports whatever is left out. */
  void addTo(Detections.Builder frame, Row row, String camera, Consumer<DeadLetter> letters) {
    if (row.source().isCut()) {
      String message =
          "the row is too long" + Limits.allows(Limits.RECORD_SIZE, limits.recordBytes());
      letters.accept(letter(Reason.LIMIT_EXCEEDED, message, camera, row));
      frame.addPlaceholder();
      return;
    }
    try {
      addBox(frame, row);
    } catch (BadRowException e) {
      letters.accept(letter(Reason.BAD_DETECTION, e.getMessage(), camera, row));
      frame.addPlaceholder();
      return;
    }
    try {
      frame.embedding(embedding(row));
    } catch (BadRowException e) {
      letters.accept(letter(Reason.BAD_EMBEDDING, e.getMessage(), camera, row));
    }
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  static DeadLetter letter(Reason reason, String message, @Nullable String camera, Row row) {
    return new DeadLetter(reason, message, camera, row.source().origin());
  }

  private void addBox(Detections.Builder frame, Row row) throws BadRowException {
    Box box = columns.box(row);
    float score = columns.score(row);
    String fault = BoxRules.fault(box.left(), box.top(), box.width(), box.height(), score);
    if (fault != null) {
      throw new BadRowException(fault);
    }
    String label = name(row, Field.LABEL, "label");
    frame.add(box.left(), box.top(), box.width(), box.height(), score).label(label);
  }

  private float @Nullable [] embedding(Row row) throws BadRowException {
    int[] cells = columns.embedding(row);
    if (cells.length == 0) {
      return null;
    } else if (cells.length > limits.dimensions()) {
      throw new BadRowException(
          "embedding has "
              + cells.length
              + " values"
              + Limits.allows(Limits.DIMENSIONS, limits.dimensions()));
    }
    float[] values = new float[cells.length];
    for (int i = 0; i < cells.length; i++) {
      values[i] = row.single(cells[i], "an embedding value");
    }
    return values;
  }

  private @Nullable String name(Row row, Field field, String title) throws BadRowException {
    String name = row.name(columns.column(field), title);
    if (name.codePointCount(0, name.length()) > limits.nameLength()) {
      throw new BadRowException(
          title, name, "it is too long" + Limits.allows(Limits.NAME_LENGTH, limits.nameLength()));
    }
    return name.isEmpty() ? null : name;
  }
}
