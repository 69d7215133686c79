package io.tracklet.flink;

import io.tracklet.flink.internal.kafka.EarlierRun;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.kafka.OutputTopic;
import io.tracklet.flink.internal.kafka.StartupCheck;
import io.tracklet.flink.internal.kafka.connector.TopicSink;
import io.tracklet.flink.internal.kafka.connector.TopicSource;
import io.tracklet.flink.internal.replay.ClusterReplay;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.flink.internal.start.Pitfalls;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.ProgramArguments;
import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.records.InputOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job from Kafka to Kafka, and the main class of its jar. */
public final class TrackletJob {

  private static final String HELP =
      """
      Usage: flink run [FLINK'S FLAGS] tracklet-job.jar [--config FILE] [-D key=value]...
             flink run [FLINK'S FLAGS] tracklet-job.jar replay INPUT... --out DIR [FLAGS]
      The first tracks from Kafka to Kafka, and the second tracks an archive.
        --config FILE  A YAML file of Tracklet's and Flink's settings.
        -D key=value   One setting; it overrides the file. It may also stand before the jar.
      Flink's flags, such as -d, -p and -s, go before the jar.
      docs/configuration.md lists the settings, and docs/replay.md tells of replay.

      Example:
        flink run -d tracklet-job.jar -D tracklet.kafka.bootstrap-servers=kafka:9092 \\
          -D execution.checkpointing.dir=s3://bucket/tracklet/checkpoints
      """;

  private TrackletJob() {}

  /**
   * Runs the job with Flink's configuration, overridden by the arguments {@code --config FILE} and
   * then {@code -D key=value}. If the first argument is {@code replay}, it replays an archive
   * instead. With {@code --help} it only prints its usage.
   */
  public static void main(String[] args) throws Exception {
    if (List.of(args).contains("--help") || List.of(args).contains("-h")) {
      System.out.print(HELP);
      return;
    }
    if (args.length > 0 && args[0].equals("replay")) {
      ClusterReplay.run(List.of(args).subList(1, args.length));
      return;
    }
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(ProgramArguments.parse(args));
    Configuration config = Configuration.fromMap(env.getConfiguration().toMap());
    Consumer<String> warnings = warning -> System.err.println("Warning: " + warning);
    Pitfalls.report(config, warnings);
    CameraOptions.from(config).idleSettings().forEach(warnings);
    build(env, config);
    StartupCheck.run(config);
    EarlierRun.check(config, Duration.ofMillis(env.getCheckpointInterval()), warnings);
    JobExecutionResult result =
        env.execute(config.getOptional(PipelineOptions.NAME).orElse("Tracklet"));
    if (result instanceof DetachedJobExecutionResult
        && config.contains(StateRecoveryOptions.SAVEPOINT_PATH)) {
      System.out.println(
          "The restore may still fail. It has worked once /jobs/"
              + result.getJobID()
              + "/checkpoints on the JobManager counts a completed checkpoint.");
    }
  }

  /**
   * Adds the job to an environment, with a checkpoint every second unless an interval is set.
   *
   * @throws org.apache.flink.configuration.IllegalConfigurationException if a setting is wrong
   */
  public static void build(StreamExecutionEnvironment env, Configuration config) {
    // First, so that a misspelt key is reported as that and not as a setting that is missing.
    JobConfig.validate(config);
    KafkaSettings kafka = new KafkaSettings(config);
    Duration interval = checkpointInterval(env, config);
    kafka.requireCommitsEvery(CheckpointingOptions.CHECKPOINTING_INTERVAL.key(), interval);
    env.enableCheckpointing(interval.toMillis(), env.getCheckpointingConsistencyMode());

    TrackingGraph.build(
        env,
        new TopicSource(
            kafka,
            InputOptions.decoder(config),
            JobOptions.idleTimeout(config),
            JobOptions.shortestWait(config)),
        new Sinks(
                new TopicSink<>(kafka, OutputTopic.tracks(kafka)),
                new TopicSink<>(kafka, OutputTopic.events(kafka)),
                new TopicSink<>(kafka, OutputTopic.deadLetters(kafka)))
            .withIdentities(new TopicSink<>(kafka, OutputTopic.identities(kafka)))
            .withPlaceEvents(new TopicSink<>(kafka, OutputTopic.placeEvents(kafka)))
            .withCounts(new TopicSink<>(kafka, OutputTopic.counts(kafka))),
        config);
  }

  private static Duration checkpointInterval(StreamExecutionEnvironment env, Configuration config) {
    ConfigOption<Duration> option = CheckpointingOptions.CHECKPOINTING_INTERVAL;
    if (!config.contains(option)) {
      long own = env.getCheckpointInterval();
      return own > 0 ? Duration.ofMillis(own) : JobOptions.DEFAULT_CHECKPOINT_INTERVAL;
    }
    return Settings.checked(
        config, option, interval -> interval.toMillis() >= 10, "a duration of at least 10 ms");
  }
}
