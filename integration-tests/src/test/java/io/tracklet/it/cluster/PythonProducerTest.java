package io.tracklet.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The manual's producer, with the real confluent-kafka. */
@ExtendWith(SharedBroker.class)
@Tag("cluster")
class PythonProducerTest {
  /** Like NumPy's and PyTorch's numbers, these are none that json can write. */
  private static final String DETECTOR =
      """
      import numpy
      from example import producer, send
      for frame in (1, 2, 3):
          boxes = [(*numpy.float32([10.5, 20, 50.5, 110, 0.75]), "caf\\u00e9")]
          send("door", numpy.int64(frame), 1766300000 + frame / 8, 8, boxes if frame < 3 else [])
      producer.flush()
      """;

  @Test
  void theJobTracksWhatItSends(Topics topics, @TempDir Path folder) throws Exception {
    String example =
        Files.readString(Shipped.ROOT.resolve("docs/examples.md"))
            .replaceFirst("(?s).*?```python\\R(.*?)```.*", "$1")
            .replace("localhost:9092", topics.bootstrap())
            .replace(
                "produce(\"detections\"", "produce(\"" + topics.name(Topics.DETECTIONS) + "\"");
    assertThat(example).contains(topics.bootstrap(), topics.name(Topics.DETECTIONS));
    Files.writeString(folder.resolve("example.py"), example);

    try (Tracklet python =
            Tracklet.program(
                folder,
                Map.of(),
                Tools.path("python/bin/python"),
                Files.writeString(folder.resolve("detector.py"), DETECTOR));
        Tracklet run =
            Tracklet.start(
                "run",
                topics.flags(),
                "--algorithm=bytetrack",
                "-Dtracklet.tracker.report-box=detected")) {
      python.awaitExit().succeeded();
      topics.await(Topics.TRACKS, 3);
      run.stop().succeeded();
    }

    String box = "\"id\":1,\"left\":10.5,\"top\":20,\"width\":40,\"height\":90,\"score\":0.75,";
    assertThat(topics.tail(Topics.TRACKS))
        .satisfiesExactly(
            first -> assertThat(first).contains("1766300000125", box, "caf\u00e9"),
            second -> assertThat(second).contains("1766300000250", box),
            third -> assertThat(third).contains("1766300000375", "\"tracks\":[]"));
    assertThat(topics.tail(Topics.DEAD_LETTERS)).isEmpty();
  }
}
