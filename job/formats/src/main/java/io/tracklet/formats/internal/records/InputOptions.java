package io.tracklet.formats.internal.records;

import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Timestamps;
import io.tracklet.formats.internal.registry.RegistryOptions;
import java.util.List;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;

/** The settings that say how records are read. */
public final class InputOptions {
  static final ConfigOption<DetectionsFormat> FORMAT =
      ConfigOptions.key("tracklet.input.format")
          .enumType(DetectionsFormat.class)
          .defaultValue(DetectionsFormat.AUTO)
          .withDescription("The format of the detections topic. With auto, formats may be mixed.");

  public static final List<ConfigOption<?>> ALL = List.of(FORMAT, Timestamps.UNIT);

  private InputOptions() {}

  /** The decoder that these options and the limits describe. */
  public static FrameDecoder decoder(ReadableConfig config) {
    return new FrameDecoder(
        Limits.from(config),
        Settings.choice(config, Timestamps.UNIT),
        Settings.choice(config, FORMAT),
        RegistryOptions.registry(config));
  }
}
