package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.HIGH_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.LOW_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;

import io.tracklet.core.internal.learning.ScoreScale;
import io.tracklet.core.internal.options.Options;
import org.jspecify.annotations.Nullable;

/** The scores at which each {@link Band} begins: as they are set, or on a camera's own scale. */
public final class Bands {
  private static final double HIGH_CONFIDENCE = 0.71;
  private static final double LOW_CONFIDENCE = 0.19;

  private final boolean learnsHigh;
  private final boolean learnsLow;
  private final float high;
  private final float low;

  /** A learned band takes in every score that the user has said may start a track. */
  private final float mostHigh;

  public Bands(Options options) {
    learnsHigh = options.isLearned(HIGH_SCORE);
    learnsLow = options.isLearned(LOW_SCORE);
    high = options.score(HIGH_SCORE);
    low = options.score(LOW_SCORE);
    mostHigh =
        options.isLearned(START_SCORE)
            ? Float.MAX_VALUE
            : Math.nextDown(options.score(START_SCORE));
  }

  /** A score up to which no camera's detection is high, for those who have no camera's state. */
  public float leastHigh() {
    return learnsHigh ? Math.min(ScoreScale.leastScore(HIGH_CONFIDENCE), mostHigh) : high;
  }

  /** Scores above this are high. */
  float high(@Nullable ScoreScale scale) {
    return learnsHigh && scale != null ? Math.min(scale.score(HIGH_CONFIDENCE), mostHigh) : high;
  }

  /** Scores up to this are ignored. */
  float low(@Nullable ScoreScale scale) {
    if (learnsLow && scale != null) {
      return Math.min(scale.score(LOW_CONFIDENCE), high(scale));
    }
    return Math.min(low, high);
  }
}
