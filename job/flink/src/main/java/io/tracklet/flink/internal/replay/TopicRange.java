package io.tracklet.flink.internal.replay;

import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.formats.internal.files.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The committed records of a topic from one bound up to, but without, another. The offsets are
 * fixed before the job starts, so every pass reads the same records.
 */
public record TopicRange(String topic, @Nullable Bound from, @Nullable Bound until)
    implements Archive {

  @Override
  public List<Input> find(Configuration config, Consumer<String> warnings)
      throws InterruptedException {
    var unused = new KafkaSettings(config);
    List<TopicPartition> partitions = Brokers.of(config).partitionsOf(topic);
    List<Input> inputs = new ArrayList<>();
    try (var kafka = PartitionInput.consumer(config)) {
      Map<TopicPartition, Long> firsts = kafka.beginningOffsets(partitions);
      Map<TopicPartition, Long> ends = kafka.endOffsets(partitions);
      for (TopicPartition partition : partitions) {
        long first = firsts.getOrDefault(partition, 0L);
        long last = ends.getOrDefault(partition, first);
        long start = from == null ? first : from.in(partition, kafka, first);
        long end = until == null ? Long.MAX_VALUE : until.in(partition, kafka, Long.MAX_VALUE);
        // A time after a partition's last record stands for its end.
        if (from != null && until != null && (start == Long.MAX_VALUE ? last : start) > end) {
          throw new IllegalConfigurationException(
              "--from lies after --until in partition " + partition.partition() + " of " + topic);
        } else if (start < first) {
          warnings.accept(
              "partition %s of %s no longer has the records before offset %s"
                  .formatted(partition.partition(), topic, first));
        }
        inputs.add(
            new PartitionInput(
                new Configuration(config), partition, Math.max(start, first), Math.min(end, last)));
      }
    }
    return inputs;
  }
}
