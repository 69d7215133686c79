package io.tracklet.cli.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.config.CameraOptions;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;

class BestScoresTest {
  private final BestScores scores = new BestScores();

  @Test
  void aCameraWhoseScoresStartNoTrackIsNamed() {
    see("door", 0.1f, 0.9f, 0.2f);
    see("yard", 0.1f, 0.15f);

    assertThat(warning(Map.of()).orElseThrow()).contains("camera yard is 0.15", "above 0.18;");
    assertThat(warning(Map.of("tracklet.tracker.start-score", "0.12"))).isEmpty();

    see("yard", 0.62f);

    assertThat(warning(Map.of())).isEmpty();
    assertThat(warning(Map.of("tracklet.tracker.high-score", "0.65"))).isPresent();
    assertThat(warning(Map.of("tracklet.tracker.start-score", "0.65"))).isPresent();
    assertThat(warning(Map.of("tracklet.cameras.yard.algorithm", "bytetrack")).orElseThrow())
        .contains("above 0.7;");
    assertThat(warning(Map.of("tracklet.cameras.yard.algorithm", "sort"))).isEmpty();
  }

  @Test
  void aCameraWithoutDetectionsIsNot() {
    Detections.Builder spoilt = Detections.builder();
    spoilt.addPlaceholder();
    scores.see(Frame.builder("door", 1, 0).detections(spoilt.build()).build());

    assertThat(warning(Map.of())).isEmpty();
  }

  private void see(String camera, float... values) {
    for (float score : values) {
      Detections one = Detections.builder().add(1, 2, 3, 4, score).build();
      scores.see(Frame.builder(camera, 1, 0).detections(one).build());
    }
  }

  private Optional<String> warning(Map<String, String> settings) {
    return scores.warning(CameraOptions.from(Configuration.fromMap(settings)));
  }
}
