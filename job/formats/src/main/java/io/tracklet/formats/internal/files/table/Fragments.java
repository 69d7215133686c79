package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.files.Part;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.SeqInfo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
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
public record Fragments(Sequence stretch, boolean isFirst, boolean timed) implements Part {
  private static final int MOST_BOXES = 1000;

  /** Rows that are in order, as frames of up to as many boxes as a frame may have. */
  public static Readings of(Rows rows, String name, ReadSettings settings) {
    Sequence sequence = new Sequence(name, List.of(), SeqInfo.NONE, null, null, null, settings);
    return new Reader(rows, sequence, false, true);
  }

  @Override
  public long bytes() throws IOException {
    return stretch.files().get(0).bytes();
  }

  @Override
  public Readings open() throws IOException {
    Rows rows = stretch.files().get(0).open(stretch.settings(), true);
    if (!timed) {
      rows.ignoreTimes();
    }
    return new Reader(rows, stretch, isFirst, false);
  }

  private static final class Reader implements Readings {
    private final Sequence sequence;
    private final Rows rows;
    private final int mostBoxes;

    /** Whether nothing will join the fragments, so that rows of one frame must stay together. */
    private final boolean whole;

    private final Map<String, Clock> clocks = new HashMap<>();
    private final Queue<Reading> ready = new ArrayDeque<>();
    private @Nullable Frame begun;
    private Detections.Builder boxes = Detections.builder();
    private boolean ended;

    Reader(Rows rows, Sequence sequence, boolean isFirst, boolean whole) {
      this.rows = rows;
      this.sequence = sequence;
      this.whole = whole;
      mostBoxes = whole ? sequence.settings().limits().detections() : MOST_BOXES;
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
        } else if (row.value(0) instanceof DeadLetter letter) {
          ready.add(letter);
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
        Clock clock = clocks.computeIfAbsent(camera, sequence::clock);
        long number = rows.frame(row, clock);
        long time = rows.hasTimes() ? rows.time(row) : clock.timeAfter(number);
        if (begun == null
            || begun.number() != number
            || (begun.timestamp() != time && !whole)
            || !begun.camera().equals(camera)
            || boxes.size() == mostBoxes) {
          finish();
          begun = Frame.builder(camera, number, time).origin(rows.origin(row)).build();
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
