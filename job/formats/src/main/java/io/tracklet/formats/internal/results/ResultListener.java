package io.tracklet.formats.internal.results;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;

/** Takes what a replay or the job wrote. */
public interface ResultListener {
  void add(TrackedFrame frame);

  void add(TrackEvent event);

  void add(IdentifiedFrame frame);

  default void add(PlaceEvent event) {}

  default void add(Count count) {}

  default void add(DeadLetter letter) {}
}
