package io.tracklet.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Each output topic's JSON lines, camera by camera, each camera's in the order written. */
public final class Output {
  /** The topics that are compared. A replay writes each to a folder of the same name. */
  private static final List<String> ROLES =
      List.of(Topics.TRACKS, Topics.EVENTS, Topics.IDENTITIES, Topics.PLACE_EVENTS, Topics.COUNTS);

  private static final Pattern TIME = Pattern.compile("\"(?:timestamp|end)\":(\\d+)");

  private static final String END_OF_INPUT = "END_OF_INPUT";

  private final Map<String, List<String>> records = new LinkedHashMap<>();

  private Output(Path replay, UnaryOperator<Stream<String>> asLive) throws IOException {
    for (String role : ROLES) {
      if (Files.exists(replay.resolve(role))) {
        records.put(role, byCamera(asLive.apply(lines(replay.resolve(role)).stream()).toList()));
      }
    }
  }

  /** What an undisturbed replay gives, less the events that only the end of a file brings. */
  public static Output ofReplay(Path input, Path out, String... flags) throws Exception {
    Tracklet.run("replay", input, "--format=jsonl", "--out", out, List.of(flags)).succeeded();
    return new Output(out, lines -> lines.filter(line -> !line.contains(END_OF_INPUT)));
  }

  /** All that a replay wrote as JSON lines. */
  public static Output in(Path replay) throws IOException {
    return new Output(replay, lines -> lines);
  }

  /** What a live job gives while it has tracked only the frames of these times. */
  static Output until(Path replay, LongPredicate tracked) throws IOException {
    return new Output(replay, lines -> lines.filter(line -> tracked.test(time(line))));
  }

  /** What a live job gives once its cameras, having sent the replay's input, have gone idle. */
  static Output untilIdle(Path replay) throws IOException {
    return new Output(
        replay, lines -> lines.map(line -> line.replace(END_OF_INPUT, "CAMERA_IDLE")));
  }

  public List<String> tracks() {
    return records.get(Topics.TRACKS);
  }

  public List<String> events() {
    return records.get(Topics.EVENTS);
  }

  public List<String> identities() {
    return records.get(Topics.IDENTITIES);
  }

  public List<String> placeEvents() {
    return records.get(Topics.PLACE_EVENTS);
  }

  /** Waits for so many committed records, and asserts that they are exactly these. */
  public void assertCommittedTo(Topics topics) throws Exception {
    for (String role : records.keySet()) {
      topics.await(role, records.get(role).size());
      assertSame(byCamera(topics.tail(role)), records.get(role));
    }
  }

  public void assertSameAs(Output expected) {
    assertThat(records.keySet()).isEqualTo(expected.records.keySet());
    records.forEach((role, lines) -> assertSame(lines, expected.records.get(role)));
  }

  /** Line by line, so that a failure shows one record and not megabytes. */
  private static void assertSame(List<String> actual, List<String> expected) {
    assertThat(expected).isNotEmpty();
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      assertThat(actual.get(i)).isEqualTo(expected.get(i));
    }
    assertThat(actual.size()).as("the number of records").isEqualTo(expected.size());
  }

  private static List<String> lines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines;
  }

  /** A record's timestamp, or the end of its window. */
  private static long time(String line) {
    return Long.parseLong(TIME.matcher(line).results().findFirst().orElseThrow().group(1));
  }

  /** The sort is stable, and only the site and the camera come before these fields. */
  private static List<String> byCamera(List<String> lines) {
    return lines.stream()
        .sorted(Comparator.comparing(line -> line.split("\"(frame|timestamp|place)\":", 2)[0]))
        .toList();
  }
}
