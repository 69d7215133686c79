package io.tracklet.flink.internal.replay;

import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.DetectionsTopic;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.InputOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.Path;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** The records of a partition from one offset up to another, read like a file. */
record PartitionInput(Configuration config, TopicPartition partition, long start, long end)
    implements Input {
  /** A guess, by which readers share the work. */
  private static final long BYTES_A_RECORD = 1024;

  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  /** Whatever the settings say, it has no group, commits nothing, and skips nothing in silence. */
  static Consumer<byte[], byte[]> consumer(Configuration config) {
    Map<String, String> defaults = new HashMap<>(KafkaSettings.FETCH_SIZES);
    defaults.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
    return Brokers.of(config)
        .connect(
            properties -> {
              properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
              properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
              properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
              properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
              properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
              return new KafkaConsumer<>(
                  properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            },
            defaults);
  }

  /** Only a name: no file system is asked for it. */
  @Override
  public Path path() {
    return new Path("kafka", null, "/" + partition);
  }

  @Override
  public @Nullable Set<String> cameras() {
    return null;
  }

  @Override
  public long bytes() {
    return Math.max(0, end - start) * BYTES_A_RECORD;
  }

  @Override
  public List<PartitionInput> parts(long bytes) {
    long records = Math.max(1, bytes / BYTES_A_RECORD);
    List<PartitionInput> parts = new ArrayList<>();
    for (long from = start; from < end; from += Math.min(records, end - from)) {
      parts.add(new PartitionInput(config, partition, from, from + Math.min(records, end - from)));
    }
    return parts;
  }

  @Override
  public Readings open() {
    return new Reader();
  }

  /** The settings may hold a password. */
  @Override
  public String toString() {
    return partition + " from " + start + " until " + end;
  }

  private final class Reader implements Readings {
    private final DetectionsTopic records = new DetectionsTopic(InputOptions.decoder(config));
    private final Consumer<byte[], byte[]> kafka = consumer(config);
    private Iterator<Reading> polled = Collections.emptyIterator();

    private long reached = start;

    Reader() {
      kafka.assign(List.of(partition));
      kafka.seek(partition, start);
    }

    @Override
    public @Nullable Reading next() throws IOException {
      while (!polled.hasNext() && start < end && kafka.position(partition) < end) {
        poll();
      }
      return polled.hasNext() ? polled.next() : null;
    }

    @Override
    public long bytesRead() {
      return (reached - start) * BYTES_A_RECORD;
    }

    @Override
    public void close() {
      kafka.close();
    }

    /** Markers and aborted records move the position too, though they give nothing. */
    private void poll() throws IOException {
      long position = kafka.position(partition);
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      List<Reading> readings = new ArrayList<>();
      while (kafka.position(partition) == position) {
        if (System.nanoTime() - deadline > 0) {
          throw new IOException(
              "Kafka has given nothing of " + partition + " for a minute, at offset " + position);
        }
        for (ConsumerRecord<byte[], byte[]> record : kafka.poll(POLL)) {
          if (record.offset() < end) {
            records.deserialize(record, new ListCollector<>(readings));
          }
        }
      }
      polled = readings.iterator();
      reached = kafka.position(partition);
    }
  }
}
