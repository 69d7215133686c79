package io.tracklet.cli.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.lab.internal.evaluation.Evaluation;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final String FLAGS =
      "--seed 7 --cameras 2 --frames 60 --fps 12.5 --embeddings 8 --pan";
  private static final List<Scene> SCENES =
      Scene.cameras(2, new SceneSettings(7, 60, 12, 12.5, 8, true, 0));

  @TempDir Path out;
  private final StringWriter err = new StringWriter();

  /** The sum pins today's scenes: another JDK or CPU must give it too. */
  @Test
  void theSameFlagsAlwaysGiveTheSameBytes() throws IOException {
    assertThat(simulate(FLAGS)).isZero();
    CRC32 sum = new CRC32();
    for (String name : List.of("seqinfo.ini", "det/det.txt", "gt/gt.txt", "gmc.txt")) {
      sum.update(Files.readAllBytes(out.resolve("camera-2").resolve(name)));
    }
    assertThat(sum.getValue()).isEqualTo(1_423_283_090L);
  }

  @Test
  void camerasAndSeedsGiveDifferentScenes() {
    Scene first = SCENES.get(0);
    Scene reseeded = new Scene(first.camera(), first.settings().withSeed(8));
    assertThat(Stream.of(first, SCENES.get(1), reseeded).map(s -> s.iterator().next().labels()))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"mot, .", "jsonl, _truth"})
  void theFolderReadsBackAsTheScenesAndTheirTruth(String format, String set, @TempDir Path results)
      throws IOException {
    assertThat(simulate(FLAGS + " --format " + format)).isZero();
    List<String> warnings = new ArrayList<>();
    List<Input> inputs = Inputs.find(List.of(out.toString()), ReadSettings.DEFAULT, warnings::add);
    assertThat(json(Inputs.readAll(inputs).stream().map(Frame.class::cast)))
        .isEqualTo(json(SCENES.stream().flatMap(scene -> scene.frames().stream())));
    assertThat(warnings).isEmpty();
    Files.copy(out.resolve(set + "/camera-2/gt/gt.txt"), results.resolve("camera-2.txt"));
    Evaluation self = Evaluation.of(results, out);
    assertThat(self.combined().hota()).isEqualTo(100);
    assertThat(self.combined().labels()).isEqualTo(SCENES.get(1).truth().score(List.of()).labels());
  }

  @Test
  void refusesToOverwrite() throws IOException {
    Path precious = Files.writeString(out.resolve("notes.txt"), "mine");
    assertThat(simulate("--frames 1")).isEqualTo(1);
    assertThat(err.toString()).contains("is not empty");
    assertThat(out.toFile().list()).containsExactly("notes.txt");
    assertThat(precious).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({"--cameras,0", "--frames,0", "--objects,4001", "--fps,NaN", "--embeddings,-1"})
  void namesAFlagThatIsOutOfRange(String flag, String value) {
    assertThat(simulate(flag + " " + value)).isEqualTo(2);
    assertThat(err.toString()).startsWith(flag + " is " + value + "; it must be between");
    assertThat(out).isEmptyDirectory();
  }

  private static List<String> json(Stream<Frame> frames) {
    return frames
        .map(frame -> new String(Encoders.frames(Encoding.JSON).encode(frame), UTF_8))
        .toList();
  }

  private int simulate(String flags) {
    String[] args =
        Stream.concat(Stream.of("simulate", "--out", out.toString()), Stream.of(flags.split(" ")))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), args);
  }
}
