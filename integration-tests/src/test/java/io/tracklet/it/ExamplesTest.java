package io.tracklet.it;

import static io.tracklet.it.harness.Topics.EVENTS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CloseableIterator;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code on docs/examples.md. */
@ExtendWith(SharedBroker.class)
@Timeout(300)
class ExamplesTest {
  private static final Path PAGE = Path.of(System.getProperty("tracklet.root"), "docs/examples.md");
  private static final Instant MINUTE = Instant.parse("2026-03-02T09:15:00Z");
  private static final int FRAMES = 120;

  /** What the page says that a consumer needs, by the start of a jar's name. */
  private static final Pattern CONSUMER_JAR =
      Pattern.compile(
          ".*[/\\\\](schemas.target.*"
              + "|(tracklet-schemas|avro|jackson|kafka-clients|lz4|snappy|zstd|slf4j-api)-.*jar)");

  @TempDir Path folder;

  @Test
  void theJavaConsumerAndTheSqlReadWhatTheJobCommitted(Topics topics) throws Exception {
    abortARecordOnEachOutput(topics);
    topics.send(
        "door", IntStream.rangeClosed(1, FRAMES).mapToObj(f -> frame(f)).toArray(String[]::new));
    track(topics, FRAMES);

    try (Tracklet consumer = javaConsumer(topics)) {
      List<String> sql = blocks("sql");
      TableEnvironment tables = tables(sql.get(0), topics);
      assertThat(query(tables, sql.get(1)))
          .containsExactlyInAnyOrder(
              Row.of("door", MINUTE.minusSeconds(60), (20 + 13) / 20.0, 2),
              Row.of("door", MINUTE, (20 + 10) / 100.0, 1));
      assertThat(query(tables, sql.get(2)))
          .containsExactlyInAnyOrder(Row.of("door", 1L, 4.0), Row.of("door", 2L, 1.5));

      assertThat(query(tables, sql.get(3)))
          .containsExactly(Row.of("door", "till", MINUTE.minusSeconds(15 * 60), 1L, 1L));
      assertThat(consumer.awaitText("frame 120: track 3 at 1500.0, 20.0").kill().lines())
          .hasSize(40 + 13 + 10)
          .startsWith("door frame 1: track 1 at 10.0, 20.0")
          .contains("door frame 20: track 2 at 600.0, 20.0");
    }
  }

  /**
   * Ten frames a second, and frame 21 starts a minute. One person stays for 4 s, one for 1.5 s with
   * two frames missed, and one is still there at the end.
   */
  private static String frame(int number) {
    List<Integer> lefts = new ArrayList<>();
    if (number <= 40) {
      lefts.add(10);
    }
    if (number >= 6 && number <= 20 && number != 11 && number != 12) {
      lefts.add(600);
    }
    if (number > FRAMES - 10) {
      lefts.add(1500);
    }
    String box = "{\"left\": %s, \"top\": 20, \"width\": 40, \"height\": 90, \"score\": 0.9}";
    return """
        {"camera": "door", "frame": %s, "timestamp": %s, "fps": 10, "detections": %s}"""
        .formatted(
            number,
            MINUTE.toEpochMilli() + 100L * (number - 21),
            lefts.stream().map(box::formatted).toList());
  }

  /** A reader that saw these would fail on them. */
  private static void abortARecordOnEachOutput(Topics topics) throws Exception {
    try (var producer = topics.transaction(topics.name("aborted"))) {
      for (String role : List.of(TRACKS, EVENTS)) {
        producer.send(new ProducerRecord<>(topics.name(role), "door", "taken back")).get();
      }
      producer.abortTransaction();
    }
  }

  private void track(Topics topics, int frames) throws Exception {
    try (Tracklet job =
        Jobs.start(
            topics,
            folder.resolve("checkpoints"),
            Jobs.FREQUENT_CHECKPOINTS,
            "-Dtracklet.tracker.zones=till (500 0 200 200)",
            "-Dtracklet.counts.window=1s")) {
      topics.await(TRACKS, frames);
      Jobs.stopWithSavepoint(job);
    }
  }

  private Tracklet javaConsumer(Topics topics) throws IOException {
    Path source = Files.writeString(folder.resolve("PrintTracks.java"), blocks("java").get(0));
    String jars =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(CONSUMER_JAR.asMatchPredicate())
            .collect(Collectors.joining(File.pathSeparator));
    return Tracklet.java(
        folder,
        Map.of("CLASSPATH", jars),
        source.toString(),
        topics.bootstrap(),
        topics.name(TRACKS));
  }

  private static TableEnvironment tables(String definitions, Topics topics) {
    Configuration config = new Configuration();
    config.setString("parallelism.default", "1");
    for (String key :
        List.of("rest.bind-address", "jobmanager.bind-host", "taskmanager.bind-host")) {
      config.setString(key, "127.0.0.1");
    }
    TableEnvironment tables = TableEnvironment.create(config);
    String ours =
        definitions
            .replace("localhost:9092", topics.bootstrap())
            .replace("'tracks'", "'" + topics.name(TRACKS) + "'")
            .replace("'track-events'", "'" + topics.name(EVENTS) + "'")
            .replace("'counts'", "'" + topics.name(Topics.COUNTS) + "'")
            .replace("WITH (", "WITH ('scan.bounded.mode' = 'latest-offset',");
    Pattern.compile(";\\s*").splitAsStream(ours).forEach(tables::executeSql);
    return tables;
  }

  /** The rows that stand after all updates. */
  private static List<Row> query(TableEnvironment tables, String sql) throws Exception {
    List<Row> rows = new ArrayList<>();
    try (CloseableIterator<Row> changes = tables.executeSql(sql).collect()) {
      while (changes.hasNext()) {
        Row change = changes.next();
        Row row =
            Row.of(IntStream.range(0, change.getArity()).mapToObj(change::getField).toArray());
        if (change.getKind() == RowKind.INSERT || change.getKind() == RowKind.UPDATE_AFTER) {
          rows.add(row);
        } else {
          rows.remove(row);
        }
      }
    }
    return rows;
  }

  static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(Files.readString(PAGE))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
