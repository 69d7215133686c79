package io.tracklet.lab.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.Run;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MistakeTest {
  @Property(seed = "1", tries = 15)
  void theListsAreAsLongAsTheCounts(@ForAll long seed) {
    Scene scene =
        new Scene("door", SceneSettings.DEFAULT.withSeed(seed).withFrames(150).withObjects(25));
    List<TrackedFrame> tracks = Run.of("sort").send(scene.frames()).end().frames;

    Scores scores = scene.truth().score(tracks);
    List<Mistake> mistakes = scene.truth().mistakes(tracks);

    assertThat(scores.idSwitches()).isPositive();
    assertThat(
            Stream.of(Mistake.Kind.values())
                .map(kind -> mistakes.stream().filter(mistake -> mistake.kind() == kind).count()))
        .containsExactly(scores.falseNegatives(), scores.falsePositives(), scores.idSwitches());
  }
}
