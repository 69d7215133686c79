package io.tracklet.flink.internal.replay;

import static io.tracklet.core.internal.options.TrackerOptions.HIGH_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.tracking.Probation;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.records.draft.Decimals;
import java.util.Map;

/** The two thresholds that a detection must pass to start a track, for telling why none did. */
public record StartScore(float high, float start) {
  /** Takes one camera's {@link CameraOptions#settings}. */
  public static StartScore of(Map<String, String> settings) {
    Options given = CameraOptions.parse(settings);
    Options options = given.over(Algorithms.chosenBy(given).defaults());
    float start = options.isLearned(START_SCORE) ? 0 : options.score(START_SCORE);
    return new StartScore(Probation.firstScore(options), start);
  }

  public boolean isReachedBy(float score) {
    return score > high && score >= start;
  }

  public String advice() {
    return "A track starts only from a score above %s; for lower scores, lower both %s and %s."
        .formatted(
            Decimals.text(Math.max(high, start)),
            JobOptions.of(HIGH_SCORE).key(),
            JobOptions.of(START_SCORE).key());
  }
}
