package io.tracklet.flink.internal.kafka;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Asks Kafka what partitions hold. It connects when first asked, and serves one thread. */
final class PartitionProbe implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Properties properties;
  private final Duration pollTime;
  private @Nullable Admin admin;
  private @Nullable Consumer<byte[], byte[]> consumer;

  PartitionProbe(KafkaSettings settings, Duration longestPoll) {
    properties = properties(settings);
    pollTime = longestPoll.compareTo(PATIENCE) < 0 ? longestPoll : PATIENCE;
  }

  /** A consumer that sees what the source's sees, and commits nothing. */
  private static Properties properties(KafkaSettings settings) {
    Properties properties = settings.consumerProperties();
    properties.remove(ConsumerConfig.CLIENT_ID_CONFIG);
    properties.setProperty(ConsumerConfig.GROUP_ID_CONFIG, settings.groupId);
    properties.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1");
    // A fetch that waited for more records would hold up the next question.
    properties.setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10");
    return properties;
  }

  /** Counts what waits in or behind an open transaction too, since cameras have sent it. */
  Map<TopicPartition, Long> ends(Set<TopicPartition> partitions)
      throws ExecutionException, InterruptedException {
    if (admin == null) {
      admin = Admin.create(properties);
    }
    return admin
        .listOffsets(
            partitions.stream().collect(toMap(partition -> partition, any -> OffsetSpec.latest())),
            new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED)
                .timeoutMs((int) PATIENCE.toMillis()))
        .all()
        .get()
        .entrySet()
        .stream()
        .collect(toMap(Map.Entry::getKey, end -> end.getValue().offset()));
  }

  /** A reader stops short of the end where only transaction markers or aborted records are left. */
  boolean hasRecords(TopicPartition partition, long from, long end) {
    if (consumer == null) {
      consumer =
          new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
    consumer.unsubscribe();
    consumer.assign(List.of(partition));
    if (from >= 0) {
      consumer.seek(partition, from);
    } else if (from == Position.EARLIEST) {
      consumer.seekToBeginning(List.of(partition));
    }
    if (consumer.position(partition, PATIENCE) >= end) {
      return false;
    }
    ConsumerRecords<byte[], byte[]> first = consumer.poll(pollTime);
    return (first.isEmpty() ? consumer.position(partition) : first.iterator().next().offset())
        < end;
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
    if (consumer != null) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
