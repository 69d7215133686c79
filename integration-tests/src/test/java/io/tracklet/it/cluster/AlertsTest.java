package io.tracklet.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prometheus's own tool evaluates the rules over two hours of series, with a value a minute. */
@Tag("cluster")
class AlertsTest {
  private static final String OURS = "flink_taskmanager_job_task_operator_tracklet_";
  private static final String FRAMES = OURS + "frames{";
  private static final String PENDING = "flink_taskmanager_job_task_operator_pendingRecords{";
  private static final String CHECKPOINTS = "flink_jobmanager_job_numberOfCompletedCheckpoints{";
  private static final String RESTARTS = "flink_jobmanager_job_numRestarts{";
  private static final String LAG = OURS + "captureLagMillis{quantile=\"0.5\",";
  private static final String LOST_COMMITS = OURS + "lostCommits{";
  private static final String CUTS = OURS + "cutRecords{";

  /** In Prometheus's notation, a+bxn starts at a and grows n times by b. */
  private static final String NONE = "0+0x120";

  private static final Map<String, String> HEALTHY =
      Map.of(
          FRAMES,
          "0+60000x120",
          PENDING,
          "500+0x120",
          CHECKPOINTS,
          "0+12x120",
          RESTARTS,
          "0+0x20 1+0x100",
          LAG,
          "900+0x120",
          LOST_COMMITS,
          NONE,
          CUTS,
          NONE,
          letters("LATE_FRAME"),
          "0+60x120",
          letters("RECORDS_LOST"),
          NONE,
          letters("SITE_LATE"),
          NONE);

  /** What makes each alert fire. An empty text takes a series away. */
  private static final Map<String, Map<String, String>> FAULTS =
      Map.ofEntries(
          Map.entry("TrackletDown", Map.of(FRAMES, "", PENDING, "", letters("LATE_FRAME"), "")),
          Map.entry("TrackletNoCheckpoints", Map.of(CHECKPOINTS, "7+0x120")),
          // This loss came before the first scrape.
          Map.entry("TrackletInputLost", Map.of(letters("RECORDS_LOST"), "1+0x120")),
          Map.entry("TrackletOutputLost", Map.of(LOST_COMMITS, "0+0x20 1+0x100")),
          Map.entry("TrackletRecordsCut", Map.of(CUTS, "0+0x20 3+0x100")),
          Map.entry("TrackletSiteLate", Map.of(letters("SITE_LATE"), "0+0x20 1+0x100")),
          Map.entry("TrackletRestarting", Map.of(RESTARTS, "0+1x40 40+0x80")),
          Map.entry("TrackletBacklog", Map.of(PENDING, "90000+0x40 0+0x80")),
          Map.entry("TrackletNoFrames", Map.of(FRAMES, "9+0x120", letters("LATE_FRAME"), NONE)),
          Map.entry("TrackletCaptureLag", Map.of(LAG, "45000+0x40 900+0x80")),
          Map.entry("TrackletDeadLetters", Map.of(letters("LATE_FRAME"), "0+900x40 36000+0x80")));

  /** These faults last; the others are over after 100 minutes. */
  private static final Set<String> LASTING =
      Set.of("TrackletDown", "TrackletNoCheckpoints", "TrackletNoFrames");

  @TempDir Path folder;

  @BeforeEach
  void writeTheRules() throws IOException {
    write("rules.yaml", Shipped.manifest("alerts.yaml").get("spec"));
  }

  @Test
  void theRulesAndTheDashboardsQueriesAreSound() throws Exception {
    List<Map<String, String>> queries =
        Shipped.dashboard().findValuesAsText("expr").stream()
            .map(
                query ->
                    Map.of(
                        "record", "panel" + Integer.toHexString(query.hashCode()), "expr", query))
            .toList();
    Path panels =
        write("panels.yaml", Map.of("groups", List.of(Map.of("name", "panels", "rules", queries))));

    assertThat(promtool("check", "rules", folder.resolve("rules.yaml"), panels))
        .contains(FAULTS.size() + " rules found", queries.size() + " rules found");
  }

  @Test
  void eachAlertFiresAloneOnItsFaultInTheLiveJobAndOnNoOtherJobs() throws Exception {
    JsonNode rules = Shipped.manifest("alerts.yaml");
    assertThat(FAULTS.keySet()).hasSameElementsAs(rules.findValuesAsText("alert"));
    List<Map<String, Object>> cases = new ArrayList<>();
    FAULTS.forEach(
        (alert, fault) -> {
          List<String> later = LASTING.contains(alert) ? List.of(alert) : List.of();
          cases.add(testCase(alert, fault, Map.of(), List.of(alert), later));
          cases.add(testCase(alert + " in a replay", Map.of(), fault, List.of(), List.of()));
        });

    Path file = write("tests.yaml", Map.of("rule_files", List.of("rules.yaml"), "tests", cases));

    assertThat(promtool("test", "rules", file)).contains("SUCCESS");
  }

  private static Map<String, Object> testCase(
      String name,
      Map<String, String> live,
      Map<String, String> replay,
      List<String> early,
      List<String> late) {
    return Map.of(
        "name",
        name,
        "interval",
        "1m",
        "input_series",
        Stream.concat(series("Tracklet", live), series("Tracklet_replay", replay)).toList(),
        "promql_expr_test",
        List.of(firing("30m", early), firing("100m", late)));
  }

  private static Stream<Map<String, String>> series(String job, Map<String, String> fault) {
    Map<String, String> all = new HashMap<>(HEALTHY);
    all.putAll(fault);
    String labels = "app=\"tracklet\",job_name=\"" + job + "\"}";
    return all.entrySet().stream()
        .filter(series -> !series.getValue().isEmpty())
        .map(series -> Map.of("series", series.getKey() + labels, "values", series.getValue()));
  }

  private static Map<String, Object> firing(String time, List<String> alerts) {
    return Map.of(
        "expr",
        "count by (alertname) (ALERTS{alertstate=\"firing\"})",
        "eval_time",
        time,
        "exp_samples",
        alerts.stream()
            .map(alert -> Map.of("labels", "{alertname=\"" + alert + "\"}", "value", 1))
            .toList());
  }

  private static String letters(String reason) {
    return OURS + "reason_deadLetters{reason=\"" + reason + "\",";
  }

  private Path write(String name, Object contents) throws IOException {
    Shipped.YAML.writeValue(folder.resolve(name).toFile(), contents);
    return folder.resolve(name);
  }

  private String promtool(Object... words) throws Exception {
    Path promtool = Tools.path("prometheus/usr/bin/promtool");
    try (Tracklet run = Tracklet.program(folder, Map.of(), promtool, List.of(words))) {
      assertThat(run.awaitExit().status()).as(run.text()).isZero();
      return run.text();
    }
  }
}
