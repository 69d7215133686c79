package io.tracklet.it.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A detections topic, and runs of the job over it. A savepoint holds the topic's name and offsets,
 * so the same records always go to the same places. Each run writes to topics of its own.
 */
final class Stage implements AutoCloseable {
  /** What a run wrote to each topic, and the savepoint that it stopped with. */
  record Run(Map<Kind, List<byte[]>> output, Path savepoint) {}

  private final String bootstrap;
  private final String name;
  private final int partitions;
  private final Admin admin;
  private final String prefix;
  private int runs;

  /** The name is that of the topic, and the start of the transactional ids. */
  Stage(String bootstrap, String name, int partitions) throws Exception {
    this(bootstrap, name, name, partitions);
  }

  private Stage(String bootstrap, String name, String prefix, int partitions) throws Exception {
    this.bootstrap = bootstrap;
    this.name = name;
    this.prefix = prefix;
    this.partitions = partitions;
    admin = Admin.create(Map.of("bootstrap.servers", bootstrap));
    create(List.of(name), partitions);
  }

  /** The stage of a release's savepoint. */
  static Stage of(Release release, String bootstrap) throws Exception {
    return new Stage(bootstrap, prefix(release), 3);
  }

  /** Another topic, whose runs can take up and hand on a release's savepoint. */
  static Stage beside(Release release, String bootstrap, String ending) throws Exception {
    return new Stage(bootstrap, prefix(release) + "-" + ending, prefix(release), 1);
  }

  private static String prefix(Release release) {
    return "release-" + release.version();
  }

  void send(List<GenericRecord> frames) throws Exception {
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (GenericRecord frame : frames) {
      String camera = frame.get("camera").toString();
      int partition = Math.floorMod(camera.hashCode(), partitions);
      records.add(
          new ProducerRecord<>(name, partition, camera.getBytes(UTF_8), Datums.encode(frame)));
    }
    produce(records);
  }

  /** Null is a tombstone. */
  void sendText(String text) throws Exception {
    byte[] value = text == null ? null : text.getBytes(UTF_8);
    produce(List.of(new ProducerRecord<>(name, 0, null, value)));
  }

  /** Returns all that the detections topic then holds. */
  List<byte[]> publish(Path file, Object... flags) throws Exception {
    Tracklet.run("publish", file, "--bootstrap", bootstrap, "--topic", name, List.of(flags))
        .succeeded();
    return read(name);
  }

  /**
   * Runs the job until it has committed all that the topic holds, and stops it. It starts from the
   * savepoint in the folder, if there is one, and uses that up.
   */
  Run run(Path checkpoints, Object... flags) throws Exception {
    return runUntil(Integer.MAX_VALUE, checkpoints, flags);
  }

  /**
   * The same, but so many tracks records also show that all is read. That saves the ten seconds
   * that a source on a quiet topic takes to commit its offsets.
   */
  Run runUntil(int tracks, Path checkpoints, Object... flags) throws Exception {
    return runTo(new Goal(tracks, "read_committed", true), checkpoints, flags);
  }

  /** Runs until so many tracks records are written, committed or not, however long that takes. */
  Run runUntilWritten(int tracks, Path checkpoints, Object... flags) throws Exception {
    return runTo(new Goal(tracks, "read_uncommitted", false), checkpoints, flags);
  }

  private record Goal(int tracks, String isolation, boolean orOffsets) {}

  private Run runTo(Goal goal, Path checkpoints, Object... flags) throws Exception {
    String group = name + "-run-" + ++runs;
    List<String> topics = Kind.OUTPUTS.stream().map(kind -> group + "-" + kind.role).toList();
    create(topics, 1);
    List<Object> args = new ArrayList<>(List.of("run", "--bootstrap", bootstrap));
    args.addAll(List.of("--checkpoint-dir", checkpoints, Jobs.FREQUENT_CHECKPOINTS));
    args.add("-Drestart-strategy.type=none");
    args.add("-Dtracklet.kafka.group-id=" + group);
    args.add("-Dtracklet.kafka.transaction-prefix=" + prefix);
    args.add("-Dtracklet.topics.detections=" + name);
    Kind.OUTPUTS.forEach(
        kind -> args.add("-Dtracklet.topics." + kind.role + "=" + group + "-" + kind.role));
    args.addAll(List.of(flags));

    Map<TopicPartition, Long> ends = ends();
    AtomicInteger written = new AtomicInteger();
    Callable<Boolean> hasReadAll =
        () -> written.get() >= goal.tracks() || (goal.orOffsets() && committed(group).equals(ends));
    try (Tracklet job = Tracklet.start(args.toArray());
        var consumer = consumer(goal.isolation())) {
      consumer.assign(List.of(new TopicPartition(group + "-" + Kind.TRACKS.role, 0)));
      Patience.until(
          () -> {
            written.addAndGet(consumer.poll(Duration.ofMillis(100)).count());
            return job.hasEnded() || hasReadAll.call();
          });
      Jobs.stopWithSavepoint(job);
    }
    assertThat(hasReadAll.call()).as("the job has read all of %s", name).isTrue();
    Map<Kind, List<byte[]>> output = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.OUTPUTS) {
      output.put(kind, read(group + "-" + kind.role));
    }
    return new Run(output, savepointIn(checkpoints));
  }

  @Override
  public void close() {
    admin.close();
  }

  private void create(List<String> topics, int count) throws Exception {
    admin
        .createTopics(topics.stream().map(topic -> new NewTopic(topic, count, (short) 1)).toList())
        .all()
        .get();
    Patience.until(() -> admin.listTopics().names().get().containsAll(topics));
  }

  private void produce(List<ProducerRecord<byte[], byte[]>> records) throws Exception {
    // One request at a time: a partition that was just made may refuse the first and not the next.
    Map<String, Object> settings =
        Map.of("bootstrap.servers", bootstrap, "max.in.flight.requests.per.connection", 1);
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (Future<?> sent : records.stream().map(producer::send).toList()) {
        sent.get();
      }
    }
  }

  private Map<TopicPartition, Long> ends() {
    try (var consumer = consumer("read_uncommitted")) {
      return consumer.endOffsets(
          IntStream.range(0, partitions).mapToObj(i -> new TopicPartition(name, i)).toList());
    }
  }

  private Map<TopicPartition, Long> committed(String group) throws Exception {
    var offsets = admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
    return offsets.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
  }

  /**
   * Up to the last record written, since the mark of its commit may still be on its way. The
   * records are in order of key, since a site's and a camera's share a topic in no fixed order.
   */
  private List<byte[]> read(String topic) throws Exception {
    TopicPartition only = new TopicPartition(topic, 0);
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (var any = consumer("read_uncommitted");
        var consumer = consumer("read_committed")) {
      long end = any.endOffsets(List.of(only)).get(only);
      consumer.assign(List.of(only));
      Patience.until(
          () -> {
            consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            return consumer.position(only) >= end;
          });
    }
    records.sort(Comparator.comparing(ConsumerRecord::key, Arrays::compare));
    return records.stream().map(ConsumerRecord::value).toList();
  }

  private KafkaConsumer<byte[], byte[]> consumer(String isolation) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            bootstrap,
            "auto.offset.reset",
            "earliest",
            "isolation.level",
            isolation,
            "fetch.max.wait.ms",
            20,
            "max.poll.records",
            10_000);
    return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  private static Path savepointIn(Path checkpoints) throws IOException {
    try (Stream<Path> children = Files.list(checkpoints)) {
      return children
          .filter(child -> child.getFileName().toString().startsWith("savepoint-"))
          .findAny()
          .orElseThrow();
    }
  }
}
