package io.tracklet.it;

import static io.tracklet.it.harness.Jobs.FREQUENT_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.NO_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.stopWithSavepoint;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.it.harness.Feed;
import io.tracklet.it.harness.FlinkCluster;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Scenario;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.harness.Tripwire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Whatever strikes a job in mid-stream, it commits what an undisturbed replay gives. */
@ExtendWith(SharedBroker.class)
class FaultsTest {
  private static Scenario scenario;

  @TempDir Path folder;

  @BeforeAll
  static void replay(@TempDir Path shared) throws Exception {
    scenario = new Scenario(shared);
  }

  @Test
  void anExceptionChangesNothing(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics);
        Tracklet job = start(topics, Tripwire.OPTION, "--parallelism=2")) {
      feed.flowThrough(Tripwire::arm);
      feed.sendRest();
      job.awaitText("Restarting after").awaitText(Tripwire.MESSAGE);
      scenario.assertCommittedTo(topics);
    }
  }

  @Test
  void aProcessThatIsKilledAndOneThatIsStoppedChangeNothing(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics)) {
      try (Tracklet job = spawn(topics, "--parallelism=2")) {
        job.awaitText("Starting afresh").awaitText("is running");
        assertThat(Tracklet.run("run", topics.flags(), "--checkpoint-dir", checkpoints()).err())
            .startsWith("Another job is using");
        feed.flowThrough(() -> assertThat(job.kill().status()).isEqualTo(Tracklet.KILLED));
      }

      // A checkpoint that a kill cut short has a higher number, but no metadata.
      Files.createDirectories(checkpoints().resolve("0".repeat(32)).resolve("chk-99999"));
      try (Tracklet job = spawn(topics, "--parallelism=1")) {
        job.awaitText("chk-").awaitText("is running");
        feed.flowThrough(() -> stopWithSavepoint(job));
      }

      try (Tracklet job = start(topics)) {
        job.awaitText("savepoint-");
        feed.sendRest();
        scenario.assertCommittedTo(topics);
      }
    }
  }

  @Test
  @Tag("cluster")
  void aKilledTaskManagerChangesNothing(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics);
        FlinkCluster cluster = new FlinkCluster(folder)) {
      String job = cluster.submit(topics, scenario.options(), FREQUENT_CHECKPOINTS, "-p", 2);
      feed.flowThrough(cluster::killTaskManager);
      feed.sendRest();
      scenario.assertCommittedTo(topics);
      assertThat(cluster.get("/jobs/" + job + "/checkpoints").at("/counts/restored").asInt())
          .isPositive();
    }
  }

  @Test
  void aBrokerRestartChangesNothing() throws Exception {
    Path data = folder.resolve("broker");
    var broker = new AtomicReference<>(LocalBroker.start(data, LocalBroker.FREE_PORT));
    try {
      Topics topics = Topics.create(broker.get(), "restart");
      try (Feed feed = new Feed(scenario, topics);
          Tracklet job = start(topics)) {
        feed.flowThrough(
            () -> {
              broker.get().close();
              broker.set(LocalBroker.start(data, broker.get().port()));
            });
        feed.sendRest();
        scenario.assertCommittedTo(topics);
        stopWithSavepoint(job);
      }
    } finally {
      broker.get().close();
    }
  }

  @Test
  void savepointsFromParallelismOneToThreeToTwoAndOnToRocksDbChangeNothing(Topics topics)
      throws Exception {
    Path rocks = folder.resolve("rocks");
    List<String> onRocksDb =
        List.of("-Dstate.backend.type=rocksdb", "-Dstate.backend.rocksdb.localdir=" + rocks);
    try (Feed feed = new Feed(scenario, topics)) {
      for (int parallelism : new int[] {1, 3}) {
        try (Tracklet job = start(topics, "--parallelism=" + parallelism)) {
          feed.flowThrough(() -> stopWithSavepoint(job));
        }
      }
      try (Tracklet job = start(topics, "--parallelism=2", onRocksDb)) {
        job.awaitText("savepoint-");
        feed.sendRest();
        scenario.assertCommittedTo(topics);
        assertThat(rocks).isDirectoryRecursivelyContaining("glob:**/CURRENT");
      }
    }
  }

  @Test
  void longDowntimeAndASlowBacklogEndNoTrack(Topics topics) throws Exception {
    String timeout = "-Dtracklet.idle-timeout=1s";
    List<String> tenBatchesASecond =
        Stream.of("max.partition.fetch.bytes=1", "fetch.min.bytes=9999999", "fetch.max.wait.ms=100")
            .map(property -> "-Dtracklet.kafka.properties." + property)
            .toList();
    try (Feed feed = new Feed(scenario, topics)) {
      // Without a checkpoint no camera goes idle, however slowly this test runs.
      try (Tracklet job =
          Jobs.start(topics, checkpoints(), scenario.options(), timeout, NO_CHECKPOINTS)) {
        topics.awaitWritten(TRACKS, feed.sendPart());
        stopWithSavepoint(job);
      }
      feed.sendUnreadable(35);
      feed.sendRest();
      Thread.sleep(1_100);

      try (Tracklet job = start(topics, timeout, tenBatchesASecond)) {
        job.awaitText("savepoint-");
        scenario.assertCommittedUntilIdleTo(topics);
      }
    }
  }

  /**
   * A writer reuses a transactional id as soon as it is committed, while the last checkpoint still
   * lists it. A kill just then cannot be timed, so the test leaves those transactions open itself.
   */
  @Test
  void transactionsLeftOpenByASubtaskThatIsGoneHoldUpNoConsumer(Topics topics) throws Exception {
    try (Feed feed = new Feed(scenario, topics)) {
      try (Tracklet job =
          Jobs.start(
              topics, checkpoints(), scenario.options(), "--parallelism=2", NO_CHECKPOINTS)) {
        topics.awaitWritten(TRACKS, feed.sendPart());
        stopWithSavepoint(job);
      }
      for (int subtask = 0; subtask < 2; subtask++) {
        try (var writer = topics.transaction(topics.name(TRACKS) + "-" + subtask + "-0")) {
          for (String camera : scenario.cameras()) {
            writer.send(new ProducerRecord<>(topics.name(TRACKS), camera, "uncommitted")).get();
          }
          // An orderly close would abort the transaction.
          writer.close(Duration.ZERO);
        }
      }

      try (Tracklet job = start(topics, "--parallelism=1")) {
        job.awaitText("savepoint-");
        feed.sendRest();
        scenario.assertCommittedTo(topics);
      }
    }
  }

  private Tracklet start(Topics topics, Object... flags) throws Exception {
    Stream<Object> shared = Stream.of(scenario.options(), FREQUENT_CHECKPOINTS);
    return Jobs.start(topics, checkpoints(), Stream.concat(shared, Stream.of(flags)).toArray());
  }

  private Tracklet spawn(Topics topics, String flag) throws Exception {
    List<Object> own = List.of("--checkpoint-dir", checkpoints(), FREQUENT_CHECKPOINTS, flag);
    return Tracklet.spawn(folder, "run", topics.flags(), scenario.options(), own);
  }

  private Path checkpoints() {
    return folder.resolve("check points");
  }
}
