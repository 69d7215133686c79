package io.tracklet.cli.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterleavingTest {
  @TempDir Path folder;

  @Test
  void camerasTakeTurnsWhateverTheirClocksSay() throws IOException {
    write("1.jsonl", "a", 1_700_000_000_000L, 1, 2, 3);
    write("2.jsonl", "b", 1_800_000_000_000L, 1, 2, 3);

    assertThat(read()).containsExactly("a1", "b1", "a2", "b2", "a3", "b3");
  }

  @Test
  void aCameraThatSpansFilesKeepsItsOrder() throws IOException {
    write("1.jsonl", "a", 1_700_000_000_000L, 1, 2);
    write("2.jsonl", "b", 1_700_000_000_000L, 1, 2);
    write("3.jsonl", "a", 1_700_000_000_000L, 3, 4);

    assertThat(read()).containsExactly("b1", "a1", "b2", "a2", "a3", "a4");
  }

  private void write(String file, String camera, long start, int... frames) throws IOException {
    String line = "{\"camera\": \"%s\", \"frame\": %s, \"timestamp\": %s, \"detections\": []}";
    Files.write(
        folder.resolve(file),
        IntStream.of(frames).mapToObj(n -> line.formatted(camera, n, start + 40L * n)).toList());
  }

  private List<String> read() throws IOException {
    List<String> order = new ArrayList<>();
    try (Readings readings =
        new Interleaving(
            Inputs.find(List.of(folder.toString()), ReadSettings.DEFAULT, warning -> {}))) {
      while (readings.next() instanceof Frame frame) {
        order.add(frame.camera() + frame.number());
      }
    }
    return order;
  }
}
