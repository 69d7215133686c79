package io.tracklet.it;

import static io.tracklet.it.harness.Jobs.FREQUENT_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.NO_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.stopWithSavepoint;
import static io.tracklet.it.harness.Topics.DETECTIONS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Bystanders;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.harness.Tracklet.Result;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** No job aborts another's transactions unasked, and one whose output is aborted says so. */
@ExtendWith(SharedBroker.class)
class LostOutputTest {
  private final Bystanders door = new Bystanders("door", 0.9);

  @TempDir Path folder;
  @TempDir Path copy;

  @Test
  void aCopyFromASavepointIsRefusedAndOneWithoutRunsBesideTheLiveJob(Topics live, Topics trial)
      throws Exception {
    String input = "-Dtracklet.topics.detections=" + live.name(DETECTIONS);
    trackFiveFrames(live);
    FileUtils.copy(flink(folder), flink(copy.resolve("state")), false);

    // Its transaction stays open, where any abort would cost it these frames.
    try (Tracklet job = Jobs.start(live, folder, NO_CHECKPOINTS)) {
      door.send(live, 6, 10);
      live.awaitWritten(TRACKS, 10);

      Result refused =
          Tracklet.run("run", trial.flags(), input, "--checkpoint-dir", copy.resolve("state"));
      assertThat(refused.status()).isOne();
      assertThat(refused.err())
          .contains("tracklet.kafka.take-over=" + live.prefix())
          .doesNotContain("Restarting", "Failed");

      try (Tracklet beside = Jobs.start(trial, copy.resolve("none"), FREQUENT_CHECKPOINTS, input)) {
        trial.await(TRACKS, 10);
        stopWithSavepoint(beside);
      }
      stopWithSavepoint(job);
    }
    assertThat(live.tail(TRACKS)).hasSize(10).isEqualTo(trial.tail(TRACKS));
  }

  @Test
  void aCopyOfARunningJobsFolderIsRefusedUnderTheSamePrefixToo(Topics topics) throws Exception {
    trackFiveFrames(topics);
    FileUtils.copy(flink(folder), flink(copy.resolve("state")), false);

    try (Tracklet job = Jobs.start(topics, folder, FREQUENT_CHECKPOINTS)) {
      assertThat(
              Tracklet.run("run", topics.flags(), "--checkpoint-dir", copy.resolve("state")).err())
          .contains("is running, and two would abort");
      stopWithSavepoint(job);
    }
  }

  @Test
  void aStoppedJobIsTakenOverByNameAndARefusalLeavesItsStateWhole(Topics topics) throws Exception {
    String renamed = "-Dtracklet.kafka.transaction-prefix=new-" + topics.prefix();
    String takeOver = "-Dtracklet.kafka.take-over=";
    trackFiveFrames(topics);
    door.send(topics, 6, 10);

    assertThat(refusal(topics, renamed, takeOver + "another")).contains("has stopped for good");
    assertThat(refusal(topics, "-Dtracklet.kafka.transaction-naming=incrementing"))
        .contains("must stay pooling");
    try (Tracklet job =
        Jobs.start(topics, folder, FREQUENT_CHECKPOINTS, renamed, takeOver + topics.prefix())) {
      topics.await(TRACKS, 10);
      stopWithSavepoint(job);
    }
    stopWithSavepoint(Jobs.start(topics, folder, NO_CHECKPOINTS, renamed));

    assertThat(topics.tail(TRACKS)).hasSize(10);
    assertThat(door.events(topics)).containsExactly("1 STARTED");
  }

  @Test
  void aFencedCommitIsNoSuccess(Topics topics) throws Exception {
    door.send(topics, 1, 5);
    try (Tracklet job = Jobs.start(topics, folder, NO_CHECKPOINTS);
        Admin admin = topics.admin()) {
      topics.awaitWritten(TRACKS, 5);
      admin.fenceProducers(List.of(topics.name(TRACKS) + "-0-0")).all().get();

      assertLoss(job.stop());
    }
  }

  @Test
  void anExpiredCommitIsNoSuccessWhenItIsMadeOrWhenItIsRestored(Topics topics) throws Exception {
    List<String> tooRarely =
        List.of(
            "-Dtracklet.kafka.properties.transaction.timeout.ms=2000",
            "-Dexecution.checkpointing.min-pause=10min");
    String id = topics.name(TRACKS) + "-0-0";
    door.send(topics, 1, 5);
    try (Tracklet job = Jobs.start(topics, folder, tooRarely);
        Admin admin = topics.admin()) {
      topics.awaitWritten(TRACKS, 5);
      Patience.until(
          () ->
              admin.describeTransactions(List.of(id)).description(id).get().state()
                  == TransactionState.COMPLETE_ABORT);

      assertLoss(job.stop());
    }
    // At least once too, the restored transactions are committed and not dropped.
    try (Tracklet job =
        Jobs.start(topics, folder, NO_CHECKPOINTS, "-Dtracklet.kafka.delivery=at-least-once")) {
      assertLoss(job.awaitText("Output is lost").stop());
    }
  }

  @Test
  void aTimeoutThatTheBrokerRefusesStopsTheStart(Topics topics) throws Exception {
    assertThat(refusal(topics, "-Dtracklet.kafka.properties.transaction.timeout.ms=3600000"))
        .contains("transaction.max.timeout.ms");
  }

  private static void assertLoss(Result result) {
    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("with output lost").doesNotContain("all output committed");
  }

  private String refusal(Topics topics, String... flags) throws Exception {
    Result result =
        Tracklet.run(
            "run",
            topics.flags(),
            FREQUENT_CHECKPOINTS,
            "--checkpoint-dir",
            folder,
            List.of(flags));
    assertThat(result.status()).isOne();
    assertThat(result.err()).doesNotContain("Restarting");
    return result.err();
  }

  private void trackFiveFrames(Topics topics) throws Exception {
    door.send(topics, 1, 5);
    try (Tracklet job = Jobs.start(topics, folder, NO_CHECKPOINTS)) {
      topics.awaitWritten(TRACKS, 5);
      stopWithSavepoint(job);
    }
  }

  private static org.apache.flink.core.fs.Path flink(Path path) {
    return new org.apache.flink.core.fs.Path(path.toString());
  }
}
