package io.tracklet.cli.bench;

import static java.util.stream.Collectors.joining;

import io.tracklet.cli.replay.InputFlags;
import io.tracklet.cli.support.JobFlags;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What both benchmarks take, and how they report. */
final class BenchFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private InputFlags input;
  @Mixin private JobFlags job;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  Configuration configuration() {
    Configuration config = job.configuration();
    JobConfig.validate(config);
    return config;
  }

  /** Reads the input into memory, and adds its lenses and floors to the configuration. */
  Footage footage(Configuration config) throws IOException {
    List<Input> inputs = input.find(config);
    Calibration.addTo(config, inputs);
    return Footage.of(inputs);
  }

  /** The other figures go by their JSON names. */
  void report(Spread framesPerSecond, Footage footage, Map<String, Double> others) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("framesPerSecond", framesPerSecond.median());
    figures.put("leastFramesPerSecond", framesPerSecond.least());
    figures.put("mostFramesPerSecond", framesPerSecond.most());
    figures.put("detectionsPerSecond", framesPerSecond.median() * footage.detectionsPerFrame());
    figures.putAll(others);
    command
        .commandLine()
        .getOut()
        .println(
            figures.entrySet().stream()
                .map(figure -> show(figure.getKey(), figure.getValue()))
                .collect(joining(json ? ", " : "\n", json ? "{" : "", json ? "}" : "")));
  }

  private String show(String name, double value) {
    String words = name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
    return json
        ? String.format(Locale.ROOT, "\"%s\": %.1f", name, value)
        : String.format(Locale.ROOT, "%-24s %,13.0f", words, value);
  }
}
