package io.tracklet.it;

import static io.tracklet.it.harness.Topics.COUNTS;
import static io.tracklet.it.harness.Topics.PLACE_EVENTS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Bystanders;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedBroker.class)
class PlacesTest {
  @TempDir Path folder;

  @Test
  void placesAreAddedAndAllRemovedAcrossSavepointsAndNeedTopicsOnlyThen(Topics topics)
      throws Exception {
    Bystanders door = new Bystanders("door", 0.9);
    String absent = "-Dtracklet.topics.counts=absent";
    String zone = "-Dtracklet.cameras.door.zones=hall (0 0 2000 2000)";
    int sent = 0;
    for (String flag : List.of(absent, zone, "-Dtracklet.output.format=avro-single-object")) {
      try (Tracklet job =
          Jobs.start(topics, folder.resolve("state"), Jobs.FREQUENT_CHECKPOINTS, flag)) {
        door.send(topics, sent + 1, sent + 5);
        sent += 5;
        topics.await(TRACKS, sent);
        Jobs.stopWithSavepoint(job);
      }
    }

    assertThat(topics.tail(PLACE_EVENTS))
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .contains("\"frame\":6,", "\"place\":\"hall\",\"type\":\"ENTERED\",\"id\":1"),
            second -> assertThat(second).contains("LEFT", "dwellMillis"));
    assertThat(topics.tail(COUNTS))
        .singleElement()
        .asString()
        .contains("\"in\":1,\"out\":1,\"meanOccupancy\":1,");
    assertThat(Tracklet.run("run", topics.flags(), zone, absent).err()).contains("no topic absent");
  }

  @ParameterizedTest
  @CsvSource({"mot, jsonl", "jsonl, jsonl", "avro, avro", "csv, csv", "parquet, parquet"})
  void aReplayWritesThemInEveryFormatAndSumsThemUp(String format, String extension)
      throws Exception {
    Path out = folder.resolve("out");
    Path settings =
        Files.writeString(
            folder.resolve("places.yaml"),
            """
            tracklet:
              cameras.door:
                lines: ["=1+1, it's (north) (100 200, 100 0)"]
                zones:
                  - till (0 0, 90 0, 90 200)
                  - "007 (500 0 9 9)"
            """);

    Tracklet.Result replay =
        Tracklet.run("replay", walker(), "--config", settings, "--format", format, "--out", out)
            .succeeded();

    assertThat(replay.err())
        .contains(
            "door, line =1+1, it's (north): 1 in, 0 out",
            "door, zone till: 1 in, 1 out",
            "door, zone 007: 0 in, 0 out");
    for (String role : List.of(PLACE_EVENTS, COUNTS)) {
      assertThat(out.resolve(role)).isDirectoryContaining("glob:**/part-*." + extension);
    }
  }

  @Test
  void metresWithoutAFloorAreRefusedByName() throws Exception {
    Tracklet.Result replay =
        Tracklet.run(
            "replay",
            walker(),
            "--site=shop",
            "-Dtracklet.sites.shop.zones=aisle 3 (2 0 4 9)",
            "--out",
            folder.resolve("out"));

    assertThat(replay.status()).isOne();
    assertThat(replay.err()).hasLineCount(1).contains("aisle 3", "floor");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private Path walker() throws IOException {
    return Files.write(
        folder.resolve("door.txt"),
        IntStream.range(1, 80)
            .mapToObj(frame -> frame + ",-1," + 2 * frame + ",20,40,90,0.9")
            .toList());
  }
}
