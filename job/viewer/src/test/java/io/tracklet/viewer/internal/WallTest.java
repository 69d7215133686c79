package io.tracklet.viewer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;

class WallTest {
  private static final List<TrackedBox> CROWD =
      Collections.nCopies(
          20, new TrackedBox(1, new Box(5, 5, 9, 9), 1, null, 0, TrackedBox.Kind.OBSERVED));

  private final Wall wall = new Wall(new Plan(new Configuration()));

  @Test
  void aCameraKeepsItsLastMinuteAlsoAcrossAWildTimestamp() {
    for (int frame = 0; frame < 2000; frame++) {
      wall.at(1)
          .add(
              new TrackedFrame(
                  "door", frame, frame == 1900 ? Long.MAX_VALUE : 100L * frame, CROWD));
    }

    Wall.Snapshot door = wall.watch("door").get(0);
    assertThat(door.places().reel().frames()).hasSizeBetween(550, 601);
    assertThat(door.dropped()).isEqualTo(door.places().reel().frames().get(0).frame());
    assertThat(wall.overview("").cameras())
        .singleElement()
        .extracting(Feed.Row::rate, Feed.Row::tracks)
        .containsExactly(10.0, 20);
  }

  @Test
  void tenThousandCamerasShareABoundedMemoryAndAWatchedOneKeepsAll() {
    wall.watch("camera 7");
    for (int frame = 0; frame < 30; frame++) {
      for (int camera = 0; camera < 10_000; camera++) {
        wall.at(1).add(new TrackedFrame("camera " + camera, frame, 100L * frame, CROWD));
      }
    }
    wall.at(1)
        .add(
            new DeadLetter(
                DeadLetter.Reason.NO_KEY,
                "x".repeat(100_000),
                "camera 9999",
                new Origin("", null)));

    assertThat(wall.weight()).isLessThan(Wall.SHARED_ALLOWANCE + Wall.WATCHED_ALLOWANCE);
    assertThat(wall.watch("camera 7").get(0).places().reel().frames()).hasSize(30);
    Wall.Overview overview = wall.overview("");
    assertThat(overview.total()).isEqualTo(10_000);
    assertThat(overview.cameras()).hasSize(200);
    assertThat(overview.cameras().get(0).letters().get(0).message()).hasSizeLessThan(600);
    assertThat(wall.overview("ERA 999").matching()).isEqualTo(11);
  }

  @Test
  void camerasThatComeOneAfterAnotherAreBoundedToo() {
    for (int camera = 0; camera < 2 * Wall.MOST_FEEDS; camera++) {
      for (int frame = 0; frame < (camera < 100 ? 500 : 1); frame++) {
        wall.at(1).add(new TrackedFrame("camera " + camera, frame, 100L * frame, CROWD));
      }
      if (camera == 100) {
        assertThat(wall.weight()).isLessThan(3 * Wall.SHARED_ALLOWANCE / 2);
      }
    }

    assertThat(wall.overview("").total()).isEqualTo(Wall.MOST_FEEDS);
    assertThat(wall.overview("camera 39999").matching()).isOne();
  }

  @Property(seed = "1", tries = 200)
  void aChartsBarsAreTheSumsOfTheirEventsInAnyOrder(
      @ForAll List<@IntRange(max = 100_000) Integer> seconds,
      @ForAll @IntRange(min = 1, max = 3000) int scale)
      throws IOException {
    List<Long> times =
        Stream.concat(Stream.of(0), seconds.stream())
            .map(second -> 1_700_000_000_000L + (long) second * scale)
            .toList();
    Tally tally = new Tally();
    times.forEach(
        time ->
            tally.add(
                new PlaceEvent(
                    "door",
                    null,
                    1L,
                    time,
                    "gate",
                    PlaceEvent.Type.CROSSED,
                    1,
                    null,
                    time,
                    0,
                    0,
                    PlaceEvent.Direction.IN,
                    null,
                    null)));

    StringWriter text = new StringWriter();
    try (JsonGenerator out = Page.JSON.createGenerator(text)) {
      out.writeStartObject();
      tally.writeFields(out);
    }
    JsonNode chart = Page.JSON.readTree(text.toString());
    assertThat(chart.get("in").asInt()).isEqualTo(times.size());
    assertThat(chart.get("bars")).hasSizeBetween(2, 80);
    long width = chart.get("width").asLong();
    for (int bar = 0; bar < chart.get("bars").size() / 2; bar++) {
      long start = chart.get("start").asLong() + bar * width;
      assertThat(chart.get("bars").get(2 * bar).asLong())
          .isEqualTo(times.stream().filter(time -> time >= start && time < start + width).count());
    }
  }
}
