package io.tracklet.formats.internal.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InPassesTest {
  @Test
  void aTableLargerThanTheRoomComesInOrderWithEachLetterOnce(@TempDir Path folder)
      throws IOException {
    List<String> rows = new ArrayList<>(List.of("7,-1,1,2,0,4,1"));
    IntStream.range(0, 300).forEach(i -> rows.add(1 + i / 3 + ",-1," + i + ",2,3,4,1"));
    Collections.shuffle(rows, new Random(1));
    String file = Files.write(folder.resolve("a.txt"), rows).toString();
    TableInput table =
        (TableInput) Inputs.find(List.of(file), ReadSettings.DEFAULT, warning -> {}).get(0);
    List<Long> frames = new ArrayList<>();
    int letters = 0;
    int boxes = 0;

    try (Readings readings = new TableReadings(table, new InPasses(table, 10_000))) {
      for (Reading reading; (reading = readings.next()) != null; ) {
        if (reading instanceof Frame frame) {
          frames.add(frame.number());
          boxes += frame.detections().size();
        } else {
          letters++;
        }
      }
    }

    assertThat(frames).hasSize(100).isSorted();
    assertThat(boxes).isEqualTo(301);
    assertThat(letters).isOne();
  }
}
