package io.tracklet.it;

import static io.tracklet.core.testing.Paintings.BLUE;
import static io.tracklet.core.testing.Paintings.RED;
import static io.tracklet.it.harness.Jobs.FREQUENT_CHECKPOINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.testing.DataSets;
import io.tracklet.core.testing.Paintings;
import io.tracklet.core.testing.TinyModel;
import io.tracklet.it.harness.FlinkCluster;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.lab.internal.evaluation.Evaluation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedBroker.class)
class EmbeddingsTest {
  private static final int VISIT = 10;

  @TempDir Path folder;

  @Test
  @Tag("cluster")
  void aSecondJobOnOneClusterKnowsWhoComesBackByTheirLooks(Topics topics) throws Exception {
    Path model = Files.write(folder.resolve("colour.onnx"), TinyModel.meanColour(TinyModel.ANY));
    List<String> flags =
        List.of(
            "-Dtracklet.vision.model=" + model,
            "-Dtracklet.tracker.algorithm=deepsort",
            FREQUENT_CHECKPOINTS);
    Path savepoints = folder.resolve("savepoints");

    try (FlinkCluster cluster = new FlinkCluster(folder)) {
      topics.send("door", visit(0, RED));
      String first = cluster.submit(topics, flags);
      topics.await(Topics.TRACKS, VISIT);
      cluster.flink("stop", "--savepointPath", savepoints.toUri(), first);

      topics.send("door", visit(1, BLUE));
      topics.send("door", visit(2, RED));
      String second;
      try (Stream<Path> saved = Files.list(savepoints)) {
        second = cluster.submit(topics, flags, "-s", saved.findFirst().orElseThrow());
      }
      topics.await(Topics.TRACKS, 3 * VISIT);
      assertThat(cluster.get("/jobs/" + second + "/exceptions").at("/exceptionHistory/entries"))
          .isEmpty();
    }

    List<Integer> ids = new ArrayList<>();
    for (String line : topics.tail(Topics.TRACKS)) {
      JsonNode frame = new ObjectMapper().readTree(line);
      if (frame.get("frame").asInt() % VISIT == 5) {
        frame.get("tracks").forEach(track -> ids.add(track.get("id").asInt()));
      }
    }
    assertThat(ids).containsExactly(1, 2, 1);
  }

  @Test
  void deepsortScoresOnComputedEmbeddingsAsOnStoredOnes() throws Exception {
    Path stored = DataSets.path("mot15/TUD-Campus");
    Path bare = folder.resolve("TUD-Campus");
    Files.createDirectories(bare.resolve("det"));
    for (String part : List.of("seqinfo.ini", "det/det.txt", "img1")) {
      Files.createSymbolicLink(bare.resolve(part), stored.resolve(part).toAbsolutePath());
    }
    Path model = DataSets.path("models/osnet_x0_25_msmt17.onnx");

    double expected = hota(stored, stored, "stored", List.of());
    double computed = hota(bare, stored, "computed", List.of("--model", model));

    System.out.println(">> HOTA on stored embeddings " + expected + ", on computed " + computed);
    assertThat(computed).isCloseTo(expected, within(1.5));
  }

  @Test
  void aPlatformWithoutANativeLibraryGetsOneSentence() throws Exception {
    Path model = Files.write(folder.resolve("colour.onnx"), TinyModel.meanColour(1));
    Path input = Files.write(folder.resolve("door.jsonl"), List.of(visit(0, RED)));
    Object[] args = {"replay", input, "--model", model, "--out", folder.resolve("out")};

    try (Tracklet replay = Tracklet.spawn(List.of("-Dos.arch=ppc64le"), Map.of(), folder, args)) {
      Tracklet.Result result = replay.awaitExit();
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err().lines())
          .singleElement()
          .asString()
          .contains("ONNX Runtime has no native library that loads on", "ppc64le");
    }
  }

  private double hota(Path input, Path truth, String name, List<Object> flags) throws Exception {
    Path out = folder.resolve(name);
    Tracklet.run("replay", input, "--algorithm", "deepsort", flags, "--out", out).succeeded();
    return Evaluation.of(out, truth).combined().hota();
  }

  /** Someone in one colour stands in the door for six frames, and then nobody does. */
  private static String[] visit(int number, int colour) {
    String image = Base64.getEncoder().encodeToString(Paintings.squares(colour));
    String box = "{\"left\": 10, \"top\": 10, \"width\": 30, \"height\": 80, \"score\": 0.9}";
    String record =
        "{\"camera\": \"door\", \"frame\": %d, \"timestamp\": %d, \"image\": \"%s\", \"detections\": [%s]}";
    return IntStream.range(number * VISIT, (number + 1) * VISIT)
        .mapToObj(
            i -> record.formatted(i, 1766300000000L + i * 33L, image, i % VISIT < 6 ? box : ""))
        .toArray(String[]::new);
  }
}
