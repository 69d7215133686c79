package io.tracklet.formats.internal.config;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Option;
import java.time.Duration;
import java.util.List;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;

/** The options of the keyed tracker: its own, and the core's as Flink's. */
public final class JobOptions {
  /** Exactly-once output shows only at a checkpoint, so they are frequent. */
  public static final Duration DEFAULT_CHECKPOINT_INTERVAL = Duration.ofSeconds(1);

  public static final String TRACKER = "tracklet.tracker.";

  public static final ConfigOption<String> ALGORITHM = of(Algorithms.ALGORITHM);

  static final ConfigOption<Duration> IDLE_TIMEOUT =
      ConfigOptions.key("tracklet.idle-timeout")
          .durationType()
          .defaultValue(Duration.ofMinutes(5))
          .withDescription(
              "How long a camera may send nothing to Kafka before its tracks end. Downtime, an"
                  + " outage and a backlog do not count.");

  static final ConfigOption<Boolean> METRICS_PER_CAMERA =
      ConfigOptions.key("tracklet.metrics.per-camera")
          .booleanType()
          .defaultValue(false)
          .withDescription(
              "Whether the first 1,000 cameras of a subtask get metrics of their own.");

  static final ConfigOption<MemorySize> STATE_CACHE =
      ConfigOptions.key("tracklet.state-cache")
          .memoryType()
          .defaultValue(MemorySize.ofMebiBytes(64))
          .withDescription(
              "On RocksDB, about how much heap each subtask uses to keep active cameras between"
                  + " checkpoints. A camera that does not fit is read and written at every frame.");

  /** Readers of files need to know of it too, to load images. */
  public static final ConfigOption<String> MODEL =
      ConfigOptions.key("tracklet.vision.model")
          .stringType()
          .noDefaultValue()
          .withDescription(
              "An ONNX model that computes the embeddings that records lack: a path, or a URI on"
                  + " any of Flink's file systems.");

  public static final List<ConfigOption<?>> ALL =
      List.of(IDLE_TIMEOUT, STATE_CACHE, METRICS_PER_CAMERA, PlaceSettings.WINDOW);

  public static final List<ConfigOption<?>> TRACKERS =
      Algorithms.OPTIONS.stream().<ConfigOption<?>>map(JobOptions::of).toList();

  private JobOptions() {}

  /** A tracker option as text; the core reads the value. */
  public static ConfigOption<String> of(Option<?> option) {
    return ConfigOptions.key(TRACKER + option.name())
        .stringType()
        .defaultValue(option.defaultText())
        .withDescription(option.description());
  }

  public static Duration idleTimeout(ReadableConfig config) {
    return Settings.checked(
        config,
        IDLE_TIMEOUT,
        timeout -> timeout.toSeconds() >= 1 && timeout.toDays() <= 365,
        "a duration between 1 s and 365 d");
  }

  /** The least time for which anything in the job waits for a camera. */
  public static Duration shortestWait(Configuration config) {
    Duration idle = idleTimeout(config);
    return Sites.from(config)
        .shortestDelay()
        .filter(delay -> delay.compareTo(idle) < 0)
        .orElse(idle);
  }

  public static MemorySize stateCache(ReadableConfig config) {
    return Settings.checked(config, STATE_CACHE, size -> true, "a size, such as 256 mb");
  }

  public static boolean metricsPerCamera(ReadableConfig config) {
    return Settings.flag(config, METRICS_PER_CAMERA);
  }
}
