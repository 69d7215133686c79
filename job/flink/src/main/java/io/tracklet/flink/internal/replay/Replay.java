package io.tracklet.flink.internal.replay;

import io.tracklet.flink.TrackingGraph;
import io.tracklet.flink.internal.replay.output.OutputFolder;
import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.archive.SiteInput;
import io.tracklet.formats.internal.archive.SortedInput;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A replay whose inputs are found and whose output folder is claimed. */
public final class Replay {
  /** What a user asks for, beside the settings. */
  public record Request(
      Archive archive, boolean sort, Path folder, ResultFormat format, boolean overwrite) {}

  private final long started = System.nanoTime();
  private final Configuration config;
  private final List<Input> found;
  private final List<Input> toRead;
  private final OutputFolder output;

  /** Checks all that can be checked before it touches the output folder. */
  public Replay(Request request, Configuration settings, Consumer<String> warnings)
      throws IOException, InterruptedException {
    Path folder = request.folder();
    config = asOneAttempt(settings);
    JobConfig.validate(config);
    OutputFolder.check(folder, request.overwrite());
    found = request.archive().find(config, warnings);
    Calibration.addTo(config, found);
    toRead = inOrderOfReading(found, request.sort(), config, warnings);
    output =
        OutputFolder.open(folder, request.overwrite(), request.format(), found, Sites.from(config));
  }

  /** The settings for the environment. */
  public Configuration configuration() {
    return new Configuration(config);
  }

  /** Adds the job, which publishes its results itself when it finishes. */
  public void addTo(StreamExecutionEnvironment env) {
    // A cluster's environment has the cluster's settings already.
    env.configure(asOneAttempt(new Configuration()));
    env.getCheckpointConfig().disableCheckpointing();
    TrackingGraph.build(env, InputSource.of(toRead), output.sinks(), config);
    output.publishAtEndOf(env);
  }

  /** About how many frames there are, if that is known without reading them. */
  public OptionalLong roughFrames() {
    return found.stream().allMatch(input -> input.roughFrames().isPresent())
        ? OptionalLong.of(found.stream().mapToLong(input -> input.roughFrames().orElse(0)).sum())
        : OptionalLong.empty();
  }

  /** The closing lines. */
  public List<String> summary(Totals totals) {
    List<String> lines = new ArrayList<>();
    lines.add(Summary.tracked(totals, Duration.ofNanos(System.nanoTime() - started)));
    lines.add(Summary.deadLetters(totals, Locations.show(output.deadLetters())));
    lines.addAll(Summary.examples(totals));
    if (totals.frames() > 0 && totals.tracks() == 0) {
      lines.add(StartScore.of(CameraOptions.from(config).settings(anyCamera())).advice());
    }
    return lines;
  }

  /** Removes whatever was not published. The job must have ended. */
  public void discardDraft() throws IOException {
    output.discardDraft();
  }

  /** Files of records do not tell their cameras, and then the common settings stand in. */
  private String anyCamera() {
    return found.stream()
        .flatMap(input -> Objects.requireNonNullElse(input.cameras(), Set.<String>of()).stream())
        .findFirst()
        .orElse("");
  }

  /** With sites, the inputs are read as one. A site that takes every camera learns their names. */
  private static List<Input> inOrderOfReading(
      List<Input> inputs, boolean sort, Configuration config, Consumer<String> warnings)
      throws IOException {
    Sites sites = Sites.from(config);
    if (sites.isEmpty()) {
      return sort ? List.of(new SortedInput(inputs)) : inputs;
    }
    SiteInput merged = SiteInput.of(inputs, camera -> sites.siteOf(camera) != null);
    Sites.nameEveryCamera(config, merged.cameras());
    merged.cameras().stream()
        .filter(camera -> sites.siteOf(camera) == null)
        .findFirst()
        .ifPresent(
            camera ->
                warnings.accept(
                    "no site lists the camera " + camera + ", so it gets no global ids"));
    return List.of(sort ? new SortedInput(inputs) : merged);
  }

  /**
   * A file of settings may be shared with the live job, but a replay starts afresh and runs once: a
   * restarted task would write beside what its first attempt left.
   */
  private static Configuration asOneAttempt(Configuration settings) {
    Configuration config = new Configuration(settings);
    config.removeConfig(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    config.removeConfig(StateRecoveryOptions.SAVEPOINT_PATH);
    return config.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
  }
}
