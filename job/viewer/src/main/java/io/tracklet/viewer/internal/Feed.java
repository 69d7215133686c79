package io.tracklet.viewer.internal;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the live page knows of one camera or site. */
final class Feed {
  private static final Duration SHOWN = Duration.ofMinutes(1);

  /** The other topics may run ahead of the tracks. */
  private static final Duration KEPT = Duration.ofMinutes(2);

  /** A camera's line in the overview. Its rate is by its own timestamps, and 0 if not known. */
  record Row(
      String name,
      @Nullable String site,
      double rate,
      int tracks,
      long heard,
      boolean tracked,
      List<Letters.Pile> letters) {}

  final Recent<TrackedFrame> frames = new Recent<>(SHOWN);
  final Recent<TrackEvent> events = new Recent<>(KEPT);
  final Recent<IdentifiedFrame> identities = new Recent<>(KEPT);
  final Recent<PlaceEvent> passages = new Recent<>(KEPT);
  final Recent<Frame> detections = new Recent<>(KEPT);
  final Map<String, Tally> tallies = new TreeMap<>();
  final Letters letters = new Letters();
  @Nullable String site;
  long heard;
  private @Nullable Long timestamp;
  private double period;
  private int tracks;

  void add(TrackedFrame frame, int allowance) {
    long step = timestamp == null ? 0 : frame.timestamp() - timestamp;
    if (step > 0 && step <= SHOWN.toMillis()) {
      period += period == 0 ? step : (step - period) / 16;
    }
    timestamp = frame.timestamp();
    tracks = frame.tracks().size();
    frames.add(frame, frame.timestamp(), tracks, allowance);
  }

  void add(TrackEvent event, int allowance) {
    if (event.reason() == TrackEvent.Reason.CAMERA_IDLE
        && timestamp != null
        && event.timestamp() >= timestamp) {
      tracks = 0;
    }
    events.add(event, event.timestamp(), 0, allowance);
  }

  List<Recent<?>> all() {
    return List.of(frames, events, identities, passages, detections);
  }

  Row row(String name) {
    return new Row(
        name,
        site,
        period == 0 ? 0 : 1000 / period,
        tracks,
        heard,
        timestamp != null,
        letters.piles());
  }

  Reel reel(String name) {
    return new Reel(
        name,
        frames.list(),
        events.list(),
        identities.list(),
        passages.list(),
        detections.list(),
        List.of());
  }

  Map<String, Tally> copyOfTallies() {
    Map<String, Tally> copy = new TreeMap<>();
    tallies.forEach((place, tally) -> copy.put(place, tally.copy()));
    return copy;
  }
}
