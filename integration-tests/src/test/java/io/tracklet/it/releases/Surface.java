package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.tracklet.cli.Main;
import io.tracklet.core.Tracker;
import io.tracklet.core.internal.options.Option;
import io.tracklet.flink.TrackletJob;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What users build on, as lines of text. A line is one promise, so that more may be added. */
enum Surface {
  OPTIONS,
  COMMANDS,
  JAR,
  ALGORITHMS,
  METRICS,
  JAVA;

  private static final String CHOICE = "one of ";

  SortedSet<String> today() throws IOException {
    return new TreeSet<>(
        switch (this) {
          case OPTIONS -> options();
          case COMMANDS -> command(new CommandLine(Main.class).getCommandSpec());
          case JAR -> jar();
          case ALGORITHMS -> Tracker.algorithms();
          case METRICS -> metrics();
          case JAVA -> JavaApi.lines();
        });
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Of the flags that our commands have, those which the job jar takes too. */
  private static List<String> jar() {
    List<String> lines = new ArrayList<>();
    for (CommandLine command : new CommandLine(Main.class).getSubcommands().values()) {
      for (String flag : command.getCommandSpec().optionsMap().keySet()) {
        lines.addAll(jarFlag(flag));
        lines.addAll(jarFlag("replay", flag));
      }
    }
    return lines;
  }

  /** No job starts, since a value or the output is always missing. */
  private static List<String> jarFlag(String... args) {
    String line = "tracklet-job.jar " + String.join(" ", args);
    Throwable refusal = catchThrowable(() -> TrackletJob.main(args));
    if (refusal == null || refusal.getMessage().startsWith("--out must name")) {
      return List.of(line);
    }
    return refusal.getMessage().contains("lacks its value") ? List.of(line + " VALUE") : List.of();
  }

  private static List<String> options() {
    List<String> lines = new ArrayList<>();
    for (ConfigOption<?> option : Product.jobOptions()) {
      lines.add(option.key());
      if (option.defaultValue() instanceof Enum<?> constant) {
        lines.addAll(words(option.key(), constant.getDeclaringClass()));
      }
    }
    Product.trackerOptions().forEach(option -> lines.addAll(option(Product.TRACKER, option)));
    Product.siteOptions().forEach(option -> lines.addAll(option("tracklet.sites.NAME.", option)));
    return lines;
  }

  private static List<String> option(String prefix, Option<?> option) {
    List<String> lines = new ArrayList<>(List.of(prefix + option.name()));
    if (option.allowed().startsWith(CHOICE)) {
      Pattern.compile(", ")
          .splitAsStream(option.allowed().substring(CHOICE.length()))
          .forEach(word -> lines.add(prefix + option.name() + " = " + word));
    }
    return lines;
  }

  private static List<String> command(CommandSpec command) {
    String name = command.qualifiedName();
    List<String> lines = new ArrayList<>(List.of(name));
    for (var flag : command.options()) {
      for (String spelling : flag.names()) {
        lines.addAll(argument(name + " " + spelling, flag));
      }
    }
    for (var parameter : command.positionalParameters()) {
      lines.addAll(argument(name + " argument " + (parameter.index().min() + 1), parameter));
    }
    command.subcommands().values().forEach(sub -> lines.addAll(command(sub.getCommandSpec())));
    return lines;
  }

  private static List<String> argument(String name, ArgSpec argument) {
    List<String> lines = new ArrayList<>();
    if (argument.arity().min() == 0) {
      lines.add(name);
    }
    if (argument.arity().max() > 0) {
      lines.add(name + " VALUE");
    }
    if (argument.isMultiValue()) {
      lines.add(name + " VALUE...");
    }
    if (!argument.required()) {
      lines.add(name + " is optional");
    }
    if (argument.auxiliaryTypes()[0].isEnum()) {
      lines.addAll(words(name, argument.auxiliaryTypes()[0]));
    }
    return lines;
  }

  private static List<String> words(String name, Class<?> choices) {
    List<String> lines = new ArrayList<>();
    for (Object constant : choices.getEnumConstants()) {
      lines.add(name + " = " + constant.toString().toLowerCase(Locale.ROOT));
    }
    return lines;
  }

  /** MonitoringTest holds the manual's table to what a running job exports. */
  private static List<String> metrics() throws IOException {
    return Pattern.compile("(?m)^\\| `(\\w+)` \\| (counter|gauge|summary) ")
        .matcher(Files.readString(Release.ROOT.resolve("docs/operations.md")))
        .results()
        .map(row -> row.group(2) + " " + row.group(1))
        .toList();
  }
}
