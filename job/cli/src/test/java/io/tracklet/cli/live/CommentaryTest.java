package io.tracklet.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.flink.internal.metrics.News;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.events.Event;
import org.junit.jupiter.api.Test;

class CommentaryTest {
  private final Commentary commentary = new Commentary("detections");
  private final Map<String, Long> totals = new HashMap<>();

  @Test
  void itSaysWhenNothingArrivesAndThenHowMuchDoes() {
    assertThat(at(0)).isEmpty();
    assertThat(at(10)).containsExactly("Nothing has arrived on detections yet.");
    assertThat(at(20)).isEmpty();

    totals.putAll(
        Map.of(
            "frames",
            55L,
            "cameras",
            2L,
            "liveTracks",
            3L,
            "lostTracks",
            1L,
            "deadLetters",
            7L,
            "pendingRecords",
            9L));

    assertThat(at(30))
        .containsExactly(
            "Status: 2 cameras, 5.5 frames/s, 4 open tracks, 7 dead letters, lag 9 records");
  }

  @Test
  void tenThousandCamerasTakeAScreen() {
    at(0);
    for (int camera = 0; camera < 10_000; camera++) {
      for (String kind : List.of(News.CAMERA, News.CAMERA, News.NOTICE, News.DEAD_LETTER)) {
        commentary.hear(
            Event.builder(News.class, kind)
                .setBody("cam-" + camera)
                .setAttribute(News.REASON, "NO_KEY")
                .build());
      }
    }

    assertThat(at(10))
        .hasSizeLessThan(50)
        .containsOnlyOnce(
            "New camera: cam-0",
            "... and 9980 more new cameras",
            "... and 9980 more NO_KEY notices")
        .filteredOn(line -> line.startsWith("First dead letter"))
        .hasSize(1);
  }

  private List<String> at(int seconds) {
    return commentary.take(
        Duration.ofSeconds(seconds).toNanos(), name -> totals.getOrDefault(name, 0L));
  }
}
