package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.testing.DataSets;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.lab.internal.evaluation.Evaluation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayScoresTest {
  @ParameterizedTest
  @CsvSource({
    "tracklet, 1s, 71.5",
    "bytetrack, 0s, 67.5",
    "botsort, 0s, 68.3",
    "bytetrack, 1s, 68.3"
  })
  void aReplayOfMot17KeepsItsScore(
      String algorithm, String lookAhead, double least, @TempDir Path out) throws Exception {
    Path set = DataSets.path("mot17-val");

    Tracklet.run("replay", set, "--algorithm", algorithm, "--look-ahead", lookAhead, "--out", out)
        .succeeded();

    Evaluation scores = Evaluation.of(out, set);
    assertThat(scores.sequences()).hasSize(7);
    assertThat(scores.combined().hota()).isGreaterThanOrEqualTo(least);
  }

  @Test
  void aReplayOfWildtrackAsASiteKeepsIdentitiesAcrossCameras(@TempDir Path out) throws Exception {
    Path set = DataSets.path("wildtrack");
    Tracklet.run("replay", set, "--site=square", "--parallelism=2", "--out", out).succeeded();

    String scores =
        Tracklet.run("evaluate", out, "--truth", set, "--site", "--json").succeeded().out();

    assertThat(new ObjectMapper().readTree(scores).at("/ALL/IDF1").asDouble())
        .as(scores)
        .isGreaterThanOrEqualTo(94);
  }
}
