package io.tracklet.flink.internal.operators;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import org.apache.flink.api.connector.sink2.Sink;
import org.jspecify.annotations.Nullable;

/**
 * Where the graph's output goes.
 *
 * @param globalTracks for the tracks of the sites' cameras, under their global ids
 */
public record Outputs(
    Sink<TrackedFrame> tracks,
    Sink<TrackEvent> events,
    Sink<DeadLetter> deadLetters,
    @Nullable Sink<IdentifiedFrame> identities,
    @Nullable Sink<TrackedFrame> globalTracks,
    @Nullable Sink<PlaceEvent> placeEvents,
    @Nullable Sink<Count> counts) {}
