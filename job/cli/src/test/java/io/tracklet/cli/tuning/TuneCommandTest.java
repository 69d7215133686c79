package io.tracklet.cli.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import io.tracklet.core.testing.DataSets;
import io.tracklet.lab.internal.evaluation.Evaluation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuneCommandTest {
  @TempDir Path folder;
  private final StringWriter printed = new StringWriter();

  @Test
  void botsortGainsOnStockYoloFootageThatTheSearchDidNotSee() throws IOException {
    Path set = DataSets.path("crossing-yolo");
    Path seen = Files.createDirectory(folder.resolve("seen"));
    for (String name : List.of("c001", "c002", "c003")) {
      Files.createSymbolicLink(seen.resolve(name), set.resolve(name));
    }

    assertThat(run("tune", seen, "--algorithm=botsort", "--trials=120", "--out", out()))
        .as("%s", printed)
        .isZero();

    assertThat(printed.toString()).contains("50%", "defaults", "The choice is botsort with");
    assertThat(Files.readAllLines(out())).contains("    algorithm: botsort").hasSizeBetween(4, 9);
    assertThat(hota(set, "--config=" + out())).isGreaterThan(hota(set, "--algorithm=botsort") + 2);
  }

  @Test
  void aSeedGivesOneFileWhichKeepsTheUsersOwnOptions() throws IOException {
    List<String> files = new ArrayList<>();
    Path set = scene();
    for (int round = 0; round < 2; round++) {
      assertThat(
              run(
                  "tune",
                  set,
                  "--algorithm=sort",
                  "--trials=70",
                  "--overwrite",
                  "-Dtracklet.tracker.min-iou=0.4",
                  "--out",
                  out()))
          .isZero();
      files.add(Files.readString(out()));
    }

    assertThat(files.get(0)).isEqualTo(files.get(1)).contains("algorithm: sort", "min-iou: 0.4");
    assertThat(files.get(0).lines()).hasSizeGreaterThan(4);
  }

  /** Faint boxes are false in the first part and true in the second. */
  @Test
  void aGainThatDoesNotLastLeavesTheDefaults() throws IOException {
    List<String> detections = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int frame = 1; frame <= 200; frame++) {
      detections.addAll(List.of(frame + ",-1,10,20,40,90,0.95", frame + ",-1,500,20,40,90,0.8"));
      labels.add(frame + ",1,10,20,40,90,1");
      if (frame > 120) {
        labels.add(frame + ",2,500,20,40,90,1");
      }
    }
    Files.write(Files.createDirectories(folder.resolve("door/det")).resolve("det.txt"), detections);
    Files.write(Files.createDirectories(folder.resolve("door/gt")).resolve("gt.txt"), labels);

    assertThat(run("tune", folder.resolve("door"), "--trials=90", "--out", out()))
        .as("%s", printed)
        .isZero();

    assertThat(printed.toString()).contains("The search found", "the defaults stay");
    assertThat(out()).hasContent("tracklet:\n  tracker:\n    algorithm: tracklet");
  }

  @Test
  void aMistakeIsRefusedBeforeTheSearch() throws IOException {
    Path set = scene();
    assertThat(run("tune", set, "--out", out(), "--trials=0")).isEqualTo(2);
    assertThat(run("tune", set, "--out", out(), "--algorithm=bootsort")).isOne();
    Files.writeString(out(), "mine");
    assertThat(run("tune", set, "--out", out())).isOne();
    Files.writeString(set.resolve("camera-1/gt/gt.txt"), "1,1,5,5,9,9,1");
    assertThat(run("tune", set, "--out", out(), "--overwrite")).isOne();

    assertThat(printed.toString())
        .contains("above 0", "bootsort", "--overwrite", "too little to tune on")
        .doesNotContain("Searching");
    assertThat(out()).hasContent("mine");
  }

  private double hota(Path set, String flag) throws IOException {
    Path results = Files.createTempDirectory(folder, "results");
    assertThat(run("replay", set.resolve("c004"), set.resolve("c005"), flag, "--out", results))
        .isZero();
    return Evaluation.of(results, set).combined().hota();
  }

  private Path scene() {
    assertThat(run("simulate", "--out", folder.resolve("set"), "--cameras=1", "--frames=300"))
        .as("%s", printed)
        .isZero();
    return folder.resolve("set");
  }

  private Path out() {
    return folder.resolve("tuned.yaml");
  }

  private int run(Object... arguments) {
    PrintWriter out = new PrintWriter(printed, true);
    return Main.run(out, out, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }
}
