package io.tracklet.viewer.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;

/** The newest records of one kind, as far as a span of their own time and an allowance reach. */
final class Recent<T> {
  /** In milliseconds. A longer step counts as this, so that one wild timestamp drops little. */
  private static final long LONGEST_STEP = 5_000;

  private record Kept<T>(T record, long time, int weight) {}

  private final ArrayDeque<Kept<T>> kept = new ArrayDeque<>(1);
  private final long span;
  private long timestamp;
  private long time;
  private int weight;
  private long dropped;

  Recent(Duration span) {
    this.span = span.toMillis();
  }

  /** The allowance counts records and their boxes. */
  void add(T record, long timestamp, int boxes, int allowance) {
    time += Math.max(0, Math.min(LONGEST_STEP, timestamp - this.timestamp));
    this.timestamp = timestamp;
    kept.add(new Kept<>(record, time, 1 + boxes));
    weight += 1 + boxes;
    trim(allowance);
  }

  void trim(int allowance) {
    while (!kept.isEmpty() && (weight > allowance || time - kept.getFirst().time > span)) {
      weight -= kept.removeFirst().weight;
      dropped++;
    }
  }

  List<T> list() {
    return kept.stream().map(Kept::record).toList();
  }

  long dropped() {
    return dropped;
  }

  int weight() {
    return weight;
  }
}
