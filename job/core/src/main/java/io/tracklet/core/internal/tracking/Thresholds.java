package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.CONFIRM_HITS;
import static io.tracklet.core.internal.options.TrackerOptions.START_OVERLAP;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.WARM_UP;
import static io.tracklet.core.internal.options.TrackerOptions.mixesLabels;

import io.tracklet.core.internal.options.Options;

/**
 * A high detection starts a track, so many in a row confirm it, and a miss before that drops it.
 */
public final class Thresholds implements Admission {
  private final float startScore;
  private final double startOverlap;
  private final int confirmHits;
  private final int warmUp;
  private final boolean mixLabels;

  public Thresholds(Options options) {
    startScore = options.isLearned(START_SCORE) ? -Float.MAX_VALUE : options.score(START_SCORE);
    startOverlap = options.get(START_OVERLAP);
    confirmHits = options.get(CONFIRM_HITS);
    warmUp = options.get(WARM_UP);
    mixLabels = mixesLabels(options);
  }

  /** New tracks do not take their detections, so that they cannot keep each other from starting. */
  @Override
  public boolean starts(Scene scene, int sighting) {
    Sightings sightings = scene.sightings;
    return sightings.isHigh(sighting)
        && sightings.score(sighting) >= startScore
        && (startOverlap == 1 || !sightings.overlapsTaken(sighting, startOverlap, mixLabels));
  }

  @Override
  public Verdict judge(Scene scene, Track track) {
    if (!track.isMatched()) {
      return Verdict.DROP;
    }
    return track.hits >= confirmHits || scene.roster.records <= warmUp
        ? Verdict.CONFIRM
        : Verdict.WAIT;
  }
}
