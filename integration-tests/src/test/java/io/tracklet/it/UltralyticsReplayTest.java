package io.tracklet.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.Run;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.lab.internal.evaluation.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated scene as Ultralytics labels must score as it does in pixels. */
class UltralyticsReplayTest {
  private static final double WIDTH = 1920;
  private static final double HEIGHT = 1080;

  @TempDir static Path folder;
  private static Path pixels;
  private static Path labels;
  private static Path unitTruth;

  @BeforeAll
  static void writeTheSceneBothWays() throws Exception {
    Path scenes = folder.resolve("scenes");
    Tracklet.run("simulate", "--out", scenes, "--cameras=1", "--frames=150").succeeded();
    try (Stream<Path> found = Files.list(scenes)) {
      pixels = found.filter(path -> Files.exists(path.resolve("det"))).findFirst().orElseThrow();
    }
    labels = Files.createDirectories(folder.resolve("predict/labels"));
    for (double[] r : inUnits(pixels.resolve("det/det.txt"))) {
      Files.writeString(
          labels.resolve("video_" + (int) r[0] + ".txt"),
          "0 %s %s %s %s %s\n".formatted(r[2] + r[4] / 2, r[3] + r[5] / 2, r[4], r[5], r[6]),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    unitTruth = folder.resolve("truth/video");
    Files.write(
        Files.createDirectories(unitTruth.resolve("gt")).resolve("gt.txt"),
        inUnits(pixels.resolve("gt/gt.txt")).stream()
            .map(row -> Arrays.toString(row).replaceAll("[\\[\\]]", ""))
            .toList());
  }

  @EveryAlgorithm
  void unitCoordinatesScoreAsPixelsDo(String algorithm) throws IOException {
    assertThat(hota(algorithm, labels, unitTruth))
        .isGreaterThan(30)
        .isCloseTo(hota(algorithm, pixels, pixels), within(1.0));
  }

  @Test
  void aReplayWritesUnitBoxesThatEvaluateScores() throws Exception {
    Path out = folder.resolve("out");
    Tracklet.run("replay", labels.getParent(), "--out", out).succeeded();

    String json =
        Tracklet.run("evaluate", out, "--truth", unitTruth.getParent(), "--json").succeeded().out();
    assertThat(Double.parseDouble(json.replaceFirst("(?s).*\"HOTA\": ?([\\d.]+).*", "$1")))
        .isCloseTo(hota("tracklet", labels, unitTruth), within(0.01));
  }

  private static double hota(String algorithm, Path input, Path truth) throws IOException {
    List<Frame> frames =
        Inputs.readAll(Inputs.find(List.of(input.toString()), ReadSettings.DEFAULT, warning -> {}))
            .stream()
            .map(Frame.class::cast)
            .toList();
    return Truth.read(truth).score(Run.of(algorithm).send(frames).end().frames).hota();
  }

  private static List<double[]> inUnits(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      for (int i = 2; i < 6; i++) {
        row[i] /= i % 2 == 0 ? WIDTH : HEIGHT;
      }
      rows.add(row);
    }
    return rows;
  }
}
