package io.tracklet.cli.view;

import io.tracklet.cli.kafka.Lines;
import io.tracklet.cli.kafka.TopicReader;
import io.tracklet.cli.support.Messages;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.DetectionsTopic;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.config.ServiceUnusable;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.viewer.internal.Wall;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/** Keeps a wall up to date with the job's topics. It joins no group and writes nothing. */
public final class Follower implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration CHECK_EVERY = Duration.ofSeconds(2);
  private static final Duration ANSWER = Duration.ofSeconds(3);

  /** How many of a partition's old records are read: of the frames, and of the rest. */
  private static final int OLD_FRAMES = 10_000;

  private static final int OLD_EVENTS = 100_000;

  private final Wall wall;
  private final Messages messages;
  private final Consumer<byte[], byte[]> consumer;
  private final FrameDecoder decoder;
  private final String detections;

  /** Each topic, with how far back it is read. */
  private final Map<String, Integer> topics = new LinkedHashMap<>();

  /** Where each partition ended when it was first seen. What comes later is heard just then. */
  private final Map<TopicPartition, Long> oldUntil = new HashMap<>();

  private final Set<String> told = new HashSet<>();
  private @Nullable String trouble;

  /** Refuses to start without a broker or the tracks topic. The other topics may come later. */
  public Follower(Configuration config, Wall wall, Messages messages) throws InterruptedException {
    this.wall = wall;
    this.messages = messages;
    decoder = InputOptions.decoder(config);
    detections = config.get(KafkaOptions.DETECTIONS_TOPIC);
    Stream.of(
            KafkaOptions.TRACKS_TOPIC,
            KafkaOptions.DETECTIONS_TOPIC,
            KafkaOptions.EVENTS_TOPIC,
            KafkaOptions.IDENTITIES_TOPIC,
            KafkaOptions.DEAD_LETTERS_TOPIC,
            KafkaOptions.COUNTS_TOPIC)
        .forEach(topic -> topics.put(config.get(topic), OLD_FRAMES));
    topics.put(config.get(KafkaOptions.PLACE_EVENTS_TOPIC), OLD_EVENTS);
    Brokers brokers = Brokers.of(config);
    brokers.partitionsOf(config.get(KafkaOptions.TRACKS_TOPIC));
    consumer = TopicReader.consumer(brokers);
  }

  /** Reads for a moment. */
  public void follow() throws InterruptedException {
    try {
      check();
      setTrouble(null);
      for (long end = System.nanoTime() + CHECK_EVERY.toNanos(); System.nanoTime() < end; ) {
        consumer.poll(POLL).forEach(this::take);
      }
    } catch (InterruptException e) {
      Thread.interrupted();
      throw new InterruptedException();
    } catch (TopicAuthorizationException denied) {
      topics.keySet().removeAll(denied.unauthorizedTopics());
      messages.say(
          "Kafka denies reading "
              + String.join(", ", denied.unauthorizedTopics())
              + ", so the page does without.");
    } catch (KafkaException e) {
      // Kafka's own words may quote the login.
      setTrouble(
          e instanceof AuthenticationException
              ? "Kafka refuses the login"
              : "Kafka does not answer");
      Thread.sleep(POLL.toMillis());
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** Finds new topics and partitions, and skips ahead in frames that come faster than it reads. */
  private void check() {
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : topics.keySet()) {
      consumer
          .partitionsFor(topic, ANSWER)
          .forEach(found -> partitions.add(new TopicPartition(topic, found.partition())));
    }
    if (partitions.isEmpty()) {
      throw new KafkaException("The topics are gone");
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, ANSWER);
    Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions, ANSWER);
    consumer.assign(partitions);
    ends.forEach(
        (partition, end) -> {
          long back = topics.getOrDefault(partition.topic(), OLD_FRAMES);
          boolean isNew = oldUntil.putIfAbsent(partition, end) == null;
          if (isNew
              || (isOfFrames(partition) && end - consumer.position(partition, ANSWER) > 3 * back)) {
            consumer.seek(partition, Math.max(starts.getOrDefault(partition, 0L), end - back));
          }
        });
  }

  private boolean isOfFrames(TopicPartition partition) {
    return topics.getOrDefault(partition.topic(), OLD_EVENTS) == OLD_FRAMES;
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    long now = System.currentTimeMillis();
    boolean isOld =
        record.offset()
            < oldUntil.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
    long heard = isOld ? Math.min(now, record.timestamp()) : now;
    try {
      if (record.topic().equals(detections)) {
        DetectionsTopic.read(
            record,
            decoder,
            reading -> {
              if (reading instanceof Frame frame) {
                wall.add(frame, heard);
              }
            });
      } else {
        Lines.read(record, decoder, wall.at(heard));
      }
    } catch (BadFileException | ServiceUnusable e) {
      if (told.add(record.topic())) {
        messages.say("The page leaves out what it cannot read, such as this: " + e.getMessage());
      }
    }
  }

  private void setTrouble(@Nullable String now) {
    if (!Objects.equals(now, trouble)) {
      trouble = now;
      wall.setTrouble(now);
      messages.say(now == null ? "Kafka is back." : now + "; trying again.");
    }
  }
}
