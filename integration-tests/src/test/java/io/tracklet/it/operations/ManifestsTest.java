package io.tracklet.it.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import io.tracklet.core.testing.DataSets;
import io.tracklet.flink.internal.start.JobConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManifestsTest {
  @Test
  void theDeploymentFitsTheOperatorsDefinition() throws IOException {
    assertThat(faults(Shipped.deployment())).isEmpty();
  }

  @Test
  void theDefinitionRefusesUnknownFieldsAndBadValuesAtAnyDepth() throws IOException {
    JsonNode deployment = Shipped.deployment();
    deployment.withObject("/spec/taskManager").putObject("resources");
    deployment.withObject("/spec/podTemplate/spec/containers/0/ports/0").put("portNumber", 1);
    deployment.withObject("/spec/job").put("upgradeMode", "savepoints").put("parallelism", "two");

    assertThat(faults(deployment))
        .satisfiesExactlyInAnyOrder(
            fault -> assertThat(fault).contains("'resources'"),
            fault -> assertThat(fault).contains("'portNumber'"),
            fault -> assertThat(fault).contains("upgradeMode"),
            fault -> assertThat(fault).contains("parallelism"));
  }

  @Test
  void theKustomizationListsExactlyTheManifests() throws IOException {
    JsonNode kustomization = Shipped.manifest("kustomization.yaml");
    List<String> listed = new ArrayList<>(List.of("kustomization.yaml", "Dockerfile"));
    kustomization.get("resources").forEach(file -> listed.add(file.asText()));
    for (JsonNode files : kustomization.findValues("files")) {
      files.forEach(file -> listed.add(file.asText().replaceFirst(".*=", "")));
    }

    assertThat(Shipped.ROOT.resolve("k8s").toFile().list())
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void theTopicsAreThoseThatTheJobUses() throws IOException {
    List<String> used =
        JobConfig.OPTIONS.stream()
            .filter(option -> option.key().startsWith("tracklet.topics."))
            .map(option -> String.valueOf(option.defaultValue()))
            .toList();

    assertThat(Shipped.documents("topics.yaml"))
        .map(topic -> topic.at("/metadata/name").asText())
        .containsExactlyInAnyOrderElementsOf(used);
  }

  @Test
  void theImageHoldsTheJarThatTheDeploymentRuns() throws IOException {
    String jar = Shipped.deployment().at("/spec/job/jarURI").asText().replace("local://", "");

    assertThat(Files.readAllLines(Shipped.ROOT.resolve("k8s/Dockerfile")))
        .contains("COPY tracklet-job.jar " + jar);
  }

  @Test
  void thePodMonitorScrapesTheReportersPort() throws IOException {
    JsonNode deployment = Shipped.deployment();
    JsonNode monitor = Shipped.manifest("pod-monitor.yaml").get("spec");
    JsonNode port = deployment.at("/spec/podTemplate/spec/containers/0/ports/0");

    assertThat(monitor.requiredAt("/selector/matchLabels/app"))
        .isEqualTo(deployment.at("/metadata/name"));
    assertThat(monitor.requiredAt("/podMetricsEndpoints/0/port")).isEqualTo(port.get("name"));
    assertThat(Shipped.deploymentSettings())
        .containsEntry("metrics.reporter.prometheus.port", port.get("containerPort").asText());
  }

  @Test
  void theManualExplainsExactlyTheAlerts() throws IOException {
    assertThat(Files.readAllLines(Shipped.ROOT.resolve("docs/operations.md")))
        .filteredOn(line -> line.startsWith("| `Tracklet"))
        .map(line -> line.replaceAll("^\\| `(\\w+)`.*", "$1"))
        .isEqualTo(Shipped.manifest("alerts.yaml").findValuesAsText("alert"));
  }

  private static List<String> faults(JsonNode resource) throws IOException {
    JsonNode definition =
        Shipped.YAML
            .readTree(DataSets.path("k8s/flinkdeployments-1.15.0.yml").toFile())
            .get("spec");
    JsonNode version = definition.at("/versions/0");
    JsonNode schema = version.at("/schema/openAPIV3Schema");
    // The API server adds these three to every definition.
    ObjectNode fields = schema.withObject("/properties");
    fields
        .putObject("apiVersion")
        .put("const", definition.get("group").asText() + "/" + version.get("name").asText());
    fields.putObject("kind").set("const", definition.at("/names/kind"));
    fields.set(
        "metadata",
        schema.requiredAt("/properties/spec/properties/podTemplate/properties/metadata"));
    refuseUnknownFields(schema);

    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(schema)
        .validate(resource)
        .stream()
        .map(ValidationMessage::getMessage)
        .toList();
  }

  /** JSON Schema allows the fields that it does not name, which Kubernetes refuses or drops. */
  private static void refuseUnknownFields(JsonNode schema) {
    if (schema instanceof ObjectNode object) {
      if (object.has("properties") && !object.has("additionalProperties")) {
        object.put("additionalProperties", false);
      }
      object.path("properties").forEach(ManifestsTest::refuseUnknownFields);
      refuseUnknownFields(object.path("items"));
      refuseUnknownFields(object.path("additionalProperties"));
    }
  }
}
