package io.tracklet.formats.internal.config;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;

/** The job's own arguments: {@code --config FILE} and {@code -D key=value}, which overrides it. */
public final class ProgramArguments {
  private static final String USAGE = "; the job takes --config FILE and -D key=value";

  private ProgramArguments() {}

  /** An error gives an argument's position and never its text, which may be part of a secret. */
  public static Configuration parse(String... args) {
    Configuration files = new Configuration();
    Configuration overrides = new Configuration();
    Deque<String> rest = new ArrayDeque<>(List.of(args));
    while (!rest.isEmpty()) {
      String argument = "argument " + (args.length - rest.size() + 1);
      String flag = rest.remove();
      if (flag.equals("--config") || flag.startsWith("--config=")) {
        files.addAll(ConfigFile.load(Path.of(value(flag, "--config=", rest, argument))));
      } else if (flag.startsWith("-D")) {
        String[] setting = value(flag, "-D", rest, argument).split("=", 2);
        if (setting.length < 2 || setting[0].isBlank()) {
          throw new IllegalConfigurationException(argument + " lacks key=value" + USAGE);
        }
        overrides.setString(setting[0].strip(), setting[1]);
      } else {
        throw new IllegalConfigurationException(
            argument + advice(flag.split("=", 2)[0]).orElse(" is unknown" + USAGE));
      }
    }
    files.addAll(overrides);
    return files;
  }

  /** Flags of {@code flink run} and of {@code tracklet run} are no secrets, so they are named. */
  public static Optional<String> advice(String flag) {
    String instead = " is " + flag + "; in its place, write -D ";
    return Optional.ofNullable(
        switch (flag) {
          case "-s", "--fromSavepoint", "-p", "--parallelism", "-d", "--detached" ->
              " is " + flag + ", which belongs to flink run; put it before the jar";
          case "--algorithm" -> instead + "tracklet.tracker.algorithm=NAME";
          case "--bootstrap" -> instead + "tracklet.kafka.bootstrap-servers=HOST:PORT";
          case "--checkpoint-dir" -> instead + "execution.checkpointing.dir=URI";
          case "--model" -> instead + "tracklet.vision.model=URI";
          case "--site" -> instead + "'tracklet.sites.NAME.cameras=*'";
          case "--look-ahead" -> instead + "tracklet.tracker.look-ahead=DURATION";
          default -> null;
        });
  }

  /** The rest of the flag after its prefix, or else the next argument. */
  private static String value(String flag, String prefix, Deque<String> rest, String argument) {
    if (flag.length() > prefix.length()) {
      return flag.substring(prefix.length());
    } else if (rest.isEmpty()) {
      throw new IllegalConfigurationException(argument + " lacks its value" + USAGE);
    }
    return rest.remove();
  }
}
