package io.tracklet.it.operations;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tracklet.formats.internal.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The files that operators deploy. */
public final class Shipped {
  public static final Path ROOT = Path.of(System.getProperty("tracklet.root"));
  public static final ObjectMapper YAML =
      new YAMLMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private Shipped() {}

  static List<JsonNode> documents(String manifest) throws IOException {
    return YAML.readerFor(JsonNode.class)
        .<JsonNode>readValues(ROOT.resolve("k8s").resolve(manifest).toFile())
        .readAll();
  }

  public static JsonNode manifest(String name) throws IOException {
    return documents(name).get(0);
  }

  public static JsonNode deployment() throws IOException {
    return manifest("flink-deployment.yaml");
  }

  public static JsonNode dashboard() throws IOException {
    return new ObjectMapper().readTree(ROOT.resolve("k8s/dashboard.json").toFile());
  }

  public static Map<String, String> deploymentSettings() throws IOException {
    Map<String, String> settings = new TreeMap<>();
    deployment()
        .at("/spec/flinkConfiguration")
        .properties()
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
    return settings;
  }

  public static Map<String, String> settings(String file) {
    return ConfigFile.load(ROOT.resolve("flink-conf").resolve(file)).toMap();
  }
}
