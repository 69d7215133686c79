package io.tracklet.cli.kafka;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.replay.StartScore;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.Terminal;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Each camera's best score. The job says nothing of a camera whose scores are all too low. */
final class BestScores {
  private final Map<String, Float> best = new TreeMap<>();

  void see(Frame frame) {
    Detections detections = frame.detections();
    for (int i = 0; i < detections.size(); i++) {
      if (!detections.isPlaceholder(i)) {
        best.merge(frame.camera(), detections.score(i), Math::max);
      }
    }
  }

  /** Tells of the first camera on which a job with these options would start no track. */
  Optional<String> warning(CameraOptions options) {
    for (Map.Entry<String, Float> camera : best.entrySet()) {
      StartScore needed = StartScore.of(options.settings(camera.getKey()));
      if (!needed.isReachedBy(camera.getValue())) {
        return Optional.of(
            "the best score of camera %s is %s. %s These are settings of the job."
                .formatted(
                    Terminal.harmless(camera.getKey()),
                    Decimals.text(camera.getValue()),
                    needed.advice()));
      }
    }
    return Optional.empty();
  }
}
