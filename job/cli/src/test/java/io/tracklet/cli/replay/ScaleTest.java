package io.tracklet.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.Shot;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The profile {@code scale} runs this under a heap of 1 GB. Times are printed, and not judged. With
 * {@code -Dtracklet.scale.baseline=LAUNCHER}, it also takes turns with another release.
 */
@EnabledIfSystemProperty(named = ScaleTest.DETECTIONS, matches = "\\d+")
class ScaleTest {
  static final String DETECTIONS = "tracklet.scale.detections";

  private static final int FILES = 100;
  private static final List<Scene> SCENES =
      Scene.cameras(20, SceneSettings.DEFAULT.withObjects(25).withFrames(1_000_000_000));

  private static final List<String> OWN_LAUNCH =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-Xmx1g",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--class-path=" + System.getProperty("java.class.path"),
          Main.class.getName());

  @TempDir Path folder;

  /** What the files up to one hold. */
  private record Size(long detections, long frames) {}

  @Test
  void anArchiveLargerThanTheHeapIsReplayedAndSorted() throws Exception {
    List<Size> sizes = writeArchive(Long.getLong(DETECTIONS));
    Files.writeString(folder.resolve("one.txt"), "1,-1,10,20,40,90,0.9\n");
    replay("one.txt", "first start", new Size(1, 1));
    replay("one.txt", "start-up", new Size(1, 1));

    for (int files : new int[] {FILES / 10, FILES}) {
      Path shuffled = Files.createDirectory(folder.resolve("reversed-" + files));
      Path ordered = Files.createDirectory(folder.resolve("ordered-" + files));
      for (int i = 0; i < files; i++) {
        Files.createLink(ordered.resolve(i + ".jsonl"), folder.resolve(i + ".jsonl"));
        Files.createLink(shuffled.resolve((files - i) + ".jsonl"), folder.resolve(i + ".jsonl"));
      }
      Size size = sizes.get(files - 1);
      Path plain = replay("ordered-" + files, "in order", size);
      Path sorted = replay("reversed-" + files, "sorted", size, "--sort");
      assertSameFiles(plain, sorted);
    }
    String baseline = System.getProperty("tracklet.scale.baseline");
    for (int round = 0;
        baseline != null && round < Integer.getInteger("tracklet.scale.rounds", 3);
        round++) {
      double theirs = seconds(List.of(baseline), "theirs");
      double ours = seconds(OWN_LAUNCH, "ours");
      System.out.printf(
          "baseline %.1f s, this %.1f s: %.2f times as long%n", theirs, ours, ours / theirs);
      assertSameFiles(folder.resolve("ours"), folder.resolve("theirs"));
    }
  }

  private static void assertSameFiles(Path one, Path other) throws IOException {
    for (Scene scene : SCENES) {
      String name = scene.camera() + ".txt";
      assertThat(one.resolve(name)).isNotEmptyFile();
      assertThat(Files.mismatch(one.resolve(name), other.resolve(name))).isEqualTo(-1);
    }
  }

  /** Of a whole process that replays the whole archive. */
  private double seconds(List<String> launch, String out) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(launch);
    words.addAll(
        List.of(
            "replay", "ordered-" + FILES, "--algorithm=bytetrack", "--overwrite", "--out=" + out));
    ProcessBuilder process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    process.environment().put("JAVA_OPTS", "-Xmx1g");
    long start = System.nanoTime();
    assertThat(process.start().waitFor()).isZero();
    return (System.nanoTime() - start) / 1e9;
  }

  private List<Size> writeArchive(long wanted) throws IOException {
    Encoder<Frame> json = Encoders.frames(Encoding.JSON);
    List<Iterator<Shot>> cameras = SCENES.stream().map(Scene::iterator).toList();
    List<Size> sizes = new ArrayList<>();
    long detections = 0;
    long frames = 0;
    for (int file = 0; file < FILES; file++) {
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(folder.resolve(file + ".jsonl")), 1 << 16)) {
        while (detections < wanted * (file + 1) / FILES) {
          for (Iterator<Shot> camera : cameras) {
            Frame frame = camera.next().frame();
            out.write(json.encode(frame));
            out.write('\n');
            detections += frame.detections().size();
            frames++;
          }
        }
      }
      sizes.add(new Size(detections, frames));
    }
    return sizes;
  }

  private Path replay(String input, String title, Size size, String... flags) {
    Path out = folder.resolve(title + size.frames());
    List<String> args = new ArrayList<>(List.of("replay", folder.resolve(input).toString()));
    args.addAll(List.of("--algorithm=bytetrack", "--out=" + out));
    args.addAll(List.of(flags));
    StringWriter messages = new StringWriter();
    PrintWriter writer = new PrintWriter(messages);
    long start = System.nanoTime();
    Duration cpu = cpuTime();

    int status = Main.run(writer, writer, args.toArray(String[]::new));

    System.out.printf(
        "%-12s %,11d detections: %6.1f s, %6.1f s of CPU%n",
        title,
        size.detections(),
        (System.nanoTime() - start) / 1e9,
        cpuTime().minus(cpu).toMillis() / 1e3);
    assertThat(status).as(messages.toString()).isZero();
    assertThat(messages.toString()).contains(", " + size.frames() + " frame", "0 dead letters");
    return out;
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
