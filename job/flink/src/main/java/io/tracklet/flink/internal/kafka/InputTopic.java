package io.tracklet.flink.internal.kafka;

import static java.util.stream.Collectors.toMap;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.LoggerFactory;

/** What Kafka holds of the detections topic at one moment, and so where readers can go on. */
public final class InputTopic {
  private final String clusterId;
  private final String topicId;
  private final boolean compacted;
  private final Map<TopicPartition, Long> starts;
  private final Map<TopicPartition, Long> ends;
  private final Map<TopicPartition, OffsetAndMetadata> committed;

  private InputTopic(KafkaSettings settings, Collection<Position> positions, Admin admin)
      throws ExecutionException, InterruptedException {
    String name = settings.detectionsTopic;
    TopicDescription topic =
        Objects.requireNonNull(admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
    requirePartitions(topic, positions);
    clusterId = Objects.toString(admin.describeCluster().clusterId().get(), "");
    topicId = Uuid.ZERO_UUID.equals(topic.topicId()) ? "" : Objects.toString(topic.topicId(), "");
    compacted =
        Brokers.settingsOf(name, admin)
            .getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "")
            .contains(TopicConfig.CLEANUP_POLICY_COMPACT);
    committed =
        positions.stream().anyMatch(position -> position.offset() == Position.COMMITTED)
            ? admin.listConsumerGroupOffsets(settings.groupId).partitionsToOffsetAndMetadata().get()
            : Map.of();
    starts = offsets(positions, OffsetSpec.earliest(), admin);
    ends = offsets(positions, OffsetSpec.latest(), admin);
  }

  public static InputTopic lookAt(Collection<Position> positions, KafkaSettings settings) {
    Admin admin = Admin.create(settings.consumerProperties());
    try {
      return new InputTopic(settings, positions, admin);
    } catch (ExecutionException e) {
      throw new KafkaException("Kafka does not describe " + settings.detectionsTopic, e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      Brokers.close(admin);
    }
  }

  /** False too for a user who may not read the topic's settings. */
  public boolean isCompacted() {
    return compacted;
  }

  /** The move from one of the positions that were looked at, to the first record that is left. */
  public Seek goOnFrom(Position stored) {
    TopicPartition partition = stored.partition();
    long start = starts.getOrDefault(partition, 0L);
    long end = ends.getOrDefault(partition, start);
    Position from = new Position(partition, offset(stored, start, end), clusterId, topicId);
    boolean comparable = stored.clusterId().equals(clusterId) && !stored.topicId().isEmpty();
    if (!comparable && !stored.topicId().isEmpty()) {
      LoggerFactory.getLogger(InputTopic.class)
          .warn("The job goes on at {}, though that is an offset of another Kafka cluster", from);
    }
    if (comparable ? !stored.topicId().equals(topicId) : from.offset() > end) {
      return Seek.losing(
          from,
          from.at(start),
          "is not the one that the job had read up to offset " + from.offset(),
          "what the topic held beyond that before it was made anew is gone");
    } else if (from.offset() > end) {
      return Seek.losing(
          from,
          from.at(end),
          "has been cut back from offset " + from.offset(),
          "turn unclean.leader.election.enable off, and keep more replicas in sync");
    } else if (from.offset() < start) {
      return Seek.over(
          from, start, "keep the topic's records for longer than the job is down or behind");
    }
    return Seek.quiet(from);
  }

  private long offset(Position stored, long start, long end) {
    OffsetAndMetadata own = committed.get(stored.partition());
    if (stored.offset() >= 0) {
      return stored.offset();
    } else if (stored.offset() == Position.COMMITTED && own != null) {
      return own.offset();
    }
    return stored.offset() == Position.LATEST ? end : start;
  }

  /** A reader would wait for such a partition for good, and no camera would ever go idle. */
  private static void requirePartitions(TopicDescription topic, Collection<Position> positions) {
    int last =
        positions.stream().mapToInt(position -> position.partition().partition()).max().orElse(0);
    if (last >= topic.partitions().size()) {
      throw ServiceUnusable.refusal(
          "The topic %s has lost partition %d; give it as many partitions as it had."
              .formatted(topic.name(), last));
    }
  }

  private static Map<TopicPartition, Long> offsets(
      Collection<Position> positions, OffsetSpec which, Admin admin)
      throws ExecutionException, InterruptedException {
    return admin
        .listOffsets(positions.stream().collect(toMap(Position::partition, any -> which)))
        .all()
        .get()
        .entrySet()
        .stream()
        .collect(toMap(Map.Entry::getKey, answer -> answer.getValue().offset()));
  }
}
