package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A table's fragments in order of their keys, where there is no engine to sort them. Each pass over
 * the table keeps the next ones, as many as there is room for.
 */
final class InPasses implements Readings {
  static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private final TableInput table;
  private final long mostBytes;
  private final NavigableMap<Long, Queue<Frame>> kept = new TreeMap<>();
  private @Nullable Readings pass;
  private long bytes;

  /** The keys of this pass: from the one, up to and with the other. */
  private long lowest;

  private long highest = -1;

  InPasses(TableInput table, long mostBytes) {
    this.table = table;
    this.mostBytes = mostBytes;
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (pass != null || (kept.isEmpty() && highest < Long.MAX_VALUE)) {
      if (pass == null) {
        lowest = highest + 1;
        highest = Long.MAX_VALUE;
        bytes = 0;
        pass = table.fragments();
      }
      Reading reading = pass.next();
      if (reading instanceof Frame fragment) {
        keep(fragment);
      } else if (reading == null) {
        close();
      } else if (lowest == 0) {
        return reading;
      }
    }
    var first = kept.firstEntry();
    if (first != null && first.getValue().size() == 1) {
      kept.pollFirstEntry();
    }
    return first == null ? null : first.getValue().remove();
  }

  @Override
  public void close() throws IOException {
    if (pass != null) {
      pass.close();
      pass = null;
    }
  }

  private void keep(Frame fragment) {
    long key = table.keyOf(fragment);
    if (key >= lowest && key <= highest) {
      kept.computeIfAbsent(key, any -> new ArrayDeque<>(1)).add(fragment);
      bytes += roughBytes(fragment);
    }
    while (bytes > mostBytes && kept.size() > 1) {
      var last = kept.pollLastEntry();
      highest = last.getKey() - 1;
      bytes -= last.getValue().stream().mapToLong(InPasses::roughBytes).sum();
    }
  }

  private static long roughBytes(Frame fragment) {
    long bytes = 600;
    for (int i = 0; i < fragment.detections().size(); i++) {
      float[] embedding = fragment.detections().embedding(i);
      bytes += 100 + (embedding == null ? 0 : (long) Float.BYTES * embedding.length);
    }
    return bytes;
  }
}
