package io.tracklet.formats.internal.files.table;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.Timestamps;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Brackets;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Numerals;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open table's rows, and what each one means. */
public final class Rows implements Closeable {
  /** A time with fewer digits is not an epoch time in any unit. */
  private static final double LEAST_EPOCH = 1e9;

  private static final Pattern ZONELESS = Pattern.compile(".*[T ][\\d:.,]+");

  private final RowSource source;
  private final Columns columns;
  private final Limits limits;
  private final EmbeddingType embeddingType;
  private int time;
  private @Nullable Object latestCell;
  private long latestTime;

  public Rows(RowSource source, Columns columns, ReadSettings settings) {
    this.source = source;
    this.columns = columns;
    limits = settings.limits();
    embeddingType = settings.vocabulary().embedding();
    time = columns.column(Field.TIMESTAMP);
  }

  /** Frames are then timed by their numbers. */
  void ignoreTimes() {
    time = Columns.ABSENT;
  }

  @Nullable String warning() {
    return source.warning();
  }

  /** Of a frame that starts with this row. */
  public Origin origin(Row row) {
    Origin origin = row.source().origin().withoutPayload();
    String unread =
        columns.has(Field.SCORE)
            ? null
            : Optional.ofNullable(source.unread()).orElseGet(() -> columns.unread(row));
    return unread == null
        ? origin
        : origin.withNotes(Map.of(Notes.UNREAD, Refusal.excerpt(unread)));
  }

  public @Nullable Row next() throws IOException {
    return source.next();
  }

  public long bytesRead() {
    return source.bytesRead();
  }

  public Columns columns() {
    return columns;
  }

  public boolean hasTimes() {
    return time != Columns.ABSENT;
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
    long frame =
        columns.has(Field.FRAME) ? columns.frame(row) : Unnumbered.atMillis((double) time(row));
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
    } else if (cell == null || row.isEmpty(time)) {
      throw new BadRowException("timestamp is missing");
    } else if (!cell.equals(latestCell)) {
      try {
        latestTime =
            cell instanceof Instant instant
                ? Timestamps.fromNumber(
                    BigDecimal.valueOf(instant.toEpochMilli()), TimestampUnit.MILLISECONDS)
                : time(row.text(time));
        latestCell = cell;
      } catch (Refusal refusal) {
        throw new BadRowException(refusal.sentence());
      }
    }
    return latestTime;
  }

  /** Tables' programs leave out the zone, and mean UTC. */
  private long time(String text) throws BadRowException {
    String numeral = Numerals.standard(text);
    if (numeral == null
        || !(Math.abs(Double.parseDouble(numeral)) < 1e30)
        || !numeral.matches("[-+\\d.]{1,60}([eE][-+]?\\d\\d?)?")) {
      return Timestamps.fromText(text + (ZONELESS.matcher(text).matches() ? "Z" : ""));
    }
    BigDecimal value = new BigDecimal(numeral);
    if (columns.timeUnit() == TimestampUnit.AUTO
        && value.scale() > 0
        && value.doubleValue() < LEAST_EPOCH) {
      throw new BadRowException(
          "timestamp", text, "it may be seconds or milliseconds, so set " + Timestamps.UNIT.key());
    }
    return Timestamps.fromNumber(value, columns.timeUnit());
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
    String label = name(row, columns.label(row), "label");
    frame.add(box.left(), box.top(), box.width(), box.height(), score).label(label);
  }

  /** It is in a column for each value, or in one cell: as a list, or as bytes. */
  private float @Nullable [] embedding(Row row) throws BadRowException {
    int[] cells = columns.embedding(row);
    if (cells.length == 0) {
      return null;
    } else if (row.value(cells[0]) instanceof float[] decoded) {
      return decoded;
    } else if (row.value(cells[0]) instanceof byte[] bytes) {
      int count = embeddingType.count(bytes.length);
      if (count < 0) {
        throw new BadRowException("embedding " + embeddingType.uneven(bytes.length));
      }
      room(count);
      return embeddingType.decode(ByteBuffer.wrap(bytes));
    }
    Row list = Brackets.list(row, cells[0]);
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
