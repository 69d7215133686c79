package io.tracklet.core.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.CameraState;
import io.tracklet.core.Tracker;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EmbeddingScreenTest {
  @Property(tries = 200, seed = "1")
  void embeddingsThatAreLeftBehindGiveTheSameLetters(@ForAll long seed) {
    Random random = new Random(seed);
    List<Frame> frames = new ArrayList<>();
    int usual = 4;
    for (int number = 0; number < 40; number++) {
      usual += random.nextInt(15) == 0 ? 1 : 0;
      Detections.Builder boxes = Detections.builder();
      for (int i = 0; i < 3; i++) {
        float[] embedding = new float[random.nextInt(20) == 0 ? 2 : usual];
        embedding[0] = random.nextInt(20);
        boxes.add(i, 0, 9, 9, 1).embedding(random.nextInt(4) == 0 ? null : embedding);
      }
      frames.add(Frame.builder("door", number, number).detections(boxes.build()).build());
    }
    List<Frame> light =
        frames.stream()
            .map(frame -> Objects.requireNonNullElse(EmbeddingMarks.leaveBehind(frame), frame))
            .toList();

    assertThat(light).anyMatch(frame -> !frame.origin().notes().isEmpty());
    assertThat(letters(light)).isEqualTo(letters(frames));
  }

  private static List<DeadLetter> letters(List<Frame> frames) {
    Tracker tracker = Tracker.of("bytetrack", Map.of());
    CameraState state = new CameraState();
    return frames.stream()
        .flatMap(frame -> tracker.step(state, frame).deadLetters().stream())
        .toList();
  }
}
