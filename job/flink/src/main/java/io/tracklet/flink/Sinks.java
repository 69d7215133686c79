package io.tracklet.flink;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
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
  private final Sink<TrackedFrame> tracks;
  private final Sink<TrackEvent> events;
  private final Sink<DeadLetter> deadLetters;
  private final @Nullable Sink<IdentifiedFrame> identities;
  private final @Nullable Sink<TrackedFrame> globalTracks;

  /** The sinks that every job needs. */
  public Sinks(Sink<TrackedFrame> tracks, Sink<TrackEvent> events, Sink<DeadLetter> deadLetters) {
    this(tracks, events, deadLetters, null, null);
  }

  private Sinks(
      Sink<TrackedFrame> tracks,
      Sink<TrackEvent> events,
      Sink<DeadLetter> deadLetters,
      @Nullable Sink<IdentifiedFrame> identities,
      @Nullable Sink<TrackedFrame> globalTracks) {
    this.tracks = tracks;
    this.events = events;
    this.deadLetters = deadLetters;
    this.identities = identities;
    this.globalTracks = globalTracks;
  }

  /** Adds a sink for the sites' global ids. A job without a site does not use it. */
  public Sinks withIdentities(Sink<IdentifiedFrame> sink) {
    return new Sinks(tracks, events, deadLetters, sink, globalTracks);
  }

  /** Adds a sink for the tracks of the sites' cameras, with global ids in place of their own. */
  public Sinks withGlobalTracks(Sink<TrackedFrame> sink) {
    return new Sinks(tracks, events, deadLetters, identities, sink);
  }

  Outputs outputs() {
    return new Outputs(tracks, events, deadLetters, identities, globalTracks);
  }
}
