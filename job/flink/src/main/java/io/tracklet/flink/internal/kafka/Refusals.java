package io.tracklet.flink.internal.kafka;

import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Learns a topic's limit from a refusal, where the job may not ask for it. The refusal restarts the
 * job, so the process remembers it, and the next attempt writes smaller records.
 */
public final class Refusals implements ProducerInterceptor<byte[], byte[]> {
  private static final String ROOM = "tracklet.room";

  /** By this factor the size falls, so that a few restarts reach any limit. */
  private static final int CAUTION = 4;

  /** A record of a camera's name alone must still fit. */
  private static final long LEAST_SIZE = 512;

  private static final Map<String, Long> SAFE_SIZES = new ConcurrentHashMap<>();

  private final AtomicLong largest = new AtomicLong();
  private String room = "";

  static long safeSize(String room) {
    return SAFE_SIZES.getOrDefault(room, Long.MAX_VALUE);
  }

  static void watch(String room, Properties producer) {
    String others = producer.getProperty(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG, "");
    producer.setProperty(
        ProducerConfig.INTERCEPTOR_CLASSES_CONFIG,
        (others.isBlank() ? "" : others + ",") + Refusals.class.getName());
    producer.setProperty(ROOM, room);
  }

  @Override
  public void configure(Map<String, ?> settings) {
    room = String.valueOf(settings.get(ROOM));
  }

  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
    largest.accumulateAndGet((long) record.key().length + record.value().length, Math::max);
    return record;
  }

  @Override
  public void onAcknowledgement(RecordMetadata metadata, @Nullable Exception failure) {
    if (failure instanceof RecordTooLargeException
        || failure instanceof RecordBatchTooLargeException) {
      SAFE_SIZES.merge(room, Math.max(LEAST_SIZE, largest.get() / CAUTION), Math::min);
    }
  }

  @Override
  public void close() {}
}
