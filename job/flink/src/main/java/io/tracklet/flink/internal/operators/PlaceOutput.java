package io.tracklet.flink.internal.operators;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.flink.internal.metrics.TrackMetrics;
import io.tracklet.flink.internal.state.Types;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.OutputTag;

/** Sends on what a camera's or a site's places give, and counts it. */
final class PlaceOutput {
  static final OutputTag<PlaceEvent> EVENTS = new OutputTag<>("place-events", Types.PLACE_EVENT);
  static final OutputTag<Count> COUNTS = new OutputTag<>("counts", Types.COUNT);

  private final Map<PlaceEvent.Type, Counter> events = new EnumMap<>(PlaceEvent.Type.class);
  private final Counter rows;

  PlaceOutput(MetricGroup operator) {
    MetricGroup group = operator.addGroup(TrackMetrics.GROUP);
    rows = group.counter("countRows");
    for (PlaceEvent.Type type : PlaceEvent.Type.values()) {
      events.put(type, group.addGroup("type", type.name()).counter("placeEvents"));
    }
  }

  void emit(
      List<PlaceEvent> some, List<Count> counts, KeyedProcessFunction<?, ?, ?>.Context context) {
    for (PlaceEvent event : some) {
      Objects.requireNonNull(events.get(event.type())).inc();
      context.output(EVENTS, event);
    }
    for (Count count : counts) {
      rows.inc();
      context.output(COUNTS, count);
    }
  }
}
