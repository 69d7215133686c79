package io.tracklet.viewer.internal;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One camera's records, each kind in the order in which it was written.
 *
 * @param detections what the camera sent, where that is at hand
 */
public record Reel(
    String camera,
    List<TrackedFrame> frames,
    List<TrackEvent> events,
    List<IdentifiedFrame> identities,
    List<PlaceEvent> passages,
    List<Frame> detections,
    List<Flaw> flaws) {

  private static final double USUAL_PERIOD = 1000.0 / 30;

  Reel(String camera) {
    this(
        camera,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        List.of(),
        new ArrayList<>());
  }

  @Nullable String site() {
    return identities.isEmpty() ? null : identities.get(0).site();
  }

  /** Results lack the frames before their first track and after their last. Returns how many. */
  int addFramesOfFlaws() {
    Set<Long> lacking =
        flaws.stream().map(Flaw::frame).collect(Collectors.toCollection(HashSet::new));
    frames.forEach(frame -> lacking.remove(frame.frame()));
    if (!lacking.isEmpty()) {
      TrackedFrame first = frames.get(0);
      TrackedFrame last = frames.get(frames.size() - 1);
      double period =
          last.frame() > first.frame()
              ? (double) (last.timestamp() - first.timestamp()) / (last.frame() - first.frame())
              : USUAL_PERIOD;
      for (long number : lacking) {
        frames.add(
            new TrackedFrame(
                camera,
                number,
                first.timestamp() + Math.round((number - first.frame()) * period),
                List.of()));
      }
      frames.sort(Comparator.comparingLong(TrackedFrame::frame));
    }
    return lacking.size();
  }
}
