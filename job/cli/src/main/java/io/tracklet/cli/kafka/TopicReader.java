package io.tracklet.cli.kafka;

import io.tracklet.flink.internal.kafka.Brokers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the committed records of a topic. It joins no group, and so moves nobody's offsets. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  private final Consumer<byte[], byte[]> consumer;

  private TopicReader(Consumer<byte[], byte[]> consumer) {
    this.consumer = consumer;
  }

  public static TopicReader open(Brokers brokers, String topic, boolean fromBeginning)
      throws InterruptedException {
    List<TopicPartition> partitions = brokers.partitionsOf(topic);
    Consumer<byte[], byte[]> consumer = consumer(brokers);
    consumer.assign(partitions);
    if (fromBeginning) {
      consumer.seekToBeginning(partitions);
    } else {
      consumer.seekToEnd(partitions);
    }
    return new TopicReader(consumer);
  }

  /** A consumer that leaves no trace on the brokers. */
  public static Consumer<byte[], byte[]> consumer(Brokers brokers) {
    return brokers.connect(
        properties -> {
          properties.remove("group.id");
          properties.put("enable.auto.commit", "false");
          properties.put("allow.auto.create.topics", "false");
          return new KafkaConsumer<>(
              properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        },
        Map.of(
            "isolation.level", "read_committed",
            "auto.offset.reset", "earliest",
            "fetch.max.wait.ms", "100"));
  }

  /** The records that arrive within a moment, if any. */
  public ConsumerRecords<byte[], byte[]> poll() throws InterruptedException {
    try {
      return consumer.poll(POLL);
    } catch (InterruptException e) {
      Thread.interrupted();
      throw new InterruptedException();
    }
  }

  /** Whether all that is committed by now has been read. */
  public boolean isAtEnd() {
    return consumer.endOffsets(consumer.assignment()).entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  @Override
  public void close() {
    consumer.close();
  }
}
