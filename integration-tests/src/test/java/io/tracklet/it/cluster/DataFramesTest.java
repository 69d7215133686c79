package io.tracklet.it.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet and CSV, from and to the real pandas and DuckDB. */
@Tag("cluster")
class DataFramesTest {
  @TempDir Path folder;
  private Path boxes;

  @BeforeEach
  void writeBoxes() throws IOException {
    List<String> rows =
        new ArrayList<>(List.of("camera,frame,left,top,width,height,score,label,e0,e1"));
    for (int frame = 1; frame <= 20; frame++) {
      for (String camera : List.of("door", "hall 2")) {
        rows.add("%s,%s,%s,20.5,40,90,0.75,car,1,0".formatted(camera, frame, 10 + 2 * frame));
        rows.add("%s,%s,%s,64,30,80,0.875,=1+1,0.5,0.25".formatted(camera, frame, 500 - frame));
      }
    }
    boxes = Files.write(folder.resolve("boxes.csv"), rows);
  }

  @Test
  void whateverTheyWriteGivesTheFramesOfTheSameCsvOrASentence() throws Exception {
    python("write_parquet.py", boxes, folder);

    List<String> expected = frames(boxes);
    assertThat(folder.resolve("good").toFile().listFiles())
        .hasSize(12)
        .allSatisfy(file -> assertThat(frames(file.toPath())).as("%s", file).isEqualTo(expected));
    assertThat(folder.resolve("bad").toFile().listFiles())
        .hasSize(4)
        .allSatisfy(
            file ->
                assertThatThrownBy(() -> frames(file.toPath()))
                    .isInstanceOf(BadFileException.class)
                    .hasMessageStartingWith(file + ": ")
                    .hasMessageMatching(
                        ".*parquet: .*" + file.getName().replaceFirst("-.*", ".*")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"csv | [\"'=1+1\", 'car']", "parquet | ['=1+1', 'car']"})
  void theyOpenAReplaysTablesWithNoOptions(String format, String labels) throws Exception {
    Path out = folder.resolve("out");
    Tracklet.run(
            "replay",
            boxes,
            "--algorithm=bytetrack",
            "--format",
            format,
            "--start-time=2026-03-02T09:00:00Z",
            "-Dtracklet.tracker.fps=10",
            "--out",
            out)
        .succeeded();

    String found = " camera " + labels + " 40 2026-03-02T09:00:01.900000+00:00";
    assertThat(python("read_tables.py", out, format))
        .map(line -> line.replace(" 40.0 ", " 40 "))
        .containsExactly(
            "tracks 80" + found, "tracks 80" + found, "events 8" + found, "events 8" + found);
  }

  private List<String> python(String script, Object... words) throws Exception {
    Path path = Shipped.ROOT.resolve("integration-tests/src/test/python").resolve(script);
    try (Tracklet python =
        Tracklet.program(folder, Map.of(), Tools.path("python/bin/python"), path, List.of(words))) {
      return python.awaitExit().succeeded().lines();
    }
  }

  private static List<String> frames(Path input) throws IOException {
    ReadSettings settings =
        ReadSettings.from(Configuration.fromMap(Map.of("tracklet.tracker.fps", "10")), 0);
    return Inputs.readAll(Inputs.find(List.of(input.toString()), settings, warning -> {})).stream()
        .map(
            reading ->
                reading instanceof Frame frame
                    ? new String(Encoders.frames(Encoding.JSON).encode(frame), UTF_8)
                    : reading.toString())
        .sorted()
        .toList();
  }
}
