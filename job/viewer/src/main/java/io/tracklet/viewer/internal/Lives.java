package io.tracklet.viewer.internal;

import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A camera's tracks, numbered from 0 as they appear, and their events. */
final class Lives {
  /** A track, with the last label that it had. */
  record Life(@Nullable String label) {}

  /** An event at a place in the camera's frames. */
  record Moment(int at, int track, TrackEvent.Type type, TrackEvent.@Nullable Reason reason) {}

  private final Reel reel;
  private final Map<Long, Integer> numbers = new LinkedHashMap<>();
  private final List<Life> tracks = new ArrayList<>();
  private final List<Integer> firstSeen = new ArrayList<>();
  private final List<Integer> lastSeen = new ArrayList<>();
  private final List<Moment> gaps = new ArrayList<>();

  Lives(Reel reel) {
    this.reel = reel;
    for (int at = 0; at < reel.frames().size(); at++) {
      for (TrackedBox box : reel.frames().get(at).tracks()) {
        see(box, at);
      }
    }
  }

  int number(long id) {
    return Objects.requireNonNull(numbers.get(id));
  }

  List<Life> tracks() {
    return tracks;
  }

  /** In order of frame: the recorded ones, or else what the gaps in the tracks suggest. */
  List<Moment> events() {
    return (reel.events().isEmpty() ? derived() : recorded())
        .stream().sorted(Comparator.comparingInt(Moment::at)).toList();
  }

  private void see(TrackedBox box, int at) {
    int track = numbers.computeIfAbsent(box.id(), id -> tracks.size());
    if (track == tracks.size()) {
      tracks.add(new Life(box.label()));
      firstSeen.add(at);
      lastSeen.add(at);
    }
    tracks.set(track, new Life(box.label()));
    int missed = lastSeen.set(track, at) + 1;
    if (missed < at) {
      gaps.add(new Moment(missed, track, TrackEvent.Type.LOST, null));
      gaps.add(new Moment(at, track, TrackEvent.Type.RECOVERED, null));
    }
  }

  private List<Moment> derived() {
    List<Moment> events = new ArrayList<>(gaps);
    for (int track = 0; track < tracks.size(); track++) {
      events.add(new Moment(firstSeen.get(track), track, TrackEvent.Type.STARTED, null));
      if (lastSeen.get(track) + 1 < reel.frames().size()) {
        events.add(new Moment(lastSeen.get(track) + 1, track, TrackEvent.Type.ENDED, null));
      }
    }
    return events;
  }

  private List<Moment> recorded() {
    FrameIndex index = new FrameIndex(reel.frames());
    List<Moment> events = new ArrayList<>();
    for (TrackEvent event : reel.events()) {
      Integer track = numbers.get(event.id());
      if (track != null) {
        index
            .of(event.frame(), event.timestamp(), firstSeen.get(track))
            .ifPresent(at -> events.add(new Moment(at, track, event.type(), event.reason())));
      }
    }
    return events;
  }
}
