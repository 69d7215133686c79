package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Part;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of rows. Rows of one frame that follow each other come as a frame with only those
 * boxes: a fragment.
 *
 * @param isFirst whether it opens its table. An empty fragment then makes the table's one camera
 *     known, which may have frames though it has no row
 */
record Fragments(Sequence stretch, boolean isFirst) implements Part {
  private static final int MOST_BOXES = 1000;

  @Override
  public long bytes() throws IOException {
    return stretch.files().get(0).bytes();
  }

  @Override
  public Readings open() throws IOException {
    return new Reader(stretch, isFirst);
  }

  private static final class Reader implements Readings {
    private final Sequence sequence;
    private final Rows rows;
    private final Map<String, Clock> clocks = new HashMap<>();
    private final Queue<Reading> ready = new ArrayDeque<>();
    private @Nullable Frame begun;
    private Detections.Builder boxes = Detections.builder();
    private boolean ended;

    Reader(Sequence sequence, boolean isFirst) throws IOException {
      this.sequence = sequence;
      rows = sequence.files().get(0).open(sequence.settings(), true);
      if (isFirst && !rows.columns().has(Field.CAMERA)) {
        ready.add(Frame.builder(sequence.name(), 0, 0).build());
      }
    }

    @Override
    public @Nullable Reading next() throws IOException {
      while (ready.isEmpty() && !ended) {
        Row row = rows.next();
        if (row == null) {
          ended = true;
          finish();
        } else {
          add(row);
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

    private void add(Row row) {
      String camera = rows.columns().has(Field.CAMERA) ? null : sequence.name();
      try {
        camera = rows.camera(row, sequence.name());
        long number = rows.frame(row, clocks.computeIfAbsent(camera, sequence::clock));
        long time = rows.time(row);
        if (begun == null
            || begun.number() != number
            || begun.timestamp() != time
            || !begun.camera().equals(camera)
            || boxes.size() == MOST_BOXES) {
          finish();
          begun =
              Frame.builder(camera, number, time)
                  .origin(new Origin(row.source().place(), null))
                  .build();
        }
        rows.addTo(boxes, row, camera, ready::add);
      } catch (BadRowException e) {
        ready.add(Rows.letter(Reason.UNREADABLE_RECORD, e.getMessage(), camera, row));
      }
    }

    private void finish() {
      if (begun != null) {
        ready.add(begun.toBuilder().detections(boxes.build()).build());
        boxes = Detections.builder(boxes.size());
      }
    }
  }
}
