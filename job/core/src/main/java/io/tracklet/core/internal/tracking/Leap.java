package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.mixesLabels;

import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;
import java.util.Objects;

/**
 * Follows a move that no filter could foresee, such as a kick. If a sure object has just vanished,
 * and the only one like it far and wide has just appeared, they are the same.
 */
public final class Leap {
  /** In sizes. */
  private static final double REACH = 5;

  /** Boxes are alike if their widths and their heights differ by less than this factor. */
  private static final double ALIKE = 1.33;

  /** In more seconds than these, one object may have gone and another come. */
  private static final double MOMENT = 0.21;

  private static final int NONE = -1;

  private final Kinematics kinematics;
  private final Likeness likeness;
  private final boolean mixLabels;
  private final Rect reach = new Rect();

  public Leap(Options options, Kinematics kinematics, Likeness likeness) {
    this.kinematics = kinematics;
    this.likeness = likeness;
    mixLabels = mixesLabels(options);
  }

  public void match(Scene scene) {
    Sightings sightings = scene.sightings;
    for (Track track : scene.tracks) {
      if (track.isMatched()
          || !hasJustVanished(track)
          || track.history().leaving
          || !sightings.isHighScore(track.score)) {
        continue;
      }
      int sighting = onlyOneLike(sightings, track);
      if (sighting != NONE
          && sightings.isFree(sighting, Band.HIGH)
          && !likeness.tellsApart(scene, track, sighting)) {
        Box box = sightings.box(sighting);
        BoxFilter filter = track.filter;
        filter.allowJump(
            Boxes.centreX(box) - filter.x(),
            kinematics.y(box) - filter.y(),
            track.history().unseen);
        sightings.give(sighting, track);
      }
    }
  }

  /** A new track's velocity is unknown, so it gets its second frame however late that is. */
  private static boolean hasJustVanished(Track track) {
    return track.history().unseen <= MOMENT || (track.misses == 0 && !track.isObserved());
  }

  private int onlyOneLike(Sightings sightings, Track track) {
    Box seen = track.seen();
    double side = 2 * REACH * Boxes.size(seen);
    Hits hits =
        sightings.centredIn(
            reach.setAround(track.box.centreX(), track.box.centreY(), side, side), null);
    int found = NONE;
    for (int i = 0; i < hits.size(); i++) {
      Box box = sightings.box(hits.box(i));
      if (isAlike(box.width(), seen.width())
          && isAlike(box.height(), seen.height())
          && (mixLabels || Objects.equals(track.label, sightings.label(hits.box(i))))) {
        if (found != NONE) {
          return NONE;
        }
        found = hits.box(i);
      }
    }
    return found;
  }

  private static boolean isAlike(double one, double other) {
    return one < ALIKE * other && other < ALIKE * one;
  }
}
