package io.tracklet.flink.internal.replay;

import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.config.ProgramArguments;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.text.Locations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.jspecify.annotations.Nullable;

/** The jar's arguments after {@code replay}. The flags are those of the command. */
final class ReplayArguments {
  private static final List<String> SWITCHES = List.of("--sort", "--overwrite");
  private static final List<String> WITH_VALUES =
      List.of(
          "--out",
          "--format",
          "--start-time",
          "--site",
          "--bootstrap",
          "--topic",
          "--from",
          "--until");
  private static final String UNKNOWN =
      " is unknown; replay takes inputs, %s, %s, --config and -D"
          .formatted(String.join(", ", WITH_VALUES), String.join(", ", SWITCHES));

  private final List<String> locations = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();
  private final Map<String, String> flags = new HashMap<>();

  ReplayArguments(List<String> args) {
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      int position = args.size() - rest.size() + 1;
      String word = rest.remove();
      String[] flag = word.split("=", 2);
      if (!word.startsWith("-")) {
        locations.add(word);
      } else if (word.equals("-D") || word.equals("--config")) {
        settings.addAll(List.of(word, value(word, rest)));
      } else if (word.startsWith("-D") || flag[0].equals("--config")) {
        settings.add(word);
      } else if (SWITCHES.contains(word)) {
        flags.put(word, "");
      } else if (!WITH_VALUES.contains(flag[0])) {
        // Its text may be part of a secret.
        throw new IllegalConfigurationException(
            "argument "
                + position
                + " after replay"
                + ProgramArguments.advice(flag[0]).orElse(UNKNOWN));
      } else if (flags.put(flag[0], flag.length > 1 ? flag[1] : value(word, rest)) != null) {
        throw new IllegalConfigurationException(flag[0] + " is given twice");
      }
    }
  }

  Configuration settings() {
    Configuration config = ProgramArguments.parse(settings.toArray(String[]::new));
    String servers = flags.get("--bootstrap");
    return servers == null ? config : config.set(KafkaOptions.BOOTSTRAP_SERVERS, servers);
  }

  /** Takes the whole configuration, any part of which may list the site's cameras. */
  void addSiteTo(Configuration config) {
    String site = flags.get("--site");
    if (site != null) {
      Sites.setEveryCamera(config, site);
    }
  }

  Replay.Request request() {
    String out = flags.getOrDefault("--out", "");
    if (out.isEmpty()) {
      throw new IllegalConfigurationException("--out must name a folder");
    }
    return new Replay.Request(
        archive(),
        flags.containsKey("--sort"),
        Locations.parse(out),
        Objects.requireNonNullElse(parsed("--format", ReplayArguments::format), ResultFormat.MOT),
        flags.containsKey("--overwrite"));
  }

  private Archive archive() {
    String topic = flags.get("--topic");
    String fault = Archive.fault(!locations.isEmpty(), flags::containsKey);
    if (fault != null) {
      throw new IllegalConfigurationException(fault);
    }
    return topic == null
        ? Archive.ofFiles(
            locations, Objects.requireNonNullElse(parsed("--start-time", Times::parse), 0L))
        : new TopicRange(topic, parsed("--from", Bound::parse), parsed("--until", Bound::parse));
  }

  private <T> @Nullable T parsed(String flag, Function<String, T> parser) {
    String text = flags.get(flag);
    try {
      return text == null ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalConfigurationException(flag + ": " + e.getMessage());
    }
  }

  private static ResultFormat format(String text) {
    return Arrays.stream(ResultFormat.values())
        .filter(format -> format.name().equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + text + "' must be mot, jsonl, avro, csv or parquet"));
  }

  private static String value(String flag, Deque<String> rest) {
    if (rest.isEmpty() || rest.element().startsWith("--")) {
      throw new IllegalConfigurationException(flag + " lacks its value");
    }
    return rest.remove();
  }
}
