package io.tracklet.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Bulk;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's table of rights, against an authorizer. */
@Tag("cluster")
class RightsTest {
  private static SecuredBroker broker;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    broker = new SecuredBroker(folder);
  }

  @AfterAll
  static void stop() throws Exception {
    broker.close();
  }

  @Test
  void eachRightThatIsMissingIsNamedAtTheStart() throws Exception {
    Topics topics = broker.topics("lacking");
    List<AclBinding> rights = SecuredBroker.documentedRights(topics);
    assertThat(rights).hasSize(15);

    for (AclBinding missing : rights) {
      broker.grant(rights.stream().filter(right -> !right.equals(missing)).toList());

      Tracklet.Result refused =
          Tracklet.run(
              "run", flags(topics), "--site=shop", "-Dtracklet.tracker.lines=a (0 0, 9 9)");

      assertThat(refused.status()).isOne();
      assertThat(refused.err().strip())
          .hasLineCount(1)
          .containsIgnoringCase("the right " + missing.entry().operation() + " on the ")
          .containsIgnoringCase(missing.pattern().resourceType().name().replace('_', ' '))
          .endsWith(" " + missing.pattern().name() + ".");
    }
  }

  @Test
  void withoutPoolingTheOutputsMayBeWriteOnly() throws Exception {
    for (String setting : List.of("transaction-naming=incrementing", "delivery=at-least-once")) {
      Topics topics = broker.topics(setting.replace('=', '-'));
      broker.grant(
          SecuredBroker.documentedRights(topics).stream()
              .filter(right -> !readsOutput(right, topics))
              .filter(
                  right ->
                      !setting.startsWith("delivery")
                          || right.pattern().resourceType() != ResourceType.TRANSACTIONAL_ID)
              .toList());
      topics.send("door", "{\"camera\":\"door\",\"frame\":1,\"timestamp\":0,\"detections\":[]}");

      try (Tracklet job = Tracklet.start("run", flags(topics), "-Dtracklet.kafka." + setting)) {
        topics.await(Topics.TRACKS, 1);
        Jobs.stopWithSavepoint(job);
      }
    }
  }

  @Test
  void aLimitThatTheJobMayNotAskForIsLearnedInAFewRestarts() throws Exception {
    Topics topics = broker.topics("small");
    for (String role : List.of(Topics.TRACKS, Topics.EVENTS, Topics.DEAD_LETTERS)) {
      topics.replace(role, Map.of("max.message.bytes", "9000", "cleanup.policy", "compact"));
    }
    broker.grant(SecuredBroker.documentedRights(topics));
    Bulk.send(topics);

    String patient = "-Drestart-strategy.exponential-delay.attempts-before-reset-backoff=10";
    try (Tracklet job = Tracklet.start("run", flags(topics), patient)) {
      Bulk.assertCutToFit(topics);
      assertThat(job.stop().succeeded().err()).contains("Restarting");
    }
  }

  private static boolean readsOutput(AclBinding right, Topics topics) {
    return right.entry().operation() == AclOperation.READ
        && right.pattern().resourceType() == ResourceType.TOPIC
        && !right.pattern().name().equals(topics.name(Topics.DETECTIONS));
  }

  private static List<String> flags(Topics topics) throws Exception {
    return broker.settings(topics).entrySet().stream().map(setting -> "-D" + setting).toList();
  }
}
