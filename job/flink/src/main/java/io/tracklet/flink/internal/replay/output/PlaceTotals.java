package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.Count;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.RichMapFunction;

/** Adds up each place's counts, for the summary. */
final class PlaceTotals extends RichMapFunction<Count, Count> {
  static final String NAME = "places";

  private static final long serialVersionUID = 1;

  /** In and out. */
  private final Map<String, long[]> totals = new HashMap<>();

  @Override
  public Count map(Count count) {
    String owner = count.camera() == null ? "site " + count.site() : count.camera();
    long[] sums =
        totals.computeIfAbsent(
            owner + (count.peakOccupancy() == null ? ", line " : ", zone ") + count.place(),
            any -> new long[2]);
    sums[0] += count.in();
    sums[1] += count.out();
    return count;
  }

  /** A place's counts all pass one subtask. */
  @Override
  public void close() {
    ListAccumulator<String> lines = new ListAccumulator<>();
    totals.forEach((place, sums) -> lines.add(place + ": " + sums[0] + " in, " + sums[1] + " out"));
    getRuntimeContext().addAccumulator(NAME, lines);
  }
}
