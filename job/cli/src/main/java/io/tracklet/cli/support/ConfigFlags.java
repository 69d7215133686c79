package io.tracklet.cli.support;

import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.ConfigFile;
import io.tracklet.formats.internal.text.UserMistake;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give settings by their keys. */
public final class ConfigFlags {
  /** A group that Flink does not have, after nothing or after a misspelt {@code tracklet}. */
  private static final Pattern OUR_GROUPS =
      Pattern.compile("(?:[Tt]\\w*\\.)??((?:tracker|cameras|sites|kafka|topics|vision)\\..+)");

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A YAML file of Tracklet's and Flink's settings.")
  private @Nullable Path file;

  @Option(
      names = "-D",
      paramLabel = "KEY=VALUE",
      description = "One setting; it overrides the file. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  public Configuration configuration() {
    Configuration config = file == null ? new Configuration() : ConfigFile.load(file);
    settings.forEach(config::setString);
    config.keySet().stream().sorted().forEach(ConfigFlags::refuseIfMeantForTracklet);
    return config;
  }

  /** A key outside {@code tracklet.} goes to Flink, which ignores one that it does not know. */
  private static void refuseIfMeantForTracklet(String key) {
    Matcher ours = OUR_GROUPS.matcher(key);
    Optional<String> meant =
        ours.matches()
            ? Optional.of("tracklet." + ours.group(1))
            : JobConfig.OPTIONS.stream()
                .map(ConfigOption::key)
                .filter(known -> known.endsWith("." + key))
                .findFirst();
    if (meant.isPresent() && !key.startsWith("tracklet.")) {
      throw new UserMistake(key + " is not a known option; write " + meant.get());
    }
  }
}
