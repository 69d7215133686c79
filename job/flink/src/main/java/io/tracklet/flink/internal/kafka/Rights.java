package io.tracklet.flink.internal.kafka;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InvalidTxnTimeoutException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;

/** Tries what the job must be allowed on Kafka, without touching its offsets or transactions. */
final class Rights {
  private static final int ANSWER_SECONDS = 6;

  private Rights() {}

  static void check(KafkaSettings kafka, Brokers brokers) throws InterruptedException {
    Map<String, List<AclOperation>> onTopics = new LinkedHashMap<>();
    onTopics.put(kafka.detectionsTopic, List.of(AclOperation.READ));
    for (OutputTopic<?> output : OutputTopic.all(kafka)) {
      onTopics.put(
          output.name(),
          kafka.poolsIds()
              ? List.of(AclOperation.WRITE, AclOperation.READ)
              : List.of(AclOperation.WRITE));
    }
    brokers.partitionsOf(onTopics);

    Admin admin = brokers.connect(Admin::create, Map.of());
    try {
      // A broker looks at the right before it finds that there is no such partition.
      TopicPartition nowhere = new TopicPartition(kafka.detectionsTopic, Integer.MAX_VALUE);
      Future<Void> commit =
          admin
              .alterConsumerGroupOffsets(kafka.groupId, Map.of(nowhere, new OffsetAndMetadata(0)))
              .all();
      if (kafka.isExactlyOnce()) {
        checkTransactions(kafka, brokers, admin);
      }
      if (failsWith(GroupAuthorizationException.class, commit)) {
        throw brokers.denial("Read on the group " + kafka.groupId);
      }
    } finally {
      Brokers.close(admin);
    }
  }

  private static void checkTransactions(KafkaSettings kafka, Brokers brokers, Admin admin)
      throws InterruptedException {
    List<String> unused =
        OutputTopic.all(kafka).stream()
            .map(output -> new Transactions(kafka, output.role()).prefix() + "-check")
            .toList();
    // This timeout is also sent as that of the transactions.
    int timeout = kafka.transactionTimeout();
    Future<Void> start =
        admin.fenceProducers(unused, new FenceProducersOptions().timeoutMs(timeout)).all();
    if (failsWith(TransactionalIdAuthorizationException.class, start)) {
      throw brokers.denial(
          "Write on the transactional ids that start with " + kafka.transactionPrefix);
    } else if (start.isDone() && failsWith(InvalidTxnTimeoutException.class, start)) {
      throw ServiceUnusable.refusal(
          "Kafka at %s allows no transaction of %d ms; lower %s%s to its transaction.max.timeout.ms."
              .formatted(
                  brokers,
                  timeout,
                  ClientProperties.PREFIX,
                  ProducerConfig.TRANSACTION_TIMEOUT_CONFIG));
    }
  }

  /** No other answer, and no silence, is a reason to stop the start. */
  private static boolean failsWith(Class<? extends Exception> failure, Future<?> answer)
      throws InterruptedException {
    try {
      answer.get(ANSWER_SECONDS, SECONDS);
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return failure.isInstance(e.getCause());
    }
  }
}
