package io.tracklet.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.cli.Main;
import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.Run;
import io.tracklet.flink.internal.operators.PassThrough;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  private final Footage footage =
      new Footage(
          Scene.cameras(2, SceneSettings.DEFAULT.withFrames(50).withObjects(5)).stream()
              .map(Scene::frames)
              .toList());

  @Test
  void benchCorePrintsItsFiguresAsJson(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.txt"), "1,-1,1,2,30,90,0.9\n2,-1,2,2,30,90,0.9\n");
    StringWriter out = new StringWriter();

    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            "bench",
            "core",
            file.toString(),
            "--json");

    JsonNode figures = new ObjectMapper().readTree(out.toString());
    assertThat(status).isZero();
    assertThat(figures.get("framesPerSecond").asDouble())
        .isPositive()
        .isEqualTo(figures.get("detectionsPerSecond").asDouble())
        .isBetween(
            figures.get("leastFramesPerSecond").asDouble(),
            figures.get("mostFramesPerSecond").asDouble());
  }

  @EveryAlgorithm
  void aTrackTakesLittleState(String algorithm) {
    Configuration config = new Configuration().set(JobOptions.ALGORITHM, algorithm);

    assertThat(new CoreLoop(footage, config).bytesPerTrack()).isBetween(100.0, 256.0);
  }

  @Test
  void aLoadsCamerasEachCountOnWithoutEnd() {
    Load load = new Load(footage, 7);
    Run run = Run.of("tracklet");

    for (long place = 3; place < 7 * 200; place += 7) {
      Frame frame = load.frame(place);
      assertThat(load.placeOf(frame.camera(), frame.number())).isEqualTo(place);
      run.send(frame);
    }

    assertThat(run.frames).hasSize(200);
    assertThat(run.deadLetters).isEmpty();
  }

  @Test
  void theJobAndThePassThroughEachWorkOffOneBacklog() throws Exception {
    try (Rig rig = Rig.start()) {
      Backlog backlog = rig.fill(new Load(footage, 8), 100_000);

      assertThat(rig.throughput(backlog, PassThrough.in(new Configuration()))).isPositive();

      assertThat(rig.throughput(backlog, new Configuration())).isPositive();
    }
  }
}
