package io.tracklet.cli.tuning;

import com.fasterxml.jackson.databind.node.TextNode;
import io.tracklet.cli.support.ConfigFlags;
import io.tracklet.cli.support.Durations;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.OutFile;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.lab.internal.evaluation.Scores;
import io.tracklet.lab.internal.tuning.Candidate;
import io.tracklet.lab.internal.tuning.Footage;
import io.tracklet.lab.internal.tuning.Trials;
import io.tracklet.lab.internal.tuning.Tuning;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code tune} command. */
@Command(
    name = "tune",
    description = {
      "Search the tracker's options on labelled sequences.",
      "It searches on the first 60%% of each, checks on the rest, and keeps the defaults unless they are really beaten there."
    },
    sortOptions = false,
    footer = {"", "Example:", "  tracklet tune scenes --out tuned.yaml"})
public final class TuneCommand implements Callable<Integer> {
  private static final int USUAL_TRIALS = 400;

  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "SET",
      description = "A sequence folder with det/det.txt and gt/gt.txt, or a folder of those.")
  private Path set;

  @Option(
      names = "--out",
      paramLabel = "FILE.yaml",
      required = true,
      description = "The settings, for --config.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace the file if it exists.")
  private boolean overwrite;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "Search this tracker alone (default: all).")
  private @Nullable String algorithm;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "Try so many settings (default: " + USUAL_TRIALS + ", or no limit with --time).")
  private @Nullable Integer trials;

  @Option(
      names = "--time",
      paramLabel = "DURATION",
      converter = Durations.class,
      description = "Search for this long, as in 2min.")
  private @Nullable Duration time;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The same seed and trials give the same file (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Mixin private ConfigFlags settings;

  private int tenthsTold;

  @Override
  public Integer call() throws IOException {
    int most = Objects.requireNonNullElse(trials, time == null ? USUAL_TRIALS : Integer.MAX_VALUE);
    if (most < 1 || (time != null && time.isZero())) {
      throw new ParameterException(command.commandLine(), "--trials and --time must be above 0");
    }
    Configuration config = settings.configuration();
    if (algorithm != null) {
      config.set(JobOptions.ALGORITHM, algorithm);
    }
    JobConfig.validate(config);
    OutFile.check(out, overwrite, "tuned.yaml");
    String fixed =
        config
            .getOptional(JobOptions.ALGORITHM)
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .orElse(null);

    Footage footage = Footage.read(set, config, messages::warn);
    messages.say("Searching on " + Runtime.getRuntime().availableProcessors() + " cores...");
    Tuning tuning = Tuning.of(new Trials(footage, most, time, this::tell), fixed, seed);

    Files.writeString(out, yaml(tuning.chosen(), config));
    print(tuning, command.commandLine().getOut());
    messages.say("Wrote " + out + "; use it with --config.");
    return ExitCode.OK;
  }

  private void tell(int count, double spent, double highest) {
    int tenths = (int) Math.min(10, 10 * spent);
    if (tenths > tenthsTold) {
      tenthsTold = tenths;
      messages.say(
          String.format(
              Locale.ROOT, "%3d%%  %d trials, best HOTA %.2f", 10 * tenths, count, highest));
    }
  }

  private static void print(Tuning tuning, PrintWriter out) {
    out.println("          HOTA, searched  HOTA, unseen  IDF1, unseen  IDSW, unseen");
    print("defaults", tuning.defaults(), out);
    print("found", tuning.found(), out);
    Candidate found = tuning.found().candidate();
    if (tuning.isReal()) {
      out.println("The choice is " + found + ".");
    } else if (found.equals(tuning.chosen())) {
      out.println("Nothing beats the defaults, so they stay.");
    } else {
      out.println(
          "The search found "
              + found
              + ". That is not clearly better on the unseen footage, so the defaults stay.");
    }
  }

  private static void print(String title, Tuning.Entrant entrant, PrintWriter out) {
    Scores unseen = entrant.unseen();
    out.printf(
        Locale.ROOT,
        "%-8s%16.2f%14.2f%14.2f%14d%n",
        title,
        entrant.searched().hota(),
        unseen.hota(),
        unseen.idf1(),
        unseen.idSwitches());
  }

  /** The user's own tracker options stay in, since the search took them as given. */
  private static String yaml(Candidate chosen, Configuration config) {
    Map<String, String> options = new LinkedHashMap<>(Map.of("algorithm", chosen.algorithm()));
    options.putAll(chosen.options());
    new TreeMap<>(config.toMap())
        .forEach(
            (key, value) -> {
              if (key.startsWith(JobOptions.TRACKER)) {
                options.putIfAbsent(key.substring(JobOptions.TRACKER.length()), value);
              }
            });
    StringBuilder yaml = new StringBuilder("tracklet:\n  tracker:\n");
    options.forEach(
        (name, value) ->
            yaml.append(
                "    "
                    + name
                    + ": "
                    + (value.matches("\\w[\\w. -]*") ? value : new TextNode(value).toString())
                    + "\n"));
    return yaml.toString();
  }
}
