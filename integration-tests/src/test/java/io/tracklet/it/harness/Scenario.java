package io.tracklet.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.apache.flink.runtime.state.KeyGroupRangeAssignment.assignKeyToParallelOperator;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A seeded, rough stream from one camera for each algorithm, and its undisturbed replay. Every
 * camera has embeddings, warps, disorder, a duplicate, a bad box and a restart, and their clocks
 * are a century apart. The cameras of each century are a site, and all have places.
 */
public final class Scenario {
  /** The stream comes in parts of so many records a camera. */
  static final int PART = 40;

  /** The most of a camera's records that the options let the job hold back or refuse. */
  static final int HELD_BACK = 13;

  private static final int LOOK_AHEAD = 8;

  private static final int PARTS = 8;
  private static final int KEY_GROUPS = 120;
  private static final int DUPLICATE_AT = PART + 5;
  private static final int BAD_BOX_AT = PART + 20;
  private static final int RESTART_AT = 3 * PART + 10;
  private static final int LAST_FRAME = PARTS * PART - RESTART_AT - 1;
  private static final long CENTURY = Duration.ofDays(36_525).toMillis();

  private static final SceneSettings SCENE =
      SceneSettings.DEFAULT.withObjects(8).withDimensions(16).withPan(true);

  private final List<String> algorithms = Tracker.algorithms();
  private final List<String> cameras =
      IntStream.range(0, algorithms.size()).mapToObj(i -> name(algorithms.get(i), i)).toList();

  private final List<List<Frame>> streams =
      IntStream.range(0, cameras.size()).mapToObj(i -> stream(cameras.get(i), i)).toList();

  private final Path replay;

  /** Runs the replay, with its files in the folder. */
  public Scenario(Path folder) throws Exception {
    Encoder<Frame> json = Encoders.frames(Encoding.JSON);
    List<String> lines =
        frames().stream().map(frame -> new String(json.encode(frame), UTF_8)).toList();
    Path input = Files.write(folder.resolve("scenario.jsonl"), lines);
    replay = folder.resolve("replay");
    Output output = Output.ofReplay(input, replay, options().toArray(String[]::new));

    assertThat(output.tracks().size()).isEqualTo(lines.size() - cameras.size());
    assertThat(output.identities()).hasSameSizeAs(output.tracks());
    assertThat(output.tracks()).anyMatch(line -> line.contains("INTERPOLATED"));
    for (String word : List.of("CROSSED", "ENTERED", "LOITERING", "LEFT", "site-1")) {
      assertThat(output.placeEvents()).anyMatch(line -> line.contains(word));
    }
    for (String camera : cameras) {
      assertThat(output.events())
          .anyMatch(event -> event.contains('"' + camera + '"') && event.contains("RESTARTED"));
    }
  }

  /** What the replay and every live job are given. */
  public List<String> options() {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-Dtracklet.tracker.floor=0.005 0 0 0 0.005 0 0 0 1",
                "-Dtracklet.tracker.lines=middle (960 0, 960 1080)",
                "-Dtracklet.tracker.zones=left (0 0 900 1080)",
                "-Dtracklet.tracker.loiter-after=2s",
                "-Dtracklet.counts.window=1s",
                "-Dtracklet.tracker.reorder-buffer=3 frames",
                "-Dtracklet.tracker.look-ahead=" + LOOK_AHEAD + " frames"));
    for (int i = 0; i < cameras.size(); i++) {
      options.add("-Dtracklet.cameras." + cameras.get(i) + ".algorithm=" + algorithms.get(i));
    }
    for (int century = 0; century < 2; century++) {
      String site = "-Dtracklet.sites.site-" + century;
      options.add(
          IntStream.iterate(century, i -> i < cameras.size(), i -> i + 2)
              .mapToObj(cameras::get)
              .collect(joining(",", site + ".cameras=", "")));
      options.add(site + ".zones=west (0 0 5 5)");
      // However slowly a test runs, no camera is to count as silent.
      options.add(site + ".max-delay=30s");
    }
    return options;
  }

  /** The whole stream, as it is sent. */
  public List<Frame> frames() {
    return IntStream.range(0, PARTS).mapToObj(this::part).flatMap(List::stream).toList();
  }

  /** What the undisturbed replay wrote. */
  public Output output() throws IOException {
    return Output.in(replay);
  }

  public List<String> cameras() {
    return cameras;
  }

  /** Asserts that the job commits what the replay gave, and each dead letter once. */
  public void assertCommittedTo(Topics topics) throws Exception {
    List<Frame> first = streams.get(0);
    long last = first.get(first.size() - 1 - LOOK_AHEAD).timestamp();
    Output.until(replay, time -> time % CENTURY <= last).assertCommittedTo(topics);
    topics.await(Topics.DEAD_LETTERS, 2 * cameras.size());
    List<String> letters = topics.tail(Topics.DEAD_LETTERS);
    assertThat(letters).hasSize(2 * cameras.size());
    for (String reason : List.of("DUPLICATE_FRAME", "BAD_DETECTION")) {
      assertThat(letters).filteredOn(letter -> letter.contains(reason)).hasSameSizeAs(cameras);
    }
  }

  /** Asserts that tracks end as idle only where the replay's end with the input. */
  public void assertCommittedUntilIdleTo(Topics topics) throws Exception {
    Output.untilIdle(replay).assertCommittedTo(topics);
  }

  int parts() {
    return PARTS;
  }

  /** The cameras take turns. */
  List<Frame> part(int number) {
    return IntStream.range(number * PART, (number + 1) * PART)
        .boxed()
        .flatMap(index -> streams.stream().map(stream -> stream.get(index)))
        .toList();
  }

  /** Names that Flink gives to the first, last and middle subtask in turn, so that state moves. */
  private static String name(String algorithm, int index) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> algorithm + "-" + number)
        .filter(name -> assignKeyToParallelOperator(name, KEY_GROUPS, 3) == 2 * index % 3)
        .findFirst()
        .orElseThrow();
  }

  private static List<Frame> stream(String camera, int index) {
    SceneSettings before = SCENE.withFrames(RESTART_AT).withStartTime(index % 2 * CENTURY);
    SceneSettings after =
        SCENE.withSeed(2).withFrames(LAST_FRAME).withStartTime(before.startTime() + 60_000);
    List<Frame> frames = new ArrayList<>(new Scene(camera, before).frames());
    frames.addAll(new Scene(camera, after).frames());
    frames.set(BAD_BOX_AT, withBadBox(frames.get(BAD_BOX_AT)));
    frames.add(DUPLICATE_AT, frames.get(PART - 3));
    // So each part ends with a frame in the reorder buffer, and has more disorder in its middle.
    for (int at = PART / 2; at < frames.size(); at += PART / 2) {
      Collections.swap(frames, at - 1, at);
    }
    return frames;
  }

  private static Frame withBadBox(Frame frame) {
    Detections good = frame.detections();
    Detections.Builder all = Detections.builder().add(10, 20, 40, -5, 0.9f);
    for (int i = 0; i < good.size(); i++) {
      all.add(good.left(i), good.top(i), good.width(i), good.height(i), good.score(i))
          .label(good.label(i))
          .embedding(good.embedding(i));
    }
    return frame.toBuilder().detections(all.build()).build();
  }
}
