package io.tracklet.flink.internal.metrics;

import io.tracklet.core.internal.notices.Notices;
import io.tracklet.core.model.DeadLetter;
import java.util.EnumMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** Counts dead letters by reason. Every reason is there from the start, so that rates work. */
public final class DeadLetterCounts {
  private final MetricGroup group;
  private final Map<DeadLetter.Reason, Counter> counters = new EnumMap<>(DeadLetter.Reason.class);

  public DeadLetterCounts(MetricGroup operator) {
    group = operator.addGroup(TrackMetrics.GROUP);
    for (DeadLetter.Reason reason : DeadLetter.Reason.values()) {
      counter(reason);
    }
  }

  public void count(DeadLetter letter) {
    Counter counter = counter(letter.reason());
    counter.inc();
    boolean isNotice = Notices.REASONS.contains(letter.reason());
    if (isNotice || counter.getCount() == 1) {
      News.letter(group, letter, isNotice);
    }
  }

  private Counter counter(DeadLetter.Reason reason) {
    return counters.computeIfAbsent(
        reason, code -> group.addGroup("reason", code.name()).counter("deadLetters"));
  }
}
