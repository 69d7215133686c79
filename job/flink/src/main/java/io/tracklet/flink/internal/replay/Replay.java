package io.tracklet.flink.internal.replay;

import io.tracklet.flink.internal.operators.Order;
import io.tracklet.flink.internal.operators.Topology;
import io.tracklet.flink.internal.replay.output.OutputFolder;
import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.LookAlikes;
import io.tracklet.formats.internal.text.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A replay whose inputs are found and whose output folder is claimed. */
public final class Replay {
  /** What a user asks for, beside the settings. */
  public record Request(
      Archive archive, boolean sort, Path folder, ResultFormat format, boolean overwrite) {}

  private static final int RESTARTS = 20;

  private final long started = System.nanoTime();
  private final Configuration config;
  private final List<Input> found;
  private final boolean sort;
  private final OutputFolder output;

  /** Checks all that can be checked before it touches the output folder. */
  public Replay(Request request, Configuration settings, Consumer<String> warnings)
      throws IOException, InterruptedException {
    Path folder = request.folder();
    config = afresh(settings);
    JobConfig.validate(config);
    CameraOptions.from(config).idleSettings().forEach(warnings);
    OutputFolder.check(folder, request.overwrite());
    found = request.archive().find(config, warnings);
    Calibration.addTo(config, found);
    Sites.from(config).requireFloors();
    sort = request.sort();
    output = OutputFolder.open(folder, request.overwrite(), request.format(), found, config);
  }

  /** The settings for the environment. */
  public Configuration configuration() {
    return new Configuration(config);
  }

  /** Adds the job, with so many readers. It publishes its results itself when it finishes. */
  public void addTo(StreamExecutionEnvironment env, int readers) throws IOException {
    // A cluster's environment has the cluster's settings already.
    env.configure(batch(config));
    env.getCheckpointConfig().disableCheckpointing();
    Order order = sort ? Order.BY_TIME : Order.BY_STAMP;
    Topology.prepare(env, config, order);
    Topology.add(ArchiveStream.of(env, found, readers, sort), order, output.sinks(), config);
    output.publishAtEndOf(env);
  }

  /** How many bytes there are to read. */
  public long bytes() throws IOException {
    return Shares.bytes(found);
  }

  /** The closing lines. */
  public List<String> summary(Totals totals) {
    List<String> lines = new ArrayList<>();
    Sites sites = Sites.from(config);
    Stream<String> outsider =
        totals.cameras().stream()
            .filter(camera -> !sites.isEmpty() && sites.siteOf(camera) == null)
            .limit(1)
            .map(camera -> "no site lists the camera " + camera + ", so it gets no global ids");
    Stream.concat(outsider, LookAlikes.warnings(totals.cameras()).stream())
        .forEach(warning -> lines.add("Warning: " + Terminal.harmless(warning)));
    lines.add(Summary.tracked(totals, Duration.ofNanos(System.nanoTime() - started)));
    lines.add(Summary.deadLetters(totals, Locations.show(output.deadLetters())));
    lines.addAll(Summary.examples(totals));
    lines.addAll(Summary.places(totals));
    return lines;
  }

  /** Removes whatever was not published. The job must have ended. */
  public void discardDraft() throws IOException {
    output.discardDraft();
  }

  /** A file of settings may be shared with the live job, but a replay starts afresh. */
  private static Configuration afresh(Configuration settings) {
    Configuration config = new Configuration(settings);
    config.removeConfig(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    config.removeConfig(StateRecoveryOptions.SAVEPOINT_PATH);
    config.addAll(batch(settings));
    return config;
  }

  /**
   * A failed task is run again, but not for good as the live job's is. Each subtask writes its own
   * files, so Flink must neither choose their number nor run two tries at once.
   */
  private static Configuration batch(Configuration settings) {
    Configuration config =
        new Configuration()
            .set(JobManagerOptions.SCHEDULER, JobManagerOptions.SchedulerType.AdaptiveBatch)
            .set(BatchExecutionOptions.ADAPTIVE_AUTO_PARALLELISM_ENABLED, false)
            .set(BatchExecutionOptions.SPECULATIVE_ENABLED, false);
    if (!settings
        .getOptional(RestartStrategyOptions.RESTART_STRATEGY)
        .orElse("")
        .matches("none|off|disable")) {
      config.set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay");
      config.set(
          RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS,
          settings
              .getOptional(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS)
              .orElse(RESTARTS));
    }
    return config;
  }
}
