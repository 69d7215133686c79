package io.tracklet.core.model;

import java.util.List;

/**
 * What one call of a tracker gave. That is usually one frame, but none for a frame that is refused
 * or held back, and several when held frames are released.
 */
public record Step(
    List<TrackedFrame> frames,
    List<TrackEvent> events,
    List<DeadLetter> deadLetters,
    List<PlaceEvent> placeEvents,
    List<Count> counts) {
  /** A step of a camera without places. */
  public Step(List<TrackedFrame> frames, List<TrackEvent> events, List<DeadLetter> deadLetters) {
    this(frames, events, deadLetters, List.of(), List.of());
  }

  /** Copies the lists. */
  public Step {
    frames = List.copyOf(frames);
    events = List.copyOf(events);
    deadLetters = List.copyOf(deadLetters);
    placeEvents = List.copyOf(placeEvents);
    counts = List.copyOf(counts);
  }
}
