package io.tracklet.viewer.internal;

import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.ResultListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts back the frames without tracks, for which a table has no rows. */
final class EmptyFrames implements ResultListener {
  private final ResultListener listener;
  private final Map<String, TrackedFrame> latest = new HashMap<>();

  /** Each camera's shortest step so far: 3 for a detector that ran on every third frame. */
  private final Map<String, Long> steps = new HashMap<>();

  EmptyFrames(ResultListener listener) {
    this.listener = listener;
  }

  @Override
  public void add(TrackedFrame frame) {
    TrackedFrame before = latest.put(frame.camera(), frame);
    if (before != null && frame.frame() > before.frame()) {
      long gap = frame.frame() - before.frame();
      long step = steps.merge(frame.camera(), gap, Math::min);
      double period = (double) (frame.timestamp() - before.timestamp()) / gap;
      for (long n = 1; n < gap / step && n <= MotFrames.LONGEST_GAP; n++) {
        long time = before.timestamp() + Math.round(n * step * period);
        listener.add(new TrackedFrame(frame.camera(), before.frame() + n * step, time, List.of()));
      }
    }
    listener.add(frame);
  }

  @Override
  public void add(TrackEvent event) {
    listener.add(event);
  }

  @Override
  public void add(PlaceEvent event) {
    listener.add(event);
  }

  @Override
  public void add(IdentifiedFrame frame) {
    listener.add(frame);
  }
}
