package io.tracklet.flink.internal.kafka;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.tracklet.formats.internal.config.ServiceUnusable;
import io.tracklet.formats.internal.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.kafka.clients.admin.Admin;

/** What Kafka knows of an earlier run of the job that a client is about to submit. */
public final class EarlierRun {
  private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(5);
  private static final Duration MARGIN = Duration.ofSeconds(1);
  private static final Duration PAUSE = Duration.ofMillis(200);

  /** A writer takes the lowest id that waits for no commit, so it seldom gets further than this. */
  private static final int WATCHED_IDS = 3;

  private final KafkaSettings kafka;
  private final Admin admin;

  private EarlierRun(KafkaSettings kafka, Admin admin) {
    this.kafka = kafka;
    this.admin = admin;
  }

  /**
   * Throws if that run goes on, and warns if its state is left behind. A JobManager that runs the
   * main class asks nothing, since it may be recovering that very run.
   */
  public static void check(Configuration config, Duration interval, Consumer<String> warnings)
      throws InterruptedException {
    if (!Settings.flag(config, StartupCheck.ENABLED) || ServiceUnusable.isOnJobManager(config)) {
      return;
    }
    KafkaSettings kafka = new KafkaSettings(config);
    Admin admin = Brokers.of(config).connect(Admin::create, Map.of());
    try {
      EarlierRun earlier = new EarlierRun(kafka, admin);
      if (kafka.poolsIds() && earlier.takesCheckpoints(interval)) {
        throw ServiceUnusable.refusal(
            "A job with the transaction prefix "
                + kafka.transactionPrefix
                + " is running, and two would abort each other's output; stop that one, or give"
                + " this one its own "
                + (kafka.transactionPrefix.equals(kafka.groupId)
                    ? KafkaOptions.GROUP_ID.key()
                    : KafkaOptions.TRANSACTION_PREFIX.key())
                + " and output topics, and no savepoint.");
      }
      if (!config.contains(StateRecoveryOptions.SAVEPOINT_PATH) && earlier.hasOffsets()) {
        warnings.accept(
            "the group "
                + kafka.groupId
                + " has run before, and this start has no savepoint (flink run -s), so every"
                + " camera's tracks are numbered from 1 again.");
      }
    } finally {
      Brokers.close(admin);
    }
  }

  /** Even an idle writer begins a transaction at each checkpoint, which raises an id's epoch. */
  private boolean takesCheckpoints(Duration interval) throws InterruptedException {
    Map<String, Integer> before = epochs();
    Instant end =
        Instant.now().plus(Collections.min(List.of(interval, LONGEST_INTERVAL))).plus(MARGIN);
    while (!before.isEmpty() && Instant.now().isBefore(end)) {
      Thread.sleep(PAUSE.toMillis());
      Map<String, Integer> now = epochs();
      if (before.entrySet().stream()
          .anyMatch(old -> now.getOrDefault(old.getKey(), -1) > old.getValue())) {
        return true;
      }
    }
    return false;
  }

  private Map<String, Integer> epochs() throws InterruptedException {
    String prefix = new Transactions(kafka, OutputTopic.deadLetters(kafka).role()).prefix();
    // These are the connector's names for the ids of subtask 0.
    List<String> ids =
        IntStream.range(0, WATCHED_IDS).mapToObj(index -> prefix + "-0-" + index).toList();
    var answers = admin.describeTransactions(ids);
    Map<String, Integer> epochs = new HashMap<>();
    for (String id : ids) {
      answer(answers.description(id)).ifPresent(known -> epochs.put(id, known.producerEpoch()));
    }
    return epochs;
  }

  private boolean hasOffsets() throws InterruptedException {
    return answer(admin.listConsumerGroupOffsets(kafka.groupId).partitionsToOffsetAndMetadata())
        .stream()
        .flatMap(offsets -> offsets.keySet().stream())
        .anyMatch(partition -> partition.topic().equals(kafka.detectionsTopic));
  }

  /** Kafka may not know the id, or not tell this user. Neither is a reason to stop the start. */
  private static <T> Optional<T> answer(Future<T> question) throws InterruptedException {
    try {
      return Optional.of(question.get(2, SECONDS));
    } catch (ExecutionException | TimeoutException unknown) {
      return Optional.empty();
    }
  }
}
