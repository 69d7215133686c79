package io.tracklet.it;

import static io.tracklet.it.harness.Jobs.FREQUENT_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.NO_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.stopWithSavepoint;
import static io.tracklet.it.harness.Topics.DEAD_LETTERS;
import static io.tracklet.it.harness.Topics.DETECTIONS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Bystanders;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The job reads all that Kafka still has of its topic, and tells of the rest once. */
@ExtendWith(SharedBroker.class)
class LostInputTest {
  private static final String LATEST = "-Dtracklet.kafka.start-from=latest";

  private final Bystanders door = new Bystanders("door", 0.9);

  @TempDir Path folder;

  @Test
  void offsetsThatExpireInDowntimeCostOnlyThemselves(Topics topics) throws Exception {
    topics.replace(DETECTIONS, Map.of());
    door.send(topics, 1, 5);
    runUntil(5, topics);
    door.send(topics, 6, 105);
    expire(7, topics);

    runUntil(103, topics, LATEST);
    door.send(topics, 106, 106);
    runUntil(104, topics, LATEST);

    assertThat(topics.tail(TRACKS)).hasSize(104);
    assertThat(topics.tail(DEAD_LETTERS))
        .singleElement()
        .asString()
        .contains("RECORDS_LOST", "no longer has the offsets 5 to 6")
        .doesNotContain("\"camera\"");
  }

  @Test
  void aGapThatOpensWhileTheJobRunsIsReportedThoughNothingFollowsIt(Topics topics)
      throws Exception {
    topics.replace(DETECTIONS, Map.of());
    try (Tracklet job = Jobs.start(topics, folder, FREQUENT_CHECKPOINTS);
        var obstacle = topics.transaction(topics.name("obstacle"))) {
      door.send(topics, 1, 5);
      topics.await(TRACKS, 5);
      // The job cannot read past an open transaction.
      obstacle.send(new ProducerRecord<>(topics.name(DETECTIONS), "door", "open")).get();
      door.send(topics, 6, 10);
      expire(11, topics);

      topics.await(DEAD_LETTERS, 1);
      obstacle.abortTransaction();
      door.send(topics, 11, 12);
      topics.await(TRACKS, 7);
      assertThat(job.stop().succeeded().err()).doesNotContain("Restarting");
    }
    assertThat(topics.tail(DEAD_LETTERS)).singleElement().asString().contains("offsets 5 to 10");
  }

  @Test
  void aTopicThatIsMadeAnewIsReadFromItsStartHoweverLongItIs(Topics topics) throws Exception {
    topics.replace(DETECTIONS, Map.of());
    door.send(topics, 1, 5);
    runUntil(5, topics);

    topics.replace(DETECTIONS, Map.of());
    door.send(topics, 6, 15);
    runUntil(15, topics);

    assertThat(topics.tail(TRACKS)).hasSize(15);
    assertThat(topics.tail(DEAD_LETTERS)).singleElement().asString().contains("made anew");
  }

  @Test
  void compactionIsReported(Topics topics) throws Exception {
    topics.replace(
        DETECTIONS,
        Map.of("cleanup.policy", "compact", "segment.ms", "1", "min.cleanable.dirty.ratio", "0"));
    door.send(topics, 1, 8);
    door.send(topics, 9, 9);
    Patience.until(() -> topics.tail(DETECTIONS).size() <= 2);

    runUntil(2, topics);

    assertThat(topics.tail(DEAD_LETTERS))
        .singleElement()
        .asString()
        .contains("offsets 0 to 6", "cleanup.policy");
  }

  @Test
  void acrossASavepointOnlyTheTopicThatIsSetIsRead(Topics topics, Topics other) throws Exception {
    door.send(topics, 1, 5);
    runUntil(5, topics);
    new Bystanders("gate", 0.9).send(topics, 1, 5);
    door.send(other, 6, 10);

    String changed = "-Dtracklet.topics.detections=" + other.name(DETECTIONS);
    try (Tracklet job = Jobs.start(topics, folder, FREQUENT_CHECKPOINTS, changed)) {
      topics.await(TRACKS, 10);
      stopWithSavepoint(job);
    }

    assertThat(topics.tail(TRACKS)).hasSize(10).allMatch(line -> line.contains("door"));
    assertThat(door.events(topics)).containsExactly("1 STARTED");
  }

  private void runUntil(int tracks, Topics topics, Object... flags) throws Exception {
    try (Tracklet job = Jobs.start(topics, folder, NO_CHECKPOINTS, List.of(flags))) {
      topics.awaitWritten(TRACKS, tracks);
      stopWithSavepoint(job);
    }
  }

  private static void expire(long before, Topics topics) throws Exception {
    TopicPartition only = new TopicPartition(topics.name(DETECTIONS), 0);
    try (Admin admin = topics.admin()) {
      admin.deleteRecords(Map.of(only, RecordsToDelete.beforeOffset(before))).all().get();
    }
  }
}
