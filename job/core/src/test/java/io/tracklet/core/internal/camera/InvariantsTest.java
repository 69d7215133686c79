package io.tracklet.core.internal.camera;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.RoughStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collector;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for every algorithm, on rough streams and under any mix of options. */
class InvariantsTest {
  private static final Set<DeadLetter.Reason> WHOLE_FRAME =
      EnumSet.of(
          DeadLetter.Reason.UNREADABLE_RECORD,
          DeadLetter.Reason.DUPLICATE_FRAME,
          DeadLetter.Reason.LATE_FRAME,
          DeadLetter.Reason.WILD_FRAME);

  @Provide
  Arbitrary<Set<Map.Entry<String, String>>> options() {
    return Arbitraries.subsetOf(
        Map.entry("reorder-buffer", "3 frames"),
        Map.entry("labels", "vote"),
        Map.entry("max-tracks", "6"),
        Map.entry("look-ahead", "5 frames"),
        Map.entry("report-hidden", "1s"),
        Map.entry("lens", "300, 300, 500, 400, -0.1, 0, 0, 0"),
        Map.entry("undistort", "pinhole"),
        Map.entry("clock", "timestamps"),
        Map.entry("lost-buffer", "1h"));
  }

  @Property(seed = "6", tries = 40)
  void outputIsSound(@ForAll("options") Set<Map.Entry<String, String>> options, @ForAll long seed) {
    List<Frame> frames = new RoughStream("rough", seed).frames(300);
    for (String algorithm : Tracker.algorithms()) {
      Step all = inMemory(tracker(algorithm, options), frames);

      all.frames().forEach(InvariantsTest::assertSound);
      assertIdsAreNeverReused(all);
      assertThat(all.events().stream().collect(groupingBy(TrackEvent::id, types())).values())
          .isNotEmpty()
          .allMatch(life -> life.matches("STARTED( LOST RECOVERED)*( LOST)? ENDED"));
      assertThat(all.events())
          .allMatch(event -> isFinite(event.box()))
          .allMatch(event -> (event.reason() != null) == (event.type() == TrackEvent.Type.ENDED));
      long refused =
          all.deadLetters().stream()
              .filter(letter -> WHOLE_FRAME.contains(letter.reason()))
              .count();
      assertThat(all.frames().size() + refused).as("tracked or refused").isEqualTo(frames.size());
    }
  }

  @Property(seed = "7", tries = 25)
  void serialisingTheStateBetweenAnyTwoFramesChangesNothing(
      @ForAll("options") Set<Map.Entry<String, String>> options, @ForAll long seed) {
    List<Frame> frames = new RoughStream("rough", seed).frames(200);
    for (String algorithm : Tracker.algorithms()) {
      StoredCamera stored = new StoredCamera();
      // Two trackers take turns, so that nothing can carry over in their working memory.
      List<CameraTracker> trackers =
          List.of(tracker(algorithm, options), tracker(algorithm, options));
      List<Step> steps = new ArrayList<>();
      frames.forEach(frame -> steps.add(stored.step(trackers.get(steps.size() % 2), frame)));
      steps.add(stored.end(trackers.get(0)));

      Step actual = joined(steps);
      Step expected = inMemory(tracker(algorithm, options), frames);
      assertThat(actual.frames()).isEqualTo(expected.frames());
      assertThat(actual.events()).isEqualTo(expected.events());
      assertThat(actual.deadLetters()).hasToString(expected.deadLetters().toString());
      assertThat(stored.size()).as("only the id counter stays").isLessThan(32);
    }
  }

  @EveryAlgorithm
  void stateStaysFlatHoweverLongACameraRuns(String algorithm) {
    CameraTracker tracker = tracker(algorithm, Set.of(Map.entry("reorder-buffer", "3 frames")));
    StoredCamera stored = new StoredCamera();
    RoughStream stream = new RoughStream("rough", 8);
    long[] sizes = new long[3];

    for (int third = 0; third < sizes.length; third++) {
      for (Frame frame : stream.frames(4000)) {
        stored.step(tracker, frame);
        sizes[third] += stored.size();
      }
    }

    assertThat(sizes[2]).isLessThan(sizes[0] * 5 / 4);
  }

  private static void assertSound(TrackedFrame frame) {
    assertThat(frame.tracks().stream().map(TrackedBox::id).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(frame.tracks())
        .allMatch(track -> isFinite(track.box()) && Float.isFinite(track.score()))
        .allMatch(track -> (track.kind() == TrackedBox.Kind.OBSERVED) == (track.detection() >= 0))
        .map(TrackedBox::detection)
        .filteredOn(detection -> detection >= 0)
        .doesNotHaveDuplicates();
  }

  /** Ids count up from 1, and a box has one only between its first frame and its end. */
  private static void assertIdsAreNeverReused(Step all) {
    Map<Long, TrackEvent> ends = new HashMap<>();
    List<Long> started = new ArrayList<>();
    for (TrackEvent event : all.events()) {
      if (event.type() == TrackEvent.Type.STARTED) {
        started.add(event.id());
      } else if (event.type() == TrackEvent.Type.ENDED) {
        ends.put(event.id(), event);
      }
    }
    assertThat(started).isEqualTo(LongStream.rangeClosed(1, started.size()).boxed().toList());
    Set<Long> seen = new HashSet<>();
    for (TrackedFrame frame : all.frames()) {
      for (TrackedBox track : frame.tracks()) {
        TrackEvent end = ends.get(track.id());
        assertThat(frame.frame()).isLessThanOrEqualTo(end.frame());
        seen.add(track.id());
      }
    }
    assertThat(seen).hasSameSizeAs(started);
  }

  private static boolean isFinite(Box box) {
    return Float.isFinite(box.left() + box.top() + box.width() + box.height())
        && box.width() > 0
        && box.height() > 0;
  }

  private static Collector<TrackEvent, ?, String> types() {
    return mapping(event -> event.type().name(), joining(" "));
  }

  private static CameraTracker tracker(String algorithm, Set<Map.Entry<String, String>> options) {
    Map<String, String> settings = new HashMap<>(Map.of("algorithm", algorithm));
    options.forEach(option -> settings.put(option.getKey(), option.getValue()));
    return new CameraTracker(Options.parse(Algorithms.OPTIONS, settings, ""));
  }

  private static Step inMemory(CameraTracker tracker, List<Frame> frames) {
    Camera camera = new Camera();
    Shelves shelves = Shelves.inMemory();
    List<Step> steps = new ArrayList<>();
    frames.forEach(frame -> steps.add(tracker.step(camera, shelves, frame)));
    steps.add(tracker.end(camera, shelves, TrackEvent.Reason.END_OF_INPUT));
    return joined(steps);
  }

  private static Step joined(List<Step> steps) {
    return new Step(
        steps.stream().flatMap(step -> step.frames().stream()).toList(),
        steps.stream().flatMap(step -> step.events().stream()).toList(),
        steps.stream().flatMap(step -> step.deadLetters().stream()).toList());
  }
}
