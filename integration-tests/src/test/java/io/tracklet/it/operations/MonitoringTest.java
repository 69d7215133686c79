package io.tracklet.it.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.prometheus.client.Collector.MetricFamilySamples.Sample;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the alerts, the dashboard and the manual to one scrape of the running job. */
@ExtendWith(SharedBroker.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MonitoringTest {
  private static final String OURS = "flink_taskmanager_job_task_operator_tracklet_";

  /** A name that is no function, keyword or unit, with its label matchers if it has any. */
  private static final Pattern SELECTOR =
      Pattern.compile(
          "\\b(?!(?:and|or|unless|offset)\\b)([a-zA-Z_][\\w:]*+)(?!\\s*\\()(?:\\{([^}]*)})?");

  private static final Pattern GROUPING = Pattern.compile("\\b(?:by|ignoring) \\((\\w+)\\)");

  private record Series(String name, Map<String, String> labels, double value) {}

  private final List<Series> exported = new ArrayList<>();

  /** With the deployment's settings, apart from those that need Kubernetes, S3 or the Secret. */
  @BeforeAll
  void runTheJob(Topics topics) throws Exception {
    Map<String, String> settings = Shipped.deploymentSettings();
    settings
        .keySet()
        .removeIf(key -> key.matches("tracklet\\.kafka\\..*|high-availability.*|.*dir"));
    settings.put("metrics.reporter.prometheus.factory.class", PortlessPrometheus.class.getName());
    settings.put("execution.checkpointing.interval", "500ms");
    settings.put("tracklet.sites.shop.cameras", "door");
    List<String> flags = settings.entrySet().stream().map(entry -> "-D" + entry).toList();
    topics.send(
        "door",
        "no record",
        """
        {"camera": "door", "frame": 1, "timestamp": 1766300000000, "detections": [
          {"left": 10, "top": 20, "width": 40, "height": 90, "score": 0.9}]}""");

    try (Tracklet job = Tracklet.start("run", topics.flags(), flags)) {
      job.awaitText("is running");
      topics.await(Topics.TRACKS, 1);
      topics.await(Topics.DEAD_LETTERS, 1);
      Map<String, String> pod = podLabels();
      PortlessPrometheus.scrape().forEach(sample -> exported.add(series(sample, pod)));
      job.stop().succeeded();
    }
  }

  @Test
  void theAlertsAndTheDashboardAskOnlyForWhatTheJobExports() throws IOException {
    for (JsonNode file : List.of(Shipped.manifest("alerts.yaml"), Shipped.dashboard())) {
      assertThat(file.findValuesAsText("expr"))
          .isNotEmpty()
          .allSatisfy(query -> assertThat(unknownIn(query)).isEmpty());
    }
  }

  @Test
  void everySelectorLeavesOtherJobsOfTheClusterOut() throws IOException {
    for (JsonNode file : List.of(Shipped.manifest("alerts.yaml"), Shipped.dashboard())) {
      assertThat(file.findValuesAsText("expr"))
          .flatMap(
              query -> SELECTOR.matcher(GROUPING.matcher(query).replaceAll("")).results().toList())
          .allMatch(selector -> selector.group().contains("job_name=~"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(rate(" + OURS + "frames_total[5m]))",
        OURS + "frames{app=\"other\"}",
        OURS + "stepMicros{quantile=\"0.9\"}",
        "sum by (reason) (" + OURS + "frames)"
      })
  void theCheckFindsAWrongNameOrLabel(String query) {
    assertThat(unknownIn(query)).hasSize(1);
  }

  @Test
  void theManualListsExactlyOurMetrics() throws IOException {
    String page = Files.readString(Shipped.ROOT.resolve("docs/operations.md"));
    List<String> listed =
        Pattern.compile("(?m)^\\| `(\\w+)` \\| (counter|gauge|summary) ")
            .matcher(page)
            .results()
            .map(row -> OURS + row.group(1))
            .toList();

    assertThat(exported)
        .map(Series::name)
        .filteredOn(name -> name.startsWith(OURS) && !name.endsWith("_count"))
        .hasSameElementsAs(listed);
  }

  @Test
  void theMetricsTellWhatWasSent() {
    assertThat(select(OURS + "frames", "")).map(Series::value).containsExactly(1.0);
    assertThat(select(OURS + "reason_deadLetters", "reason=\"UNREADABLE_RECORD\""))
        .map(Series::value)
        .containsExactlyInAnyOrder(1.0, 0.0, 0.0);
  }

  /** The autoscaler gives each task its own parallelism, and rebalances records between tasks. */
  @Test
  void theOperatorsThatMustKeepACamerasOrderShareATask() {
    List<String> tasks =
        select("flink_taskmanager_job_task_busyTimeMsPerSecond", "").stream()
            .map(series -> series.labels().get("task_name"))
            .toList();

    assertThat(tasks)
        .anySatisfy(task -> assertThat(task).contains("detections", "frames"))
        .anySatisfy(task -> assertThat(task).contains("hand_off", "identities:_Writer"))
        .anySatisfy(
            task ->
                assertThat(task)
                    .startsWith("track_")
                    .contains("tracks:_Writer", "track_events:_Writer"));
  }

  /** The selectors of a query that match no series with the labels that the query groups by. */
  private List<String> unknownIn(String query) {
    List<String> grouped = GROUPING.matcher(query).results().map(by -> by.group(1)).toList();
    List<MatchResult> selectors =
        SELECTOR.matcher(GROUPING.matcher(query).replaceAll("")).results().toList();
    assertThat(selectors).as(query).isNotEmpty();
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < selectors.size(); i++) {
      MatchResult selector = selectors.get(i);
      List<Series> found =
          select(selector.group(1), selector.group(2) == null ? "" : selector.group(2));
      // A query groups by the labels of its first selector.
      List<String> needed = i == 0 ? grouped : List.of();
      if (found.stream().noneMatch(series -> series.labels().keySet().containsAll(needed))) {
        unknown.add(selector.group());
      }
    }
    return unknown;
  }

  private List<Series> select(String name, String matchers) {
    List<String> wanted =
        matchers.isEmpty() ? List.of() : List.of(matchers.replace("\"", "").split(", *"));
    return exported.stream()
        .filter(series -> series.name().equals(name))
        .filter(series -> wanted.stream().allMatch(matcher -> matches(series, matcher)))
        .toList();
  }

  private static boolean matches(Series series, String matcher) {
    String[] parts = matcher.split("=~?", 2);
    return series
        .labels()
        .getOrDefault(parts[0], "")
        .matches(matcher.contains("=~") ? parts[1] : Pattern.quote(parts[1]));
  }

  /** The labels that the PodMonitor has Prometheus add to every series. */
  private static Map<String, String> podLabels() throws IOException {
    JsonNode monitor = Shipped.manifest("pod-monitor.yaml").get("spec");
    Map<String, String> labels = new HashMap<>();
    for (JsonNode name : monitor.get("podTargetLabels")) {
      labels.put(name.asText(), monitor.at("/selector/matchLabels/" + name.asText()).asText());
    }
    return labels;
  }

  private static Series series(Sample sample, Map<String, String> podLabels) {
    Map<String, String> labels = new HashMap<>(podLabels);
    for (int i = 0; i < sample.labelNames.size(); i++) {
      labels.put(sample.labelNames.get(i), sample.labelValues.get(i));
    }
    return new Series(sample.name, labels, sample.value);
  }
}
