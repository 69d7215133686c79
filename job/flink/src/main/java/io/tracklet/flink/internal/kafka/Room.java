package io.tracklet.flink.internal.kafka;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.jspecify.annotations.Nullable;

/**
 * How large a record may be on its way to one topic. One that Kafka refused would fail the job
 * again after every restart.
 *
 * @param name tells this topic, with these limits, from all others
 * @param plainBytes the limit before compression
 * @param packedBytes the limit after it, by each of the {@code codecs}
 */
public record Room(String name, long plainBytes, long packedBytes, List<String> codecs)
    implements Serializable {
  /** More than a batch, a record and our headers take besides a key and a value. */
  private static final int FRAMING = 200;

  /** Data that does not compress grows, by less than one byte in so many. */
  private static final int GROWTH = 256;

  /** By the job's settings alone. */
  public static Room assumed(KafkaSettings settings, String topic) {
    return of(settings, topic, Map.of());
  }

  /** By the topic's own settings too, if this user may read them. */
  public static Room askedFor(KafkaSettings settings, String topic) {
    Admin admin = Admin.create(settings.producerProperties());
    try {
      return of(settings, topic, Brokers.settingsOf(topic, admin));
    } finally {
      Brokers.close(admin);
    }
  }

  static Room of(KafkaSettings settings, String topic, Map<String, String> stated) {
    Properties producer = settings.producerProperties();
    long packed =
        Math.min(
            number(stated.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG), settings.messageSize),
            number(stated.get(TopicConfig.SEGMENT_BYTES_CONFIG), Long.MAX_VALUE));
    // A broker holds a batch to the limit as it comes, and again if it changes the codec.
    List<String> codecs =
        Stream.of(
                producer.getProperty(ProducerConfig.COMPRESSION_TYPE_CONFIG).strip(),
                stated.getOrDefault(TopicConfig.COMPRESSION_TYPE_CONFIG, "producer"))
            .filter(codec -> !codec.equals("producer"))
            .map(codec -> codec.replace("uncompressed", "none"))
            .toList();
    long plain =
        Math.min(
            number(producer, ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
            number(producer, ProducerConfig.BUFFER_MEMORY_CONFIG));
    String name = settings.servers + " " + topic + " " + packed + " " + codecs;
    return new Room(name, Math.min(plain, Refusals.safeSize(name)), packed, codecs);
  }

  /** Has a producer make batches that fit, and remember a record that is refused even so. */
  public void adapt(Properties producer) {
    long batch = number(producer, ProducerConfig.BATCH_SIZE_CONFIG);
    producer.setProperty(
        ProducerConfig.BATCH_SIZE_CONFIG,
        String.valueOf(Math.min(batch, Math.min(plainBytes, packedBytes / 2))));
    Refusals.watch(name, producer);
  }

  /** About what share of a record there is room for: 1 or more if it fits. */
  public double shareOf(byte[] key, byte[] value) {
    double size = (double) key.length + value.length + FRAMING;
    double packed = size + size / GROWTH;
    if (packed > packedBytes) {
      packed = codecs.stream().mapToDouble(codec -> packed(codec, key, value)).max().orElse(size);
    }
    return Math.min(plainBytes / size, packedBytes / packed);
  }

  private static double packed(String codec, byte[] key, byte[] value) {
    double size =
        MemoryRecords.withRecords(Compression.of(codec).build(), new SimpleRecord(key, value))
            .sizeInBytes();
    return size + size / GROWTH + FRAMING;
  }

  private static long number(@Nullable String stated, long otherwise) {
    return stated == null ? otherwise : Long.parseLong(stated);
  }

  private static long number(Properties properties, String key) {
    return Long.parseLong(properties.getProperty(key).strip());
  }
}
