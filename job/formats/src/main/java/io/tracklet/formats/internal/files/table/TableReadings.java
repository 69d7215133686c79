package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A table's frames, from fragments that are in order for each camera. */
final class TableReadings implements Readings {
  private final TableInput table;
  private final Readings fragments;
  private final Map<String, Timeline> timelines = new TreeMap<>();
  private final Queue<Timeline> due = new ArrayDeque<>();
  private long order;
  private boolean ended;

  TableReadings(TableInput table, Readings fragments) {
    this.table = table;
    this.fragments = fragments;
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (!due.isEmpty() || !ended) {
      boolean reads = due.isEmpty();
      Reading reading = reads ? read() : due.element().poll();
      if (reading != null) {
        return reading;
      } else if (!reads) {
        due.remove();
      }
    }
    return null;
  }

  /** Gives the next fragment to its camera. Only a dead letter is returned. */
  private @Nullable Reading read() throws IOException {
    Reading reading = fragments.next();
    if (reading instanceof Frame fragment) {
      Timeline timeline = timelines.get(fragment.camera());
      if (timeline == null) {
        timeline = table.timeline(fragment.camera());
        timelines.put(fragment.camera(), timeline);
      }
      timeline.add(table.keyOf(fragment), order++, fragment);
      due.add(timeline);
      return null;
    } else if (reading == null) {
      ended = true;
      timelines.values().forEach(Timeline::end);
      due.addAll(timelines.values());
    }
    return reading;
  }

  @Override
  public void close() throws IOException {
    try (fragments) {
      for (Timeline timeline : timelines.values()) {
        timeline.close();
      }
    }
  }
}
