package io.tracklet.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import io.tracklet.core.testing.Backdrop;
import io.tracklet.formats.internal.results.ResultFormat;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ReplayCommandTest {
  private static final String STANDING = "1,-1,10,20,40,90,0.9\n2,-1,10,20,40,90,0.9\n";
  private static final String TRACKED =
      "1,1,10,20,40,90,0.9,-1,-1,-1\n2,1,10,20,40,90,0.9,-1,-1,-1\n";

  @TempDir Path folder;
  private final StringWriter messages = new StringWriter();

  @Test
  void everyCameraGetsAFileAndABadRowADeadLetter() throws IOException {
    write("in/door.txt", STANDING + "2,-1,10,20,0,90,0.9\n");
    write("in/faint.txt", "1,-1,10,20,40,90,0.01\n");
    write("in/unused.txt", "");

    assertThat(replay("--parallelism", "2", "-D", "execution.checkpointing.interval=10ms"))
        .isZero();

    assertThat(written())
        .containsExactlyInAnyOrder(
            "door.txt", "faint.txt", "unused.txt", "dead-letters", "_SUCCESS");
    assertThat(folder.resolve("out/door.txt")).hasContent(TRACKED);
    assertThat(folder.resolve("out/faint.txt")).isEmptyFile();
    assertThat(parts("dead-letters"))
        .singleElement()
        .asString()
        .contains("BAD_DETECTION", "width is 0", "door.txt:3");
    assertThat(messages.toString())
        .contains("2 cameras, 3 frames and 1 track in", "1 dead letter in", ": 1 BAD_DETECTION")
        .contains("door.txt:3: width is 0")
        .doesNotContain("start-score");
  }

  @Test
  void whenNoTrackStartsTheSummaryNamesTheSettingsThatStartOne() throws IOException {
    write("in/door.txt", STANDING.replace("0.9", "0.4"));

    assertThat(replay("-Dtracklet.cameras.door.high-score=0.8")).isZero();
    assertThat(messages.toString())
        .contains(
            "0 tracks", "above 0.8", "tracklet.tracker.high-score", "tracklet.tracker.start-score");

    assertThat(
            replay(
                "--overwrite",
                "-Dtracklet.tracker.high-score=0.3",
                "-Dtracklet.tracker.start-score=0.3"))
        .isZero();
    assertThat(folder.resolve("out/door.txt")).hasContent(TRACKED.replace("0.9", "0.4"));
  }

  @Test
  void anArchiveOfManyFilesKeepsEachCamerasOrderAndEndsItsTracks() throws IOException {
    for (int hour = 1; hour <= 12; hour++) {
      write(
          "in/hour-" + hour + ".jsonl", record("a", hour) + record("b", hour) + record("c", hour));
    }

    assertThat(replay("--format", "jsonl", "--parallelism", "3")).isZero();

    assertThat(parts("dead-letters")).isEmpty();
    assertThat(parts("tracks")).hasSize(36).allMatch(line -> line.contains("\"id\":1,"));
    assertThat(parts("tracks"))
        .filteredOn(line -> line.contains("\"b\""))
        .map(line -> Integer.valueOf(line.replaceAll(".*\"frame\":(\\d+).*", "$1")))
        .isSorted();
    assertThat(parts("events"))
        .hasSize(6)
        .filteredOn(line -> line.contains("END_OF_INPUT"))
        .hasSize(3);
  }

  @Test
  void sortingKeepsARestartAndBreaksTiesByContent() throws IOException {
    String line =
        "{\"camera\":\"a\",\"frame\":%s,\"timestamp\":%s,\"detections\":[{\"left\":%s,\"top\":2,\"width\":40,\"height\":90}]}\n";
    List<String> lines =
        Stream.of("2000 10 1", "2001 10 1", "2002 300 2", "2002 300 3", "1 70000 1", "2 70033 1")
            .map(record -> line.formatted((Object[]) record.split(" ", -1)))
            .collect(Collectors.toCollection(ArrayList::new));
    Set<String> results = new HashSet<>();
    for (int turn = 0; turn < 2; turn++) {
      Collections.reverse(lines);
      write("in/a.jsonl", String.join("", lines));

      assertThat(replay("--sort", "--overwrite", "--algorithm=bytetrack")).isZero();

      results.add(Files.readString(folder.resolve("out/a.txt")));
      assertThat(parts("dead-letters")).singleElement().asString().contains("DUPLICATE_FRAME");
    }
    assertThat(results)
        .singleElement()
        .asString()
        .matches("2000,1,.*\n2001,1,.*\n2002,1,.*\n1,2,.*\n2,2,.*\n");
  }

  @Test
  void aLargeShuffledTableGivesTheSameAtAnyParallelismAndItsBadRowItsLine() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      rows.add("cam-%s,%s,%s,20,40,90,0.9\n".formatted(i % 3, i / 6, 100 * (i % 2) + i / 600));
    }
    Collections.shuffle(rows, new Random(1));
    rows.add(29_000, "cam-0,x,1,2,3,4,1\n");
    write("in/all.csv", "camera,frame,x,y,w,h,score\n" + String.join("", rows));
    Set<String> results = new HashSet<>();
    for (String threads : List.of("1", "5")) {
      assertThat(replay("--parallelism", threads, "--overwrite", "--algorithm=bytetrack")).isZero();

      results.add(Files.readString(folder.resolve("out/cam-1.txt")));
      assertThat(parts("dead-letters")).singleElement().asString().contains("all.csv:29002\"");
    }
    assertThat(results).singleElement().asString().hasLineCount(10_000).doesNotContain(",3,1");
  }

  @Test
  void everyFormatScoresTheSameForCamerasAndForTheirSite() throws IOException {
    for (String camera : List.of("door", "till")) {
      write("in/" + camera + "/det/det.txt", STANDING + "3,-1,15,20,40,90,0.9\n");
      write("in/" + camera + "/gt/gt.txt", "1,1,12,20,40,90,1,1,1\n2,1,19,20,40,90,1,1,1\n");
      write("in/" + camera + "/floor.json", "{\"homography\": [[0.01,0,0],[0,0.01,0],[0,0,1]]}");
    }
    Set<String> scores = new HashSet<>();
    for (ResultFormat format : ResultFormat.values()) {
      assertThat(replay("--site=shop", "--overwrite", "--format=" + format)).isZero();
      StringWriter table = new StringWriter();
      PrintWriter out = new PrintWriter(table);
      String results = folder.resolve("out").toString();
      String truth = "--truth=" + folder.resolve("in");

      assertThat(
              Main.run(out, out, "evaluate", results, truth)
                  + Main.run(out, out, "evaluate", results, truth, "--site"))
          .as("%s", table)
          .isZero();
      scores.add(table.toString());
    }
    assertThat(scores).singleElement().asString().contains("door", "till", "HOTA");
  }

  @Test
  void motionEstimatedFromImagesKeepsATrackThatAShakingCameraWouldLose() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int frame = 1; frame <= 6; frame++) {
      int shift = frame % 2 * 24;
      rows.append(frame + ",-1," + (300 + shift) + ",100,20,60,0.9\n");
      Files.write(
          write("in/img1/00000" + frame + ".jpg", ""), new Backdrop(640, 360, 1).jpeg(shift));
    }
    write("in/det/det.txt", rows.toString());
    Path result = folder.resolve("out/in.txt");

    assertThat(replay("--algorithm", "botsort")).isZero();
    assertThat(Files.readAllLines(result)).map(row -> row.split(",", -1)[1]).contains("2");

    assertThat(
            replay(
                "--algorithm",
                "botsort",
                "--overwrite",
                "-D",
                "tracklet.tracker.camera-motion=estimate"))
        .isZero();
    assertThat(Files.readAllLines(result))
        .map(row -> row.split(",", -1)[1])
        .hasSize(6)
        .containsOnly("1");
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequestAndNothingElseIs() throws IOException {
    write("in/door.txt", STANDING);
    write("out/gone.txt", TRACKED);
    write("out/tracks/part-1.jsonl", "{}");
    write("out/notes.txt", "Keep this.");

    assertThat(replay()).isEqualTo(1);
    assertThat(messages.toString()).contains("not empty", "--overwrite");
    assertThat(folder.resolve("out/gone.txt")).exists();

    assertThat(replay("--overwrite", "-D", "tracklet.tracker.fps=0")).isEqualTo(1);
    assertThat(folder.resolve("out/gone.txt")).exists();

    assertThat(replay("--overwrite")).isZero();
    assertThat(written())
        .containsExactlyInAnyOrder("door.txt", "notes.txt", "dead-letters", "_SUCCESS");
  }

  @Test
  void aSiteGetsFilesWithGlobalIdsWhichTheNextReplayReplaces() throws IOException {
    for (String camera : List.of("door", "till")) {
      String other = camera.equals("till") ? STANDING.replace(",10,", ",900,") : "";
      write("in/" + camera + "/det/det.txt", other + STANDING);
      write("in/" + camera + "/floor.json", "{\"homography\": [[0.01,0,0],[0,0.01,0],[0,0,1]]}");
    }
    write("in/unused/det/det.txt", "");

    assertThat(replay("--site", "shop")).as(messages.toString()).isZero();
    assertThat(folder.resolve("out/global/door.txt")).hasContent(TRACKED);
    assertThat(folder.resolve("out/till.txt")).content().contains("2,2,10,", "2,1,900,");
    assertThat(folder.resolve("out/global/till.txt")).content().contains("2,1,10,", "2,2,900,");
    assertThat(folder.resolve("out/global/unused.txt")).isEmptyFile();

    assertThat(replay("--site", "shop", "--format", "jsonl", "--overwrite")).isZero();
    assertThat(written())
        .containsExactlyInAnyOrder("tracks", "events", "identities", "dead-letters", "_SUCCESS");
    assertThat(parts("identities")).hasSize(4).allMatch(line -> line.contains("\"x\":0.3,"));
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    write("in/notes.jsonl", "");
    Path input = write("out/door.txt", STANDING);
    assertThat(replay(input.toString(), "--overwrite")).isEqualTo(1);
    assertThat(messages.toString())
        .contains("door.txt: this input lies where the results would go");
    assertThat(input).hasContent(STANDING);
  }

  @Test
  void whenNothingIsReadableOnlyTheDeadLettersAreLeft() throws IOException {
    write("in/a.jsonl", "{oops\n");
    assertThat(replay("--format", "jsonl")).isEqualTo(1);
    assertThat(messages.toString())
        .contains("Nothing was tracked", "1 UNREADABLE_RECORD", "a.jsonl:1: ")
        .doesNotContain("start-score");
    assertThat(written()).containsExactly("dead-letters");
  }

  @Test
  void aMistakeGetsASentenceAndNoOutput() throws IOException {
    write("in/door.txt", "no rows here");
    assertThat(replay()).isEqualTo(1);
    assertThat(messages.toString()).hasLineCount(1).contains("door.txt:1: expected rows");
    assertThat(replay("--start-time", "yesterday")).isEqualTo(2);
    assertThat(replay("--format", "xml")).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anInterruptedRunLeavesNothing() throws Exception {
    // Uneven steps, so that the 50 million frames between these rows are empty records.
    write(
        "in/door.txt",
        IntStream.range(1, 10_000)
            .mapToObj(i -> (5000 * i + i % 2) + ",-1,10,20,40,90,0.9\n")
            .collect(Collectors.joining()));
    FutureTask<Integer> run = new FutureTask<>(() -> replay("--format", "jsonl"));
    Thread thread = new Thread(run);
    thread.start();
    while (!hasBegun() && !run.isDone()) {
      Thread.sleep(10);
    }
    thread.interrupt();

    assertThat(run.get()).as(messages.toString()).isEqualTo(130);
    assertThat(written()).isEmpty();
  }

  private boolean hasBegun() {
    File[] drafts = folder.resolve("out/.incomplete").toFile().listFiles();
    return drafts != null
        && Stream.of(drafts).anyMatch(draft -> new File(draft, ".begun").exists());
  }

  private int replay(String... more) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "replay",
                "--out",
                folder.resolve("out").toString(),
                folder.resolve("in").toString()));
    args.addAll(List.of(more));
    PrintWriter out = new PrintWriter(messages);
    return Main.run(out, out, args.toArray(String[]::new));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private String[] written() {
    return folder.resolve("out").toFile().list();
  }

  private List<String> parts(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> parts = Files.list(folder.resolve("out").resolve(name))) {
      for (Path part : parts.toList()) {
        assertThat(part.getFileName().toString()).matches("part-.*\\.jsonl");
        lines.addAll(Files.readAllLines(part));
      }
    }
    return lines;
  }

  private static String record(String camera, int frame) {
    return "{\"camera\":\""
        + camera
        + "\",\"frame\":"
        + frame
        + ",\"timestamp\":"
        + 33 * frame
        + ",\"detections\":[{\"left\":10,\"top\":20,\"width\":40,\"height\":90}]}\n";
  }
}
