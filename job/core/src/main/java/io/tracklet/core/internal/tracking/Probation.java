package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.CONFIRM_HITS;
import static io.tracklet.core.internal.options.TrackerOptions.HIGH_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_TENTATIVE;
import static io.tracklet.core.internal.options.TrackerOptions.START_OVERLAP;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.WARM_UP;
import static io.tracklet.core.internal.options.TrackerOptions.mixesLabels;

import io.tracklet.core.internal.learning.ScoreScale;
import io.tracklet.core.internal.learning.Share;
import io.tracklet.core.internal.options.Options;

/**
 * Confirms a track on evidence over time. Each detection adds what its confidence has above par,
 * and par is higher on a camera whose tentative tracks often come to nothing.
 */
public final class Probation implements Admission {
  /** The confidence below which a detection only carries a track on. */
  private static final double LEAST = 0.3;

  private static final double PAR = 0.59;
  private static final double PAR_OF_FALSE_STARTS = 0.45;

  /** A false start counts only if its confidence was this high. */
  private static final double PROMISING = 0.5;

  /** An overlap above this with a better detection raises par, for it may be a double. */
  private static final double CLEAR = 0.15;

  private static final double PAR_OF_OVERLAP = 0.66;

  /** Frames that are further apart are less alike, so each second between them adds weight. */
  private static final double WEIGHT_OF_TIME = 3.4;

  private static final double ENOUGH = 0.51;
  private static final double MOST_AGAINST = 0.26;

  /**
   * One detection is enough this far above par, and never below the camera's usual score. On a
   * camera this slow, waiting costs too much, and less is enough.
   */
  private static final double AT_ONCE = 0.36;

  private static final double AT_ONCE_IF_SLOW = 0.15;
  private static final double SLOW_SECONDS = 0.3;

  /** A track with nearly every frame of so many seconds is real, however low its scores. */
  private static final double STEADY_SECONDS = 1.5;

  private static final double STEADY_SHARE = 0.9;
  private static final int STEADY_HITS = 6;

  /** How long a tentative track may be missed. */
  private static final double GRACE_SECONDS = 0.21;

  private final double startOverlap;
  private final int warmUp;
  private final boolean mixLabels;

  private Probation(Options options) {
    startOverlap = options.get(START_OVERLAP);
    warmUp = options.get(WARM_UP);
    mixLabels = mixesLabels(options);
  }

  /** This, unless the user has said what starts a track, or wants to see the tentative ones. */
  public static Admission unlessOverruled(Options options) {
    return isOverruled(options) ? new Thresholds(options) : new Probation(options);
  }

  /** A camera's first track needs a score above this, whichever admission its options choose. */
  public static float firstScore(Options options) {
    ScoreScale unlearned = new ScoreScale();
    return isOverruled(options) ? new Bands(options).high(unlearned) : unlearned.score(LEAST);
  }

  private static boolean isOverruled(Options options) {
    return !options.isLearned(HIGH_SCORE)
        || !options.isLearned(START_SCORE)
        || !options.isLearned(CONFIRM_HITS)
        || options.get(REPORT_TENTATIVE);
  }

  @Override
  public boolean starts(Scene scene, int sighting) {
    return scene.sightings.confidence(sighting) > LEAST
        && scene.sightings.overlapWithBetter(sighting, startOverlap, mixLabels) <= startOverlap;
  }

  @Override
  public Verdict judge(Scene scene, Track track) {
    Share falseStarts = scene.habits().falseStarts();
    if (!track.isMatched()) {
      boolean hasEarnedGrace = track.history().evidence > 0 || track.misses < track.hits;
      if (hasEarnedGrace && track.history().unseen <= GRACE_SECONDS) {
        return Verdict.WAIT;
      } else if (track.history().confidence > PROMISING) {
        falseStarts.add(true);
      }
      return Verdict.DROP;
    }
    double overlap = scene.sightings.overlapWithBetter(track.match, CLEAR, mixLabels);
    if (overlap > startOverlap) {
      return Verdict.DROP;
    }
    double par =
        PAR
            + PAR_OF_FALSE_STARTS * (falseStarts.value() - 0.5)
            + PAR_OF_OVERLAP * (overlap - CLEAR);
    if (!isProven(scene, track, par) && !(overlap == CLEAR && isSteady(scene, track))) {
      return Verdict.WAIT;
    }
    if (track.hits > 2) {
      falseStarts.add(false);
    }
    return Verdict.CONFIRM;
  }

  /** The second frame shows whether a track that was confirmed by then was a false start. */
  static void review(Scene scene, Track track) {
    if (track.confirmed && track.hits + track.misses == 2) {
      scene.habits().falseStarts().add(!track.isMatched());
    }
  }

  private boolean isProven(Scene scene, Track track, double par) {
    double confidence = scene.sightings.confidence(track.match);
    double abovePar = confidence - par;
    History history = track.history();
    double seconds = Math.min(scene.seconds, 1);
    history.evidence =
        (float)
            (Math.max(history.evidence, -MOST_AGAINST) + abovePar * (1 + WEIGHT_OF_TIME * seconds));
    if (scene.roster.records <= warmUp && abovePar > 0 && scene.sightings.isHigh(track.match)) {
      return true;
    }
    if (track.isObserved()) {
      return history.evidence > ENOUGH;
    }
    return confidence
        > (seconds > SLOW_SECONDS ? par + AT_ONCE_IF_SLOW : Math.max(par, PAR) + AT_ONCE);
  }

  private static boolean isSteady(Scene scene, Track track) {
    double life = track.history().life;
    return life >= STEADY_SECONDS
        && track.hits >= STEADY_HITS
        && track.hits * scene.seconds > STEADY_SHARE * life;
  }
}
