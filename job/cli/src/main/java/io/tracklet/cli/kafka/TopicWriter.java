package io.tracklet.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.support.Failures;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.formats.internal.text.UserMistake;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Sends records to a topic, each camera's in order, and stops at the first that fails. */
public final class TopicWriter implements AutoCloseable {
  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final AtomicLong acknowledged = new AtomicLong();
  private final AtomicReference<Exception> failure = new AtomicReference<>();

  private TopicWriter(Producer<byte[], byte[]> producer, String topic) {
    this.producer = producer;
    this.topic = topic;
  }

  public static TopicWriter open(Brokers brokers, String topic) throws InterruptedException {
    brokers.partitionsOf(topic);
    return new TopicWriter(
        brokers.connect(
            properties ->
                new KafkaProducer<>(
                    properties, new ByteArraySerializer(), new ByteArraySerializer()),
            Map.of(
                "batch.size",
                256 << 10,
                "max.request.size",
                16 << 20,
                "request.timeout.ms",
                15_000,
                "delivery.timeout.ms",
                30_000)),
        topic);
  }

  /** The message gets the time of sending: with a capture time of 1970, Kafka would expire it. */
  public void send(String camera, byte[] value) {
    throwFailure();
    var unused =
        producer.send(
            new ProducerRecord<>(topic, camera.getBytes(UTF_8), value),
            (metadata, error) -> {
              if (error == null) {
                acknowledged.incrementAndGet();
              } else {
                failure.compareAndSet(null, error);
              }
            });
  }

  /** Waits until the broker has all that was sent, and returns how many records that is. */
  public long flush() {
    producer.flush();
    throwFailure();
    return acknowledged.get();
  }

  /** Drops what has not been flushed. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void throwFailure() {
    Exception error = failure.get();
    if (error != null) {
      throw new UserMistake(
          "Sending to "
              + topic
              + " failed after "
              + acknowledged
              + " records: "
              + Failures.describe(error),
          error);
    }
  }
}
