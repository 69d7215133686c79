package io.tracklet.cli.live;

import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.ResultListener;
import io.tracklet.viewer.internal.Recording;
import java.util.ArrayList;
import java.util.List;

/** What the demo has read of the job's topics. */
final class Consumed implements ResultListener {
  final List<TrackedFrame> frames = new ArrayList<>();
  final List<TrackEvent> events = new ArrayList<>();
  final List<IdentifiedFrame> identities = new ArrayList<>();
  final List<PlaceEvent> placeEvents = new ArrayList<>();

  @Override
  public void add(TrackedFrame frame) {
    frames.add(frame);
  }

  @Override
  public void add(TrackEvent event) {
    events.add(event);
  }

  @Override
  public void add(IdentifiedFrame frame) {
    identities.add(frame);
  }

  @Override
  public void add(PlaceEvent event) {
    placeEvents.add(event);
  }

  /** How many tracks and identities records have come. */
  int records() {
    return frames.size() + identities.size();
  }

  Recording recording() {
    Recording recording = new Recording();
    frames.forEach(recording::add);
    identities.forEach(recording::add);
    events.forEach(recording::add);
    placeEvents.forEach(recording::add);
    return recording;
  }
}
