package io.tracklet.formats.internal.config;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.places.PlaceOptions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;

/** The job's settings of places, which lie among those of cameras and of sites. */
public final class PlaceSettings {
  public static final ConfigOption<String> WINDOW =
      ConfigOptions.key("tracklet.counts.window")
          .stringType()
          .defaultValue(PlaceOptions.WINDOW.defaultText())
          .withDescription(
              "The length of the counts' windows, from 1s to 24h. They start at its multiples since the epoch.");

  private static final Pattern KEY =
      Pattern.compile("(?s)tracklet\\.(tracker|cameras\\..+|sites\\..+)\\.(lines|zones)");

  private PlaceSettings() {}

  /** Whether any camera or site has a place. */
  public static boolean areIn(ReadableConfig config) {
    return config.toMap().entrySet().stream()
        .anyMatch(
            setting ->
                KEY.matcher(setting.getKey()).matches()
                    && !entries(setting.getKey(), setting.getValue())
                        .matches("(?i)\\s*(none)?\\s*"));
  }

  /** The option that the job's window stands for, if that is set. */
  static Map<String, String> window(ReadableConfig config) {
    if (config.getOptional(WINDOW).isEmpty()) {
      return Map.of();
    }
    String text =
        Settings.checked(
            config,
            WINDOW,
            value -> PlaceOptions.WINDOW.parser().apply(value.strip()).isPresent(),
            PlaceOptions.WINDOW.allowed());
    return Map.of(PlaceOptions.WINDOW.name(), text);
  }

  /** A setting's value for the core. A YAML list of places gets a line for each. */
  static String entries(String key, String value) {
    if (!KEY.matcher(key).matches() || !value.strip().startsWith("[")) {
      return value;
    }
    List<String> items = CameraList.yaml(value);
    return value.matches("\\s*\\[\\s*]\\s*")
        ? ""
        : items.isEmpty() || items.contains("") ? value : String.join("\n", items);
  }

  static void requireOwnNames(Options options, String owner) {
    try {
      PlaceOptions.requireOwnNames(options, owner);
    } catch (IllegalArgumentException e) {
      throw new IllegalConfigurationException(String.valueOf(e.getMessage()), e);
    }
  }
}
