package io.tracklet.flink.internal.start;

import io.tracklet.core.internal.options.Spelling;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.flink.internal.operators.VisionOptions;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.ImageSize;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.registry.RegistryOptions;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;

/** All the {@code tracklet.} options, and the check that a configuration has no others. */
public final class JobConfig {
  public static final List<ConfigOption<?>> OPTIONS =
      Stream.of(
              KafkaOptions.ALL,
              RegistryOptions.ALL,
              InputOptions.ALL,
              List.<ConfigOption<?>>of(ImageSize.OPTION),
              Limits.ALL,
              VisionOptions.ALL,
              JobOptions.ALL,
              JobOptions.TRACKERS)
          .flatMap(List::stream)
          .toList();

  /** Under these, the user chooses the rest of the key. */
  private static final List<String> OPEN_PREFIXES =
      List.of(CameraOptions.CAMERAS, Settings.SITES, KafkaOptions.PROPERTIES.key() + ".");

  private JobConfig() {}

  /** Throws {@link IllegalConfigurationException}, with a sentence, at the first mistake. */
  public static void validate(Configuration config) {
    List<String> known = OPTIONS.stream().map(ConfigOption::key).toList();
    for (String key : new TreeSet<>(config.keySet())) {
      if (key.startsWith("tracklet.")
          && !known.contains(key)
          && OPEN_PREFIXES.stream().noneMatch(key::startsWith)) {
        throw new IllegalConfigurationException(
            Spelling.unknownKey(key, Stream.concat(known.stream(), Sites.examples()).toList()));
      }
    }
    CameraOptions.from(config).checkPlaces();
    Sites.from(config);
    JobOptions.idleTimeout(config);
    JobOptions.stateCache(config);
    JobOptions.metricsPerCamera(config);
    InputOptions.decoder(config);
    ImageSize.from(config);
    VisionOptions.model(config);
    VisionOptions.settings(config);
  }
}
