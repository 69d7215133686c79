package io.tracklet.cli.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.testing.DataSets;
import io.tracklet.lab.internal.evaluation.Evaluation;
import io.tracklet.lab.internal.evaluation.Metric;
import io.tracklet.lab.internal.evaluation.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** The authors' trackers' outputs, against the scores that TrackEval gave them. */
class ReferenceScoresTest {
  @Test
  void agreesWithTrackEvalOnEveryStoredOutputInEveryColumn() throws IOException {
    Path reference = DataSets.path("reference");
    List<String> lines = Files.readAllLines(reference.resolve("scores.csv"));
    assertThat(Arrays.asList(lines.get(0).split(",")).subList(3, 11))
        .isEqualTo(Stream.of(Metric.values()).map(Metric::title).toList());
    Map<Path, Evaluation> evaluations = new HashMap<>();
    List<Path> visited = new ArrayList<>();
    List<Path> combined = new ArrayList<>();
    SoftAssertions softly = new SoftAssertions();

    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Path outputs = reference.resolve(cells[0]).resolve(cells[1]);
      if (!Files.isDirectory(outputs)) {
        continue;
      }
      if (!evaluations.containsKey(outputs)) {
        evaluations.put(outputs, Evaluation.of(outputs, DataSets.path(cells[0])));
      }
      Scores scores;
      if (cells[2].equals(Evaluation.ALL)) {
        scores = evaluations.get(outputs).combined();
        combined.add(outputs);
      } else {
        scores = evaluations.get(outputs).sequences().get(cells[2]);
        visited.add(outputs.resolve(cells[2] + ".txt"));
      }
      int column = 3;
      for (Metric metric : Metric.values()) {
        softly
            .assertThat(metric.of(scores).doubleValue())
            .as("%s of %s", metric, line)
            .isCloseTo(Double.parseDouble(cells[column++]), within(0.01));
      }
    }

    softly.assertAll();
    try (Stream<Path> files = Files.walk(reference)) {
      List<Path> stored = files.filter(file -> file.toString().endsWith(".txt")).toList();
      assertThat(visited).isNotEmpty().containsExactlyInAnyOrderElementsOf(stored);
      assertThat(combined)
          .containsExactlyInAnyOrderElementsOf(
              stored.stream().map(Path::getParent).distinct().toList());
    }
  }
}
