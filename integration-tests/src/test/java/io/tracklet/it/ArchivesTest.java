package io.tracklet.it;

import static io.tracklet.it.harness.Topics.DETECTIONS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.it.harness.Feed;
import io.tracklet.it.harness.FlinkCluster;
import io.tracklet.it.harness.Output;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Scenario;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** However it is stored, the scenario gives the output that {@link FaultsTest} gets live. */
@ExtendWith(SharedBroker.class)
class ArchivesTest {
  private static Scenario scenario;

  @TempDir Path folder;

  @BeforeAll
  static void replay(@TempDir Path shared) throws Exception {
    scenario = new Scenario(shared);
  }

  @Test
  void gzippedHourlyFilesGiveTheLiveOutput() throws Exception {
    replay(cut(scenario.frames(), "in"), scenario.options(), "--parallelism=3").succeeded();

    Output.in(out()).assertSameAs(scenario.output());
  }

  @Test
  void aShuffledArchiveGivesItOnceItIsSorted() throws Exception {
    List<Frame> frames = new ArrayList<>(scenario.frames());
    Collections.shuffle(frames, new Random(1));

    replay(cut(frames, "in"), scenario.options(), "--sort", "--parallelism=2").succeeded();

    Output.in(out()).assertSameAs(scenario.output());
  }

  @Test
  void aTopicGivesItTooAndNoGroupIsMade(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics)) {
      feed.sendRest();
    }
    String commit = "-Dtracklet.kafka.properties.enable.auto.commit=true";

    replay(range(topics), scenario.options(), commit, "--parallelism=2").succeeded();

    Output.in(out()).assertSameAs(scenario.output());
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", topics.bootstrap()))) {
      assertThat(admin.listGroups().all().get())
          .noneMatch(group -> topics.name(DETECTIONS).startsWith(group.groupId() + "-"));
    }
  }

  @Test
  void aRangeHoldsOnlyCommittedRecordsAndLeavesAnOpenTransactionAlone(Topics topics)
      throws Exception {
    long start = System.currentTimeMillis();
    try (var producer = topics.transaction(topics.name("writer"))) {
      // Each frame and its marker take two offsets. Frame 3 is aborted, and frame 6 stays open.
      for (int frame = 1; frame <= 6; frame++) {
        String record =
            "{\"camera\":\"a\",\"frame\":%s,\"timestamp\":%s,\"detections\":[]}"
                .formatted(frame, frame * 33);
        long time = start + frame * 100_000L;
        producer.send(new ProducerRecord<>(topics.name(DETECTIONS), 1, time, "a", record)).get();
        if (frame == 6) {
          break;
        } else if (frame == 3) {
          producer.abortTransaction();
        } else {
          producer.commitTransaction();
        }
        producer.beginTransaction();
      }
      Instant second = Instant.ofEpochMilli(start + 200_000);

      assertThat(frames(topics, "--from", second)).containsExactly(2, 4, 5);
      assertThat(frames(topics, "--from=offset:1=2", "--until", second.plusSeconds(300)))
          .containsExactly(2, 4);
      assertThat(frames(topics, "--from", second, "--until=offset:7")).containsExactly(2, 4);
      Tracklet.Result empty = replay(range(topics), "--from=offset:4", "--until=offset:6");
      assertThat(empty.status()).isOne();
      assertThat(empty.err()).contains("Nothing was tracked");
      assertThat(out()).isEmptyDirectory();
      assertThat(replay(range(topics), "--from=offset:9=0").err()).contains("no partition 9");
      assertThat(replay(range(topics), "--from=offset:4", "--until=offset:2").err())
          .contains("--from lies after --until");
      producer.commitTransaction();
    }
  }

  @Test
  @Tag("cluster")
  void theJarReplaysOnAClusterAndOnlyAFinishedRunLooksComplete(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics);
        FlinkCluster cluster = new FlinkCluster(folder.resolve("cluster"))) {
      feed.sendRest();
      List<Object> flags =
          List.of("--detached", "-p", 2, "-Dexecution.checkpointing.interval=50ms");

      String doomed = cluster.replay(flags, endless(), "--format=jsonl", "--out", out());
      Patience.until(this::hasBegun);
      cluster.flink("cancel", doomed);
      assertThat(cluster.awaitEnd(doomed)).isEqualTo("CANCELED");
      assertThat(out().toFile().list()).containsExactly(".incomplete");

      List<Object> to = List.of("--out", out(), "--overwrite");
      String job = cluster.replay(flags, range(topics), scenario.options(), "--format=jsonl", to);
      assertThat(cluster.awaitEnd(job)).isEqualTo("FINISHED");
      assertThat(out().toFile().list())
          .containsExactlyInAnyOrder(
              "tracks",
              "events",
              "identities",
              "place-events",
              "counts",
              "dead-letters",
              "_SUCCESS");
      Output.in(out()).assertSameAs(scenario.output());

      String glob = cut(scenario.frames(), "in");
      assertThat(
              cluster.flink(
                  "run",
                  FlinkCluster.JAR,
                  "replay",
                  glob,
                  scenario.options(),
                  "--sort",
                  "--format=avro",
                  to))
          .contains(scenario.output().tracks().size() + " frames");
      assertThat(avroRecords("tracks")).hasSameSizeAs(scenario.output().tracks());

      assertFourReadersShareOneFile(cluster);
    }
  }

  private void assertFourReadersShareOneFile(FlinkCluster cluster) throws Exception {
    int records = 40_000;
    String record =
        "{\"camera\":\"%s\",\"frame\":%s,\"timestamp\":%<s,\"detections\":[],\"note\":\"%s\"}";
    Path file =
        Files.write(
            folder.resolve("large.jsonl"),
            IntStream.range(0, records)
                .mapToObj(i -> record.formatted(i % 8, i / 8, "x".repeat(100)))
                .toList());

    String job =
        cluster.replay(List.of("--detached", "-p", 4), file, "--out", out(), "--overwrite");

    assertThat(cluster.awaitEnd(job)).isEqualTo("FINISHED");
    JsonNode readers =
        cluster
            .get("/jobs/" + job)
            .get("vertices")
            .valueStream()
            .filter(vertex -> vertex.get("name").asText().contains("records"))
            .findFirst()
            .orElseThrow();
    List<JsonNode> counts =
        cluster
            .get("/jobs/" + job + "/vertices/" + readers.get("id").asText())
            .get("subtasks")
            .findValues("write-records");
    assertThat(counts).hasSize(4).allMatch(count -> count.asInt() <= 0.4 * records);
    assertThat(counts.stream().mapToInt(JsonNode::asInt).sum()).isEqualTo(records);
  }

  @Test
  void avroContainersHoldWhatJsonLinesDo() throws Exception {
    String glob = cut(scenario.frames(), "in");

    Tracklet.run("replay", glob, scenario.options(), "--format=avro", "--out", out()).succeeded();

    assertAvroHolds("tracks", scenario.output().tracks());
    assertAvroHolds("events", scenario.output().events());
    assertAvroHolds("identities", scenario.output().identities());
  }

  private List<GenericRecord> avroRecords(String role) throws IOException {
    List<GenericRecord> records = new ArrayList<>();
    try (Stream<Path> parts = Files.list(out().resolve(role))) {
      for (Path part : parts.toList()) {
        try (var file =
            new DataFileStream<GenericRecord>(
                Files.newInputStream(part), new GenericDatumReader<>())) {
          file.forEach(records::add);
        }
      }
    }
    return records;
  }

  /** Avro prints a record as JSON too, but with its nulls, and with 73.0 for 73. */
  private void assertAvroHolds(String role, List<String> lines) throws IOException {
    List<GenericRecord> records = avroRecords(role);
    records.sort(Comparator.comparing(record -> record.toString().split("\"frame\":", 2)[0]));
    assertThat(records.size()).isPositive().isEqualTo(lines.size());
    ObjectMapper json = new ObjectMapper();
    for (int i = 0; i < lines.size(); i++) {
      JsonNode avro = json.readTree(records.get(i).toString().replaceAll(", \"\\w+\": null", ""));
      assertThat(avro.equals(ArchivesTest::compareValues, json.readTree(lines.get(i))))
          .as("%s is %s", avro, lines.get(i))
          .isTrue();
    }
  }

  private static int compareValues(JsonNode avro, JsonNode json) {
    return avro.isFloatingPointNumber() && json.isNumber()
        ? Float.compare(avro.floatValue(), json.floatValue())
        : avro.toString().compareTo(json.toString());
  }

  private List<Integer> frames(Topics topics, Object... bounds) throws Exception {
    replay(range(topics), List.of(bounds)).succeeded();
    return Output.in(out()).tracks().stream()
        .map(line -> Integer.valueOf(line.replaceFirst(".*\"frame\":(\\d+).*", "$1")))
        .toList();
  }

  private Tracklet.Result replay(Object... args) throws Exception {
    List<Object> all = List.of("replay", "--format=jsonl", "--overwrite", "--out", out());
    return Tracklet.run(Stream.concat(all.stream(), Stream.of(args)).toArray());
  }

  private static List<String> range(Topics topics) {
    List<String> flags = new ArrayList<>(topics.flags());
    flags.add("--topic=" + topics.name(DETECTIONS));
    return flags;
  }

  /** Writes twelve gzipped files, and returns their glob. */
  private String cut(List<Frame> frames, String name) throws IOException {
    Path archive = Files.createDirectory(folder.resolve(name));
    for (int hour = 0; hour < 12; hour++) {
      Path file = archive.resolve("hour-" + hour + ".jsonl.gz");
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        for (Frame frame :
            frames.subList(hour * frames.size() / 12, (hour + 1) * frames.size() / 12)) {
          out.write(Encoders.frames(Encoding.JSON).encode(frame));
          out.write('\n');
        }
      }
    }
    return archive + "/hour-*.gz";
  }

  /** Uneven steps, so that the 50 million frames between these rows are empty records. */
  private Path endless() throws IOException {
    List<String> rows =
        Stream.iterate(1, i -> i < 10_000, i -> i + 1)
            .map(i -> (5000 * i + i % 2) + ",-1,10,20,40,90,0.9")
            .toList();
    return Files.write(folder.resolve("endless.txt"), rows, UTF_8);
  }

  private boolean hasBegun() throws IOException {
    try (Stream<Path> files = Files.walk(out())) {
      return files.anyMatch(file -> file.endsWith(".begun"));
    }
  }

  private Path out() {
    return folder.resolve("out");
  }
}
