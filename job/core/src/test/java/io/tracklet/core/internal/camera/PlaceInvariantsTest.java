package io.tracklet.core.internal.camera;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.storage.PlaceFormats;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.testing.Bytes;
import io.tracklet.core.testing.RoughStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** What holds for places on any stream. The lines are too long to go round. */
class PlaceInvariantsTest {
  @Property(seed = "8", tries = 40)
  void eventsPairUpCountsAddUpAndStoringTheStateChangesNothing(
      @ForAll long seed,
      @ForAll @IntRange(max = 7) int algorithm,
      @ForAll boolean looksAhead,
      @ForAll boolean votes) {
    Options options =
        Options.parse(
            Algorithms.OPTIONS,
            Map.of(
                "algorithm", Tracker.algorithms().get(algorithm),
                "look-ahead", looksAhead ? "5 frames" : "0",
                "labels", votes ? "vote" : "separate",
                "lines", "up (500 1e6, 500 -1e6); bent (-1e6 200, 400 200, 600 500, 1e6 500)",
                "zones", "box (200 200 400 300); dart (0 0, 900 300, 0 700, 300 300)",
                "floor", "0.01 0 0 0 0.01 0 0 0 1",
                "loiter-after", "500ms",
                "counts-window", "2s"),
            "");
    List<Frame> frames = new RoughStream("rough", seed).frames(600);

    List<Step> steps = steps(options, frames, UnaryOperator.identity());
    List<Step> stored =
        steps(
            options,
            frames,
            camera -> Bytes.read(Camera.FORMAT, Bytes.write(Camera.FORMAT, camera)));

    List<PlaceEvent> events = steps.stream().flatMap(step -> step.placeEvents().stream()).toList();
    List<Count> counts = steps.stream().flatMap(step -> step.counts().stream()).toList();
    assertThat(stored.stream().flatMap(step -> step.placeEvents().stream()))
        .containsExactlyElementsOf(events);
    assertThat(stored.stream().flatMap(step -> step.counts().stream()))
        .containsExactlyElementsOf(counts);
    assertThat(
            events.stream()
                .collect(
                    groupingBy(
                        event -> event.place() + event.id(),
                        mapping(PlaceInvariantsTest::word, joining())))
                .values())
        .isNotEmpty()
        .allMatch(story -> story.matches("(OUT)?(INOUT)*(IN)?|(ENTERED(LOITERING)?LEFT)+"));
    assertThat(counts)
        .allMatch(
            count ->
                count.meanOccupancy() == null
                    || (count.meanOccupancy() >= 0
                        && count.meanOccupancy() <= count.peakOccupancy()));
    assertThat(sumsOf(counts)).isEqualTo(sumsOfEvents(events));
    assertThat(events)
        .allMatch(
            event ->
                Bytes.read(PlaceFormats.EVENT, Bytes.write(PlaceFormats.EVENT, event))
                    .equals(event));
    assertThat(counts)
        .allMatch(
            count ->
                Bytes.read(PlaceFormats.COUNT, Bytes.write(PlaceFormats.COUNT, count))
                    .equals(count));
  }

  private static Map<String, Long> sumsOf(List<Count> counts) {
    Map<String, Long> sums = new TreeMap<>();
    for (Count count : counts) {
      sums.merge(count.place() + count.label() + count.start() + "in", count.in(), Long::sum);
      sums.merge(count.place() + count.label() + count.start() + "out", count.out(), Long::sum);
    }
    sums.values().removeIf(sum -> sum == 0);
    return sums;
  }

  private static Map<String, Long> sumsOfEvents(List<PlaceEvent> events) {
    Map<String, Long> sums = new TreeMap<>();
    for (PlaceEvent event : events) {
      if (event.type() != PlaceEvent.Type.LOITERING) {
        String way = word(event).matches("IN|ENTERED") ? "in" : "out";
        sums.merge(
            event.place() + event.label() + event.timestamp() / 2000 * 2000 + way, 1L, Long::sum);
      }
    }
    return sums;
  }

  private static String word(PlaceEvent event) {
    return event.direction() == null ? event.type().name() : event.direction().name();
  }

  private static List<Step> steps(
      Options options, List<Frame> frames, UnaryOperator<Camera> between) {
    CameraTracker tracker = new CameraTracker(options);
    Shelves shelves = Shelves.inMemory();
    Camera camera = new Camera();
    List<Step> steps = new ArrayList<>();
    for (Frame frame : frames) {
      steps.add(tracker.step(camera, shelves, frame));
      camera = between.apply(camera);
    }
    steps.add(tracker.end(camera, shelves, TrackEvent.Reason.END_OF_INPUT));
    return steps;
  }
}
