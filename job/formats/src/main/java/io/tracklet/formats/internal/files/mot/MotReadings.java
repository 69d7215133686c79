package io.tracklet.formats.internal.files.mot;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** The second pass over a sequence: hands each row to its camera, and takes the frames due. */
final class MotReadings implements Readings {
  private final Sequence sequence;
  private final MotRows rows;
  private final Map<String, Timeline> timelines = new TreeMap<>();
  private final Queue<Reading> letters = new ArrayDeque<>();
  private final Queue<Timeline> due = new ArrayDeque<>();
  private final Images images;
  private final @Nullable StoredEmbeddings embeddings;
  private final Warps warps;

  /** Null if every camera's rows are in order. */
  private final @Nullable SortedRows sorted;

  private boolean allRead;
  private boolean ended;

  MotReadings(Sequence sequence, Map<String, Numbering> numberings) throws IOException {
    this.sequence = sequence;
    warps = Warps.read(sequence, letters::add);
    sorted =
        numberings.values().stream().allMatch(Numbering::isAscending) ? null : new SortedRows();
    startTimelines(numberings);
    images = new Images(sequence, numberings.keySet());
    rows = new MotRows(sequence);
    Path npy = sequence.npy();
    try {
      embeddings = npy == null ? null : new StoredEmbeddings(npy, sequence);
    } catch (IOException e) {
      rows.close();
      throw e;
    }
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (letters.isEmpty()) {
      if (!due.isEmpty()) {
        Reading reading = due.element().poll();
        if (reading instanceof Frame frame) {
          return withLooks(frame, due.element().index(frame));
        } else if (reading != null) {
          return reading;
        }
        due.remove();
      } else if (ended) {
        return null;
      } else if (allRead) {
        takeSortedRow();
      } else {
        readRow();
      }
    }
    return letters.remove();
  }

  @Override
  public void close() throws IOException {
    try (embeddings;
        sorted) {
      rows.close();
    }
  }

  /** Done last, so that frames that wait for their turn hold no images or embeddings. */
  private Frame withLooks(Frame frame, long index) throws IOException {
    Frame pictured = images.addTo(frame, index, letters::add);
    return embeddings == null ? pictured : embeddings.addTo(pictured, letters::add);
  }

  private void startTimelines(Map<String, Numbering> numberings) {
    numberings.forEach(
        (camera, numbering) ->
            timelines.put(camera, new Timeline(camera, sequence, numbering, warps)));
  }

  /** Ends the timelines when no such row is left. */
  private void takeSortedRow() throws IOException {
    Frame row = sorted == null ? null : sorted.next();
    if (row == null) {
      ended = true;
      timelines.values().forEach(Timeline::end);
      due.addAll(timelines.values());
      return;
    }
    Timeline timeline = Objects.requireNonNull(timelines.get(row.camera()));
    var detections = timeline.roomIn(row.number(), row.origin()::place);
    if (detections != null) {
      SortedRows.addTo(detections, row);
    }
    due.add(timeline);
  }

  private void readRow() throws IOException {
    Row row = rows.next();
    if (row == null) {
      allRead = true;
      if (sorted != null) {
        startTimelines(sorted.finish());
      }
      return;
    }
    String camera = rows.columns().has(Field.CAMERA) ? null : sequence.name();
    try {
      camera = rows.camera(row);
      long frame = rows.frame(row, camera);
      Timeline timeline = timelines.get(camera);
      if (timeline == null) {
        throw new BadRowException("camera", camera, "the file has changed while it was read");
      } else if (sorted != null) {
        Detections.Builder box = Detections.builder(1);
        rows.addTo(box, row, camera, letters::add);
        sorted.add(camera, frame, box.build(), row.source().place());
        return;
      }
      var detections = timeline.roomIn(frame, row.source()::place);
      if (detections != null) {
        rows.addTo(detections, row, camera, letters::add);
      }
      due.add(timeline);
    } catch (BadRowException e) {
      letters.add(MotRows.letter(Reason.UNREADABLE_RECORD, e.getMessage(), camera, row));
    }
  }
}
