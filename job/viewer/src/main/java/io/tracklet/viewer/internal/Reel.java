package io.tracklet.viewer.internal;

import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.List;

/** One camera's records, each kind in the order in which it was written. */
public record Reel(
    String camera,
    List<TrackedFrame> frames,
    List<TrackEvent> events,
    List<IdentifiedFrame> identities) {
  Reel(String camera) {
    this(camera, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
