package io.tracklet.flink.internal.start;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Option;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Sites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.description.HtmlFormatter;
import org.apache.flink.util.TimeUtils;
import org.junit.jupiter.api.Test;

/** Generates the tables of docs/configuration.md; the text above the marker is written by hand. */
class ConfigurationPageTest {
  private static final String MARKER =
      "<!-- Generated from here on, by: mvn verify -Dtracklet.update-docs -->\n";

  private static final Pattern USUAL =
      Pattern.compile(
          "tracklet\\.(kafka\\.(bootstrap-servers|group-id|properties)|topics\\.detections|output\\.format|input\\.box|counts\\.window)"
              + "|algorithm|fps|labels|lines|zones|loiter-after|anchor|look-ahead");

  private static final Pattern CONSTANTS =
      Pattern.compile(
          ".*-(limit|iou|weight|gate|noise|span|inertia)|start-overlap|gallery-size|undistort|coast|max-speed"
              + "|recovery-radius|lost-after|confirm-hits|warm-up|max-misses|report-(tentative|streak)");

  @Test
  void thePageListsEveryOptionAsItIsToday() throws IOException {
    Path page = Path.of(System.getProperty("tracklet.root"), "docs", "configuration.md");
    String text = Files.readString(page).replace("\r\n", "\n");
    String expected = text.substring(0, text.indexOf(MARKER)) + MARKER + tables();

    if (Boolean.getBoolean("tracklet.update-docs")) {
      Files.writeString(page, expected);
    } else {
      assertThat(text).as("add -Dtracklet.update-docs to rewrite the page").isEqualTo(expected);
    }
  }

  private static String tables() {
    List<ConfigOption<?>> job =
        JobConfig.OPTIONS.stream()
            .filter(option -> !option.key().startsWith(JobOptions.TRACKER))
            .toList();
    Predicate<String> isUsual = key -> USUAL.matcher(key).matches();
    Predicate<String> isConstant = name -> CONSTANTS.matcher(name).matches();
    return table("What most jobs set", "key", jobRows(job, isUsual))
        + table("What most cameras set", "`tracklet.tracker.`", trackerRows(isUsual))
        + table("The job's other options", "key", jobRows(job, isUsual.negate()))
        + table(
            "A camera's other options",
            "`tracklet.tracker.`",
            trackerRows(isUsual.or(isConstant).negate()))
        + table(
            "Sites",
            "`tracklet.sites.NAME.`",
            Sites.OPTIONS.stream().map(option -> row(option, "")))
        + table("The constants of each paper", "`tracklet.tracker.`", trackerRows(isConstant));
  }

  private static String table(String title, String keys, Stream<String> rows) {
    return rows.collect(
        joining(
            "",
            "\n## %s\n\n| %s | default | meaning |\n|---|---|---|\n".formatted(title, keys),
            ""));
  }

  private static Stream<String> jobRows(List<ConfigOption<?>> options, Predicate<String> keys) {
    return options.stream()
        .filter(option -> keys.test(option.key()))
        .map(ConfigurationPageTest::row);
  }

  private static Stream<String> trackerRows(Predicate<String> names) {
    return Algorithms.OPTIONS.stream()
        .filter(option -> names.test(option.name()))
        .map(ConfigurationPageTest::row);
  }

  private static String row(ConfigOption<?> option) {
    String meaning = new HtmlFormatter().format(option.description());
    if (option.defaultValue() instanceof Enum<?> constant) {
      meaning +=
          Stream.of(constant.getDeclaringClass().getEnumConstants())
              .map(ConfigurationPageTest::text)
              .collect(joining(", ", " It is one of ", "."));
    }
    return row(option.key(), text(option.defaultValue()), meaning);
  }

  private static String row(Option<?> option) {
    String presets =
        Algorithms.PRESETS.stream()
            .filter(preset -> !preset.defaults().text(option).equals(option.defaultText()))
            .map(preset -> "; " + preset.name() + ": " + preset.defaults().text(option))
            .collect(joining());
    return row(option, presets);
  }

  private static String row(Option<?> option, String presets) {
    String meaning = option.description() + " It is " + option.allowed() + ".";
    return row(option.name(), option.defaultText() + presets, meaning);
  }

  private static String row(String key, String value, String meaning) {
    return "| `" + key + "` | " + value + " | " + meaning + " |\n";
  }

  private static String text(Object value) {
    if (value == null || value instanceof Map<?, ?>) {
      return "";
    } else if (value instanceof Duration duration) {
      return TimeUtils.formatWithHighestUnit(duration);
    }
    return value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
  }
}
