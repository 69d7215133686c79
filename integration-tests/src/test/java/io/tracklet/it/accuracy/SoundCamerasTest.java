package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.notices.Notices;
import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.Run;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public data and the simulator's scenes get no notice that is not true. */
class SoundCamerasTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "basketball",
        "crossing-yolo",
        "dance-val",
        "fisheye",
        "kitti-car-lidar",
        "kitti-car-rrc",
        "kitti-ped-rrc",
        "mot15",
        "mot17-dpm",
        "mot17-val",
        "people-yolo",
        "wildtrack"
      })
  void aSetGetsNone(String set) {
    for (Sequence sequence : Sequence.of(set)) {
      assertQuiet(sequence.frames());
    }
  }

  @Test
  void simulatedScenesGetNone() {
    Scene.cameras(4, SceneSettings.DEFAULT.withPan(true))
        .forEach(scene -> assertQuiet(scene.frames()));
  }

  private static void assertQuiet(List<Frame> frames) {
    for (String algorithm : List.of("tracklet", "bytetrack")) {
      assertThat(Run.of(algorithm).send(frames).end().deadLetters)
          .as(algorithm)
          .noneMatch(letter -> Notices.REASONS.contains(letter.reason()));
    }
  }
}
