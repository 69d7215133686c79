package io.tracklet.flink.internal.kafka;

import org.apache.kafka.common.TopicPartition;

/**
 * Where a reader goes on in a partition.
 *
 * @param offset the next to read, or a constant for one that is still to be asked for
 * @param clusterId empty if it is not known, as {@code topicId} is
 */
public record Position(TopicPartition partition, long offset, String clusterId, String topicId) {
  // These are the connector's numbers.
  static final long LATEST = -1;
  static final long EARLIEST = -2;
  static final long COMMITTED = -3;

  public Position at(long next) {
    return new Position(partition, next, clusterId, topicId);
  }

  /** As the origin of a dead letter. */
  @Override
  public String toString() {
    return describe(partition.topic(), partition.partition(), offset);
  }

  static String describe(String topic, int partition, long offset) {
    return "topic " + topic + ", partition " + partition + ", offset " + offset;
  }
}
