package io.tracklet.formats.internal.files.parquet;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.Clock;
import io.tracklet.formats.internal.files.table.Clocks;
import io.tracklet.formats.internal.files.table.Rows;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are frames, each with a list of boxes. They are taken as they stand, as records are.
 */
final class FrameRows implements Readings {
  private final Layout layout;
  private final Rows rows;
  private final ReadSettings settings;
  private final String name;
  private final Clocks clocks;
  private final Queue<Reading> ready = new ArrayDeque<>();

  FrameRows(Groups.Source source) {
    layout = source.layout();
    rows = source.rows();
    settings = source.settings();
    clocks = new Clocks(settings);
    name = FileNames.stem(source.path());
  }

  @Override
  public @Nullable Reading next() throws IOException {
    for (Row row; ready.isEmpty() && (row = rows.next()) != null; ) {
      String camera = null;
      try {
        camera = rows.camera(row, name);
        ready.add(frame(row, camera));
      } catch (BadRowException e) {
        ready.add(Rows.letter(Reason.UNREADABLE_RECORD, e.getMessage(), camera, row));
      }
    }
    return ready.poll();
  }

  @Override
  public long bytesRead() {
    return rows.bytesRead();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private Reading frame(Row row, String camera) throws BadRowException {
    Columns columns = layout.columns();
    Double fps = fps(row, columns.column(Field.FPS));
    Clock clock = clocks.of(camera, fps);
    long number = rows.frame(row, clock);
    int boxes = row.isCut() ? 0 : count(row);
    int most = settings.limits().detections();
    if (row.isCut()) {
      return rows.tooLong(row, camera);
    } else if (boxes > most) {
      String message =
          "frame " + number + " has " + boxes + " boxes" + Limits.allows(Limits.DETECTIONS, most);
      return Rows.letter(Reason.LIMIT_EXCEEDED, message, camera, row);
    }
    Frame.Builder frame =
        Frame.builder(camera, number, rows.hasTimes() ? rows.time(row) : clock.timeAfter(number))
            .fps(fps)
            .stream(rows.name(row, columns.column(Field.STREAM), "stream"))
            .warp(warp(row, columns.column(Field.WARP)))
            .image(row.value(columns.column(Field.IMAGE)) instanceof byte[] image ? image : null)
            .origin(rows.origin(row));
    Detections.Builder detections = Detections.builder(boxes);
    for (int i = 0; i < boxes; i++) {
      rows.addTo(detections, box(row, i), camera, ready::add);
    }
    return frame.detections(detections.build()).build();
  }

  private int count(Row row) throws BadRowException {
    int[] sizes =
        Stream.of(Field.values())
            .filter(Field::isOfDetection)
            .map(field -> row.value(layout.columns().column(field)))
            .mapToInt(cell -> cell instanceof List<?> items ? items.size() : -1)
            .filter(size -> size >= 0)
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw new BadRowException(
          "the row's lists differ in length: " + sizes[0] + " and " + sizes[1]);
    }
    return sizes.length == 0 ? 0 : sizes[0];
  }

  /** The row with only one item of each list. */
  private static Row box(Row row, int index) {
    List<@Nullable Object> cells = new ArrayList<>(row.size());
    for (int column = 0; column < row.size(); column++) {
      Object cell = row.value(column);
      cells.add(cell instanceof List<?> items ? itemOf(items, index) : cell);
    }
    return row.with(cells);
  }

  private static @Nullable Object itemOf(List<?> items, int index) {
    return index < items.size() ? items.get(index) : null;
  }

  private static @Nullable Double fps(Row row, int column) throws BadRowException {
    if (row.isEmpty(column)) {
      return null;
    }
    double fps = row.number(column, "fps");
    if (!(fps > 0 && Double.isFinite(fps))) {
      throw new BadRowException("fps", row.text(column), "it must be above 0");
    }
    return fps;
  }

  /** The tracker says what is wrong with one that is not six finite numbers. */
  private static double @Nullable [] warp(Row row, int column) {
    return row.value(column) instanceof List<?> terms
        ? terms.stream()
            .mapToDouble(term -> term instanceof Number number ? number.doubleValue() : Double.NaN)
            .toArray()
        : null;
  }
}
