package io.tracklet.cli.live;

import io.tracklet.cli.kafka.BootstrapFlag;
import io.tracklet.cli.live.CheckpointFolder.Checkpoint;
import io.tracklet.cli.support.JobFlags;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.cli.support.TemporaryFolder;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.EarlierRun;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.flink.internal.kafka.StartupCheck;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code run} command. */
@Command(
    name = "run",
    description = {
      "Track from Kafka to Kafka in this process, until Ctrl-C.",
      "With --checkpoint-dir, the next run goes on where this one stopped or was killed."
    },
    footer = {
      "",
      "Example:",
      "  tracklet run --bootstrap 127.0.0.1:9092 --checkpoint-dir checkpoints"
    })
public final class RunCommand implements Callable<Integer>, Stoppable {
  @Mixin private Messages messages;
  @Mixin private BootstrapFlag bootstrap;
  @Mixin private JobFlags job;

  @Option(
      names = "--checkpoint-dir",
      paramLabel = "DIR",
      description = "Keep checkpoints here, and resume from the newest.")
  private @Nullable Path checkpointDir;

  @Override
  public Integer call() throws Exception {
    Configuration config = bootstrap.addTo(job.configuration());
    Path kept = checkpointDir == null ? configuredFolder(config) : checkpointDir;
    String topic = config.get(KafkaOptions.DETECTIONS_TOPIC);
    Brokers brokers = Brokers.of(config);
    StartupCheck.run(config);
    CameraOptions.from(config).idleSettings().forEach(messages::warn);
    String running = "Tracklet is running on " + topic + " at " + brokers + "; Ctrl-C stops it.";
    if (kept != null) {
      return run(config, kept, running);
    }
    messages.say("Without --checkpoint-dir, tracks and ids are forgotten when this run ends.");
    try (TemporaryFolder folder = TemporaryFolder.create("checkpoints")) {
      return run(config, folder.path(), running);
    }
  }

  private int run(Configuration given, Path folder, String running) throws Exception {
    Commentary commentary = new Commentary(given.get(KafkaOptions.DETECTIONS_TOPIC));
    try (CheckpointFolder checkpoints = CheckpointFolder.open(folder);
        Listener listener = new Listener(given, commentary::hear);
        LiveJob live = LiveJob.submit(resuming(given, checkpoints))) {
      String outcome = "The job has ended.";
      try {
        live.watch(
            running,
            messages::say,
            () -> commentary.take(System.nanoTime(), listener::total).forEach(messages::say));
      } catch (InterruptedException stop) {
        messages.say("Stopping...");
        outcome =
            live.stopWithSavepoint(checkpoints.location())
                ? "Stopped, with all output committed."
                : "Stopped; what was read since the last checkpoint will be read again.";
      }
      boolean lost = live.lostCommits() > 0;
      messages.say(lost ? "Stopped, with output lost: " + live.losses() : outcome);
      return lost ? ExitCode.SOFTWARE : ExitCode.OK;
    }
  }

  private Configuration resuming(Configuration given, CheckpointFolder checkpoints)
      throws IOException, InterruptedException {
    Configuration config = LiveSettings.of(given, checkpoints);
    Optional<Checkpoint> newest = checkpoints.newest(messages::say);
    newest.ifPresent(checkpoint -> LiveSettings.resumeFrom(checkpoint, config));
    EarlierRun.check(
        config,
        config
            .getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
            .orElse(JobOptions.DEFAULT_CHECKPOINT_INTERVAL),
        saidBelow -> {});
    messages.say(
        config
            .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
            .map(location -> "Resuming from " + location.replaceFirst("^file:", ""))
            .orElse("Starting afresh, with no checkpoint to resume from."));
    return config;
  }

  /** Flink's own setting stands in for the flag. */
  private static @Nullable Path configuredFolder(Configuration config) {
    String location = config.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY);
    if (location == null) {
      return null;
    }
    if (location.contains("://") && !location.startsWith("file:")) {
      throw new UserMistake(
          CheckpointingOptions.CHECKPOINTS_DIRECTORY.key()
              + " is not a folder on this machine; give one with --checkpoint-dir.");
    }
    return Path.of(location.replaceFirst("^file:", ""));
  }
}
