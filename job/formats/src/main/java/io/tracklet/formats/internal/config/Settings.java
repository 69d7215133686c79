package io.tracklet.formats.internal.config;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;

/** Reads options, and refuses a bad one with its key, its value and what is allowed. */
public final class Settings {
  /** Followed by a site's name and one of its options. */
  public static final String SITES = "tracklet.sites.";

  /** Kafka's source reads it, and the registry's client names its subject. */
  public static final ConfigOption<String> DETECTIONS_TOPIC =
      ConfigOptions.key("tracklet.topics.detections")
          .stringType()
          .defaultValue("detections")
          .withDescription("The topic of the detections.");

  private Settings() {}

  public static boolean hasSites(ReadableConfig config) {
    return config.toMap().keySet().stream().anyMatch(key -> key.startsWith(SITES));
  }

  public static int between(ReadableConfig config, ConfigOption<Integer> option, int min, int max) {
    return checked(
        config, option, value -> value >= min && value <= max, "between " + min + " and " + max);
  }

  public static boolean flag(ReadableConfig config, ConfigOption<Boolean> option) {
    return checked(config, option, value -> true, "true or false");
  }

  public static <E extends Enum<E>> E choice(ReadableConfig config, ConfigOption<E> option) {
    String choices =
        Arrays.stream(option.defaultValue().getDeclaringClass().getEnumConstants())
            .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    return checked(config, option, value -> true, "one of " + choices);
  }

  /** Reads an option; {@code allowed} completes the words "it must be". */
  public static <T> T checked(
      ReadableConfig config, ConfigOption<T> option, Predicate<T> isValid, String allowed) {
    T value;
    try {
      value = config.get(option);
    } catch (IllegalArgumentException unparsable) {
      throw refusal(config, option, allowed);
    }
    if (value == null || !isValid.test(value)) {
      throw refusal(config, option, allowed);
    }
    return value;
  }

  private static IllegalConfigurationException refusal(
      ReadableConfig config, ConfigOption<?> option, String allowed) {
    String written =
        config.get(ConfigOptions.key(option.key()).stringType().defaultValue("not set"));
    return new IllegalConfigurationException(
        option.key()
            + " is "
            + (written.isEmpty() ? "empty" : written)
            + "; it must be "
            + allowed);
  }
}
