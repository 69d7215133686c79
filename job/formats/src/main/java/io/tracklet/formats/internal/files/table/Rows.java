package io.tracklet.formats.internal.files.table;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Timestamps;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.MotColumns;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open table's rows, and what each one means. */
public final class Rows implements Closeable {
  /** The names that a column of times may have. */
  public static final List<String> TIMES =
      List.of("timestamp", "timestamp_ms", "time", "time_s", "time_ms", "datetime", "ts");

  /** A time with fewer digits is not an epoch time in any unit. */
  private static final double LEAST_EPOCH = 1e9;

  private final RowSource source;
  private final MotColumns columns;
  private final Limits limits;
  private final int time;
  private final TimestampUnit unit;

  /** Unless {@code readsTimes}, frames are timed by their numbers. */
  public Rows(RowSource source, MotColumns columns, boolean readsTimes, ReadSettings settings) {
    this.source = source;
    this.columns = columns;
    limits = settings.limits();
    time = readsTimes ? columns.column(TIMES.toArray(String[]::new)) : MotColumns.ABSENT;
    if (time == columns.column("time_s")) {
      unit = TimestampUnit.SECONDS;
    } else if (time == columns.column("timestamp_ms", "time_ms")) {
      unit = TimestampUnit.MILLISECONDS;
    } else {
      unit = settings.timestampUnit();
    }
  }

  public @Nullable Row next() throws IOException {
    return source.next();
  }

  public long bytesRead() {
    return source.bytesRead();
  }

  public MotColumns columns() {
    return columns;
  }

  public boolean hasTimes() {
    return time != MotColumns.ABSENT;
  }

  /** The row's camera, or the one that is given if the table has no such column. */
  public String camera(Row row, String otherwise) throws BadRowException {
    if (!columns.has(Field.CAMERA)) {
      return otherwise;
    }
    String camera = name(row, columns.column(Field.CAMERA), "camera");
    if (camera == null) {
      throw new BadRowException("camera is empty; it must have a name");
    }
    return camera;
  }

  public long frame(Row row, Clock clock) throws BadRowException {
    long frame = columns.frame(row);
    if (frame < 0) {
      throw new BadRowException("frame is " + frame + "; it must not be negative");
    } else if (!hasTimes() && !clock.reaches(frame)) {
      throw new BadRowException("frame is " + frame + "; its time would be after the year 9999");
    }
    return frame;
  }

  /** In epoch milliseconds; 0 if the table has no times. */
  public long time(Row row) throws BadRowException {
    Object cell = row.value(time);
    if (!hasTimes()) {
      return 0;
    } else if (row.isEmpty(time)) {
      throw new BadRowException("timestamp is missing");
    } else if ((cell instanceof Double || cell instanceof Float)
        && unit == TimestampUnit.AUTO
        && ((Number) cell).doubleValue() < LEAST_EPOCH) {
      throw new BadRowException(
          "timestamp",
          row.text(time),
          "it may be seconds or milliseconds, so set " + Timestamps.UNIT.key());
    }
    try {
      if (cell instanceof Instant instant) {
        return Timestamps.fromNumber(
            BigDecimal.valueOf(instant.toEpochMilli()), TimestampUnit.MILLISECONDS);
      }
      return row.text(time).matches("-?\\d{1,30}(\\.\\d{1,30})?(E-?\\d{1,2})?")
          ? Timestamps.fromNumber(new BigDecimal(row.text(time)), unit)
          : Timestamps.fromText(row.text(time));
    } catch (Refusal refusal) {
      throw new BadRowException(refusal.sentence());
    }
  }

  /** Adds the row's detection, or else a placeholder, and reports whatever is left out. */
  public void addTo(
      Detections.Builder frame, Row row, String camera, Consumer<DeadLetter> letters) {
    if (row.isCut()) {
      letters.accept(tooLong(row, camera));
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

  public DeadLetter tooLong(Row row, String camera) {
    String message =
        "the row is too long" + Limits.allows(Limits.RECORD_SIZE, limits.recordBytes());
    return letter(Reason.LIMIT_EXCEEDED, message, camera, row);
  }

  /** The cell as a name within the limit, or null if it is empty. */
  public @Nullable String name(Row row, int column, String title) throws BadRowException {
    String name = row.name(column, title);
    if (name.codePointCount(0, name.length()) > limits.nameLength()) {
      throw new BadRowException(
          title, name, "it is too long" + Limits.allows(Limits.NAME_LENGTH, limits.nameLength()));
    }
    return name.isEmpty() ? null : name;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  public static DeadLetter letter(Reason reason, String message, @Nullable String camera, Row row) {
    return new DeadLetter(reason, message, camera, row.source().origin());
  }

  private void addBox(Detections.Builder frame, Row row) throws BadRowException {
    Box box = columns.box(row);
    float score = columns.score(row);
    String fault = BoxRules.fault(box.left(), box.top(), box.width(), box.height(), score);
    if (fault != null) {
      throw new BadRowException(fault);
    }
    String label = name(row, columns.column(Field.LABEL), "label");
    frame.add(box.left(), box.top(), box.width(), box.height(), score).label(label);
  }

  /** It is in a column for each value, or in one cell: as a list, or as float32 bytes. */
  private float @Nullable [] embedding(Row row) throws BadRowException {
    int[] cells = columns.embedding(row);
    if (cells.length == 0) {
      return null;
    } else if (row.value(cells[0]) instanceof byte[] bytes) {
      if (bytes.length % Float.BYTES != 0) {
        throw new BadRowException(
            "embedding has " + bytes.length + " bytes; float32 values take 4 each");
      }
      float[] values = room(bytes.length / Float.BYTES);
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
      return values;
    }
    Row list = row.value(cells[0]) instanceof List<?> items ? row.with(items) : null;
    float[] values = room(list == null ? cells.length : list.size());
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (list == null ? row : list).single(list == null ? cells[i] : i, "an embedding value");
    }
    return values;
  }

  private float[] room(int dimensions) throws BadRowException {
    if (dimensions > limits.dimensions()) {
      throw new BadRowException(
          "embedding has "
              + dimensions
              + " values"
              + Limits.allows(Limits.DIMENSIONS, limits.dimensions()));
    }
    return new float[dimensions];
  }
}
