package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.MOMENTUM_SPAN;
import static io.tracklet.core.internal.options.TrackerOptions.MOMENTUM_WEIGHT;

import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Box;

/** OC-SORT's momentum: a track prefers the detections that lie the way that it has been going. */
public final class Momentum {
  private static final int LONGEST_SPAN = 100;

  private final double weight;
  private final Span span;

  public Momentum(Options options) {
    weight = options.get(MOMENTUM_WEIGHT);
    span = options.get(MOMENTUM_SPAN);
  }

  /** What to add to a pair's IoU: weight · score · (π/2 − θ) / π. */
  public double bonus(Scene scene, Track track, int sighting) {
    Trail trail = track.trail;
    if (trail == null) {
      return 0;
    }
    Trail.Point from = trail.since(scene.roster.present() - frames(scene));
    Box box = scene.sightings.box(sighting);
    double wentX = trail.last().x() - trail.first().x();
    double wentY = trail.last().y() - trail.first().y();
    double goesX = (float) Boxes.centreX(box) - from.x();
    double goesY = (float) Boxes.centreY(box) - from.y();
    double lengths = Math.sqrt((wentX * wentX + wentY * wentY) * (goesX * goesX + goesY * goesY));
    if (lengths == 0) {
      return 0;
    }
    double cosine = Math.max(-1, Math.min(1, (wentX * goesX + wentY * goesY) / lengths));
    return weight * scene.sightings.score(sighting) * StrictMath.asin(cosine) / Math.PI;
  }

  /** Notes this frame's observations. The detection that starts a track is not one. */
  public void remember(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.isMatched() && track.isObserved()) {
        if (track.trail == null) {
          track.trail = new Trail();
        }
        track.trail.add(track.seenFrame, track.seen(), frames(scene));
      }
    }
  }

  private long frames(Scene scene) {
    return Math.min(span.frames(scene.fps), LONGEST_SPAN);
  }
}
