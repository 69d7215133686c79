package io.tracklet.cli.bench;

import static io.tracklet.flink.internal.kafka.KafkaOptions.BOOTSTRAP_SERVERS;
import static java.util.stream.Collectors.toMap;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.cli.live.LiveJob;
import io.tracklet.cli.support.TemporaryFolder;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** A local broker, and jobs on it that each start afresh, with topics of their own. */
public final class Rig implements AutoCloseable {
  private final TemporaryFolder folder;
  private final LocalBroker broker;
  private final Brokers brokers;
  private final Admin admin;
  private int topics;

  private Rig(TemporaryFolder folder, LocalBroker broker) {
    this.folder = folder;
    this.broker = broker;
    brokers = Brokers.of(new Configuration().set(BOOTSTRAP_SERVERS, broker.bootstrap()));
    admin = brokers.connect(Admin::create, Map.of());
  }

  public static Rig start() throws Exception {
    TemporaryFolder folder = TemporaryFolder.create("bench");
    try {
      return new Rig(folder, LocalBroker.start(folder.path(), LocalBroker.FREE_PORT));
    } catch (Exception e) {
      folder.close();
      throw e;
    }
  }

  public Brokers brokers() {
    return brokers;
  }

  public String newTopic() throws ExecutionException, InterruptedException {
    String name = "bench-" + topics++;
    broker.createTopics(List.of(name));
    return name;
  }

  public Backlog fill(Load load, int frames) throws ExecutionException, InterruptedException {
    return fill(load, frames, Encoding.AVRO);
  }

  public Backlog fill(Load load, int frames, Encoding encoding)
      throws ExecutionException, InterruptedException {
    Encoder<Frame> encoder = Encoders.frames(encoding);
    String topic = newTopic();
    try (TopicWriter writer = TopicWriter.open(brokers, topic)) {
      for (int place = 0; place < frames; place++) {
        Frame frame = load.frame(place);
        writer.send(frame.camera(), encoder.encode(frame));
      }
      writer.flush();
    }
    return new Backlog(topic, frames);
  }

  /** The frames a second that the job writes to the tracks topic, as it works off a backlog. */
  public double throughput(Backlog backlog, Configuration config) throws Exception {
    String tracks = newTopic();
    try (LiveJob job = submit(backlog.topic(), tracks, config)) {
      return rate(tracks, backlog.frames(), job::throwFailure);
    }
  }

  public LiveJob submit(String detections, String tracks, Configuration given) throws Exception {
    return LiveJob.submit(configure(detections, tracks, given));
  }

  /** Checkpoints are on, and go to files. */
  public Configuration configure(String detections, String tracks, Configuration given) {
    Configuration config =
        new Configuration(given)
            .set(BOOTSTRAP_SERVERS, broker.bootstrap())
            .set(KafkaOptions.GROUP_ID, tracks + "-job")
            .set(KafkaOptions.START_FROM, KafkaOptions.StartFrom.EARLIEST)
            .set(KafkaOptions.DETECTIONS_TOPIC, detections)
            .set(KafkaOptions.TRACKS_TOPIC, tracks)
            .set(RestartStrategyOptions.RESTART_STRATEGY, "none")
            .set(CheckpointingOptions.CHECKPOINT_STORAGE, "filesystem")
            .set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                folder.path().resolve("checkpoints").toUri().toString());
    List.of(
            KafkaOptions.EVENTS_TOPIC,
            KafkaOptions.DEAD_LETTERS_TOPIC,
            KafkaOptions.IDENTITIES_TOPIC,
            KafkaOptions.PLACE_EVENTS_TOPIC,
            KafkaOptions.COUNTS_TOPIC,
            KafkaOptions.TRANSACTION_PREFIX,
            StateRecoveryOptions.SAVEPOINT_PATH)
        .forEach(config::removeConfig);
    return config;
  }

  /** Throws if the writer of a topic has failed. */
  public interface Watch {
    void check() throws Exception;
  }

  /**
   * How fast a topic fills, committed or not, from a fifth of the records that it is to get to nine
   * tenths. Before that the writer is starting, and after it some partitions have run dry.
   */
  public double rate(String topic, int records, Watch writer) throws Exception {
    Map<TopicPartition, OffsetSpec> ends =
        brokers.partitionsOf(topic).stream()
            .collect(toMap(partition -> partition, partition -> OffsetSpec.latest()));
    Sample first = await(ends, records / 5, writer);
    Sample last = await(ends, records * 9L / 10, writer);
    if (first.records() == last.records()) {
      throw new UserMistake("The backlog was gone in a moment; raise --frames.");
    }
    return (last.records() - first.records()) * 1e9 / (last.nanos() - first.nanos());
  }

  private record Sample(long records, long nanos) {}

  private Sample await(Map<TopicPartition, OffsetSpec> ends, long wanted, Watch writer)
      throws Exception {
    Sample changed = new Sample(0, System.nanoTime());
    while (true) {
      long count =
          admin.listOffsets(ends).all().get().values().stream()
              .mapToLong(ListOffsetsResultInfo::offset)
              .sum();
      Sample now = new Sample(count, System.nanoTime());
      if (count >= wanted) {
        return now;
      }
      changed = count > changed.records() ? now : changed;
      if (now.nanos() - changed.nanos() > Duration.ofMinutes(1).toNanos()) {
        throw new UserMistake(
            "The job has written nothing for a minute; with a look-ahead, raise --frames.");
      }
      writer.check();
      Thread.sleep(50);
    }
  }

  @Override
  public void close() throws IOException {
    try (folder;
        broker) {
      admin.close();
    }
  }
}
