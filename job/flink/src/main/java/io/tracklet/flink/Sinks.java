package io.tracklet.flink;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.operators.Outputs;
import org.apache.flink.api.connector.sink2.Sink;
import org.jspecify.annotations.Nullable;

/**
 * Where the job's output goes. One camera's records reach one writer of each sink, in order. The
 * sinks that only some jobs need are added with the {@code with} methods, which give a copy.
 */
public final class Sinks {
  final Outputs outputs;

  /** The sinks that every job needs. */
  public Sinks(Sink<TrackedFrame> tracks, Sink<TrackEvent> events, Sink<DeadLetter> deadLetters) {
    outputs = new Outputs(tracks, events, deadLetters, null, null, null, null);
  }

  private Sinks(
      Outputs needed,
      @Nullable Sink<IdentifiedFrame> identities,
      @Nullable Sink<TrackedFrame> globalTracks,
      @Nullable Sink<PlaceEvent> placeEvents,
      @Nullable Sink<Count> counts) {
    outputs =
        new Outputs(
            needed.tracks(),
            needed.events(),
            needed.deadLetters(),
            identities,
            globalTracks,
            placeEvents,
            counts);
  }

  /** Adds a sink for the sites' global ids. A job without a site does not use it. */
  public Sinks withIdentities(Sink<IdentifiedFrame> sink) {
    return new Sinks(
        outputs, sink, outputs.globalTracks(), outputs.placeEvents(), outputs.counts());
  }

  /** Adds a sink for the tracks of the sites' cameras, with global ids in place of their own. */
  public Sinks withGlobalTracks(Sink<TrackedFrame> sink) {
    return new Sinks(outputs, outputs.identities(), sink, outputs.placeEvents(), outputs.counts());
  }

  /** Adds a sink for what happens at lines and in zones. */
  public Sinks withPlaceEvents(Sink<PlaceEvent> sink) {
    return new Sinks(outputs, outputs.identities(), outputs.globalTracks(), sink, outputs.counts());
  }

  /** Adds a sink for the counts of lines and zones. */
  public Sinks withCounts(Sink<Count> sink) {
    return new Sinks(
        outputs, outputs.identities(), outputs.globalTracks(), outputs.placeEvents(), sink);
  }
}
