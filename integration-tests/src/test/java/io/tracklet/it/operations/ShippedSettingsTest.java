package io.tracklet.it.operations;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.ConfigFile;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.metrics.prometheus.PrometheusReporterFactory;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedBroker.class)
class ShippedSettingsTest {
  private static final String REPORTER = "metrics.reporter.prometheus.";
  private static final Pattern YAML_EXAMPLE = Pattern.compile("(?s)```yaml\n(.*?)```");
  private static final String CLIENT = "tracklet.kafka.properties.";

  /**
   * From the configuration reference of the Kubernetes operator 1.15.0. Look a new one up there.
   */
  private static final Set<String> OPERATOR_KEYS =
      Set.of(
          "job.autoscaler.catch-up.duration",
          "job.autoscaler.enabled",
          "job.autoscaler.metrics.window",
          "job.autoscaler.restart.time",
          "job.autoscaler.utilization.target",
          "job.autoscaler.vertex.max-parallelism",
          "kubernetes.operator.job.savepoint-on-deletion",
          "kubernetes.operator.job.upgrade.inplace-scaling.enabled");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"local.yaml", "production.yaml"})
  void everyKeyOfAConfigurationExistsAndFlinkReadsItAsWeDo(String file) throws Exception {
    check(Shipped.settings(file));

    Files.copy(Shipped.ROOT.resolve("flink-conf").resolve(file), folder.resolve("config.yaml"));
    assertThat(GlobalConfiguration.loadConfiguration(folder.toString()).toMap())
        .isEqualTo(Shipped.settings(file));
  }

  /** The operator and the official image write settings as nested YAML, which has no such keys. */
  @Test
  void noShippedOrDocumentedKeyIsTheStartOfAnother() throws Exception {
    List<Set<String>> groups = new ArrayList<>();
    groups.add(Shipped.deploymentSettings().keySet());
    groups.add(Shipped.settings("production.yaml").keySet());
    groups.add(Shipped.settings("local.yaml").keySet());
    groups.add(JobConfig.OPTIONS.stream().map(ConfigOption::key).collect(toSet()));
    try (Stream<Path> pages = Files.list(Shipped.ROOT.resolve("docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        for (MatchResult example :
            YAML_EXAMPLE.matcher(Files.readString(page)).results().toList()) {
          Path file = Files.writeString(folder.resolve("example.yaml"), example.group(1));
          groups.add(ConfigFile.load(file).keySet());
        }
      }
    }

    assertThat(groups).hasSizeGreaterThan(6);
    for (Set<String> keys : groups) {
      assertThat(keys)
          .noneMatch(key -> keys.stream().anyMatch(other -> other.startsWith(key + ".")));
    }
  }

  @Test
  void theDeploymentLogsAsQuietlyAsTheFileForOtherClusters() throws Exception {
    assertThat(Shipped.deployment().at("/spec/logConfiguration/log4j-console.properties").asText())
        .contains(
            Files.readString(Shipped.ROOT.resolve("flink-conf/log4j-quiet.properties"))
                .split("\n\n", 2)[1]);
  }

  @Test
  void everyKeyOfTheDeploymentExists() throws Exception {
    Map<String, String> settings = Shipped.deploymentSettings();
    settings.keySet().removeAll(OPERATOR_KEYS);

    check(settings);
  }

  @ParameterizedTest
  @CsvSource({
    "execution.checkpointing.incremantal, true",
    "state.checkpoints.dir, s3://a-former-key",
    "execution.checkpointing.timeout, soon",
    "metrics.reporter.prometheus.prot, 9249",
    "tracklet.kafka.groupid, a",
    "tracklet.kafka.properties.sasl.mechansim, PLAIN"
  })
  void theCheckRefusesAWrongKeyOrValue(String key, String value) {
    Map<String, String> settings = new HashMap<>(Shipped.settings("production.yaml"));
    settings.put(key, value);

    assertThatThrownBy(() -> check(settings)).hasMessageContaining(key);
  }

  @Test
  void kafkasClientFindsTheLoginInTheMountedSecret() throws Exception {
    String mount =
        Shipped.deployment()
            .at("/spec/podTemplate/spec/containers/0/volumeMounts/0/mountPath")
            .asText();
    String login = "ScramLoginModule required username=\"tracklet\" password=\"a$b}c\";";
    Files.writeString(folder.resolve("sasl.jaas.config"), login);
    Map<String, String> settings = Shipped.deploymentSettings();
    settings.replaceAll((key, value) -> value.replace(mount, folder.toString()));

    Map<String, String> properties =
        new HashMap<>(KafkaOptions.clientProperties(Configuration.fromMap(settings)));
    properties.put("bootstrap.servers", "127.0.0.1:9093");
    AdminClientConfig client = new AdminClientConfig(properties);

    assertThat(client.getPassword("sasl.jaas.config").value()).isEqualTo(login);
    assertThat(client.getString("security.protocol")).isEqualTo("SASL_SSL");
    assertThat(client.getString("ssl.truststore.location")).startsWith(folder.toString());
    assertThat(settings.toString()).doesNotContainIgnoringCase("password");
  }

  @Test
  void theLocalConfigurationTracks(Topics topics) throws Exception {
    topics.send(
        "door", "{\"camera\":\"door\",\"frame\":1,\"timestamp\":1766300000000,\"detections\":[]}");

    Path file = Shipped.ROOT.resolve("flink-conf/local.yaml");
    try (Tracklet job = Tracklet.start("run", "--config", file, topics.flags())) {
      job.awaitText("is running");
      assertThat(topics.await(Topics.TRACKS, 1).get(0))
          .asString()
          .startsWith("{\"camera\":\"door\"");
      job.stop().succeeded();
    }
  }

  private static void check(Map<String, String> settings) throws Exception {
    Configuration config = Configuration.fromMap(settings);
    JobConfig.validate(config);
    new KafkaSettings(config);
    Map<String, ConfigOption<?>> flink = FlinkOptions.byKey();
    Map<String, String> all = new HashMap<>(settings);
    KafkaOptions.clientProperties(config).forEach((name, value) -> all.put(CLIENT + name, value));
    all.forEach(
        (key, value) -> {
          if (key.startsWith(CLIENT + "config.providers")) {
            assertThat(key).matches(".*providers(\\.\\w+\\.class)?");
          } else if (key.startsWith(CLIENT)) {
            assertThat(key.substring(CLIENT.length()))
                .as(key)
                .isIn(AdminClientConfig.configNames());
          } else if (key.equals(REPORTER + "factory.class")) {
            assertThat(value).isEqualTo(PrometheusReporterFactory.class.getName());
          } else if (!key.startsWith("tracklet.") && !key.equals(REPORTER + "port")) {
            assertThat(flink.get(key)).as("Flink's option %s", key).isNotNull();
            assertThat(config.getOptional(flink.get(key))).isPresent();
          }
        });
  }
}
