package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.motion.MotionModel;
import io.tracklet.core.model.Box;

/**
 * OC-SORT's re-update. A filter stays as it was at its track's latest detection, and predictions
 * are made on a copy. A match after misses runs it along the straight line to the new detection.
 */
public final class Retracing {
  /** A longer line is walked in longer strides, so that no buffer makes a match slow. */
  private static final long MOST_STRIDES = 100;

  private final MotionModel model;
  private final Motion motion;
  private final BoxFilter ahead = new BoxFilter();

  public Retracing(MotionModel model, Motion motion) {
    this.model = model;
    this.motion = motion;
  }

  public void predict(Scene scene) {
    for (Track track : scene.tracks) {
      ahead.set(track.filter);
      model.predict(ahead, (double) scene.unseen(track), 1);
      motion.place(track, ahead);
    }
  }

  public void correct(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.isMatched()) {
        retrace(track, scene.sightings.box(track.match), scene.unseen(track));
        motion.place(track, track.filter);
      }
    }
  }

  private void retrace(Track track, Box to, long frames) {
    long strides = track.misses > 0 && track.isObserved() ? Math.min(frames, MOST_STRIDES) : 1;
    for (long stride = 1; stride <= strides; stride++) {
      long length = frames * stride / strides - frames * (stride - 1) / strides;
      model.predict(track.filter, (double) length, 1);
      model.correct(track.filter, Boxes.between(track.seen(), to, stride / (double) strides), 1);
    }
    if (strides > 1) {
      // The line's end is one observation, and the detection itself another, as for the authors.
      model.correct(track.filter, to, 1);
    }
  }
}
