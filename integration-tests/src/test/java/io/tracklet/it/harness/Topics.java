package io.tracklet.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.cli.kafka.TopicReader;
import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.flink.internal.kafka.Brokers;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteBufferDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** One test's topics, with a consumer group and a transaction prefix of its own. */
public final class Topics {
  public static final String DETECTIONS = "detections";
  public static final String TRACKS = "tracks";
  public static final String EVENTS = "events";
  public static final String IDENTITIES = "identities";
  public static final String PLACE_EVENTS = "place-events";
  public static final String COUNTS = "counts";
  public static final String DEAD_LETTERS = "dead-letters";

  private static final List<String> ROLES =
      List.of(DETECTIONS, TRACKS, EVENTS, IDENTITIES, PLACE_EVENTS, COUNTS, DEAD_LETTERS);

  private final String bootstrap;
  private final String prefix;

  private Topics(String bootstrap, String prefix) {
    this.bootstrap = bootstrap;
    this.prefix = prefix;
  }

  public static Topics create(LocalBroker broker, String prefix) throws Exception {
    Topics topics = new Topics(broker.bootstrap(), prefix);
    broker.createTopics(ROLES.stream().map(topics::name).toList());
    return topics;
  }

  /** The same topics, through another of the broker's addresses. */
  public Topics at(String address) {
    return new Topics(address, prefix);
  }

  /** The job's group id and transaction prefix. */
  public String prefix() {
    return prefix;
  }

  public Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", bootstrap));
  }

  /** Makes a topic anew, with one partition and these settings. */
  public void replace(String role, Map<String, String> settings) throws Exception {
    List<String> names = List.of(name(role));
    try (Admin admin = admin()) {
      admin.deleteTopics(names).all().get();
      NewTopic fresh = new NewTopic(name(role), 1, (short) 1).configs(settings);
      Uuid id = admin.createTopics(List.of(fresh)).topicId(name(role)).get();
      Patience.until(
          () ->
              admin.listTopics().listings().get().stream().anyMatch(it -> it.topicId().equals(id)));
    }
  }

  public String bootstrap() {
    return bootstrap;
  }

  public String name(String role) {
    return prefix + "-" + role;
  }

  /** The flags that point run, publish and tail at these topics. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>(List.of("--bootstrap", bootstrap));
    flags.addAll(options());
    return flags;
  }

  /** The same for Flink's own command line, less the broker's address. */
  public List<String> options() {
    List<String> flags = new ArrayList<>();
    ROLES.forEach(role -> flags.add("-Dtracklet.topics." + role + "=" + name(role)));
    flags.add("-Dtracklet.kafka.group-id=" + prefix);
    flags.add("-Dtracklet.kafka.transaction-prefix=" + prefix);
    return flags;
  }

  /** Sends texts to the detections topic as they are. */
  public void send(String camera, String... records) throws InterruptedException {
    try (TopicWriter writer = TopicWriter.open(brokers(), name(DETECTIONS))) {
      for (String record : records) {
        writer.send(camera, record.getBytes(UTF_8));
      }
      writer.flush();
    }
  }

  /** Waits until at least so many records are committed, and returns the values read by then. */
  public List<byte[]> await(String role, int count) throws Exception {
    return awaitRecords(role, count).stream().map(ConsumerRecord::value).toList();
  }

  public List<ConsumerRecord<byte[], byte[]>> awaitRecords(String role, int count)
      throws Exception {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (TopicReader reader = TopicReader.open(brokers(), name(role), true)) {
      Patience.until(
          () -> {
            reader.poll().forEach(records::add);
            return records.size() >= count;
          });
    }
    assertThat(records.size()).as("records in %s", name(role)).isGreaterThanOrEqualTo(count);
    return records;
  }

  /** Waits until so many different records are written, be they committed or not. */
  public void awaitWritten(String role, int count) throws Exception {
    Set<ByteBuffer> values = new HashSet<>();
    Map<String, Object> settings = Map.of("bootstrap.servers", bootstrap, "fetch.max.wait.ms", 50);
    try (var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteBufferDeserializer())) {
      consumer.assign(
          consumer.partitionsFor(name(role)).stream()
              .map(partition -> new TopicPartition(name(role), partition.partition()))
              .toList());
      consumer.seekToBeginning(consumer.assignment());
      Patience.until(
          () -> {
            consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(record.value()));
            return values.size() >= count;
          });
    }
    assertThat(values.size()).as("records in %s", name(role)).isGreaterThanOrEqualTo(count);
  }

  /** A producer that has begun a transaction. */
  public Producer<String, String> transaction(String id) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            bootstrap,
            "transactional.id",
            id,
            "transaction.timeout.ms",
            600_000);
    var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    producer.initTransactions();
    producer.beginTransaction();
    return producer;
  }

  /** All committed records, as {@code tail} prints them. */
  public List<String> tail(String role) throws Exception {
    return Tracklet.run("tail", flags(), "--topic", name(role), "--from-beginning", "--idle-exit=0")
        .succeeded()
        .lines();
  }

  private Brokers brokers() {
    return Brokers.of(Configuration.fromMap(Map.of("tracklet.kafka.bootstrap-servers", bootstrap)));
  }
}
