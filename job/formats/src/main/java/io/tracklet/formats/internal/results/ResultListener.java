package io.tracklet.formats.internal.results;

import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;

/** Takes what a replay wrote. */
public interface ResultListener {
  void add(TrackedFrame frame);

  void add(TrackEvent event);

  void add(IdentifiedFrame frame);
}
