package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.flink.TrackletJob;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.apache.flink.util.TimeUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A release's configuration is still taken, and each of its values still arrives. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.tracklet.it.releases.Release#all")
class ConfigurationTest {
  private static final String SITE = "tracklet.sites.shop.";
  private static final String MODEL = "tracklet.vision.model";

  @Parameter Release release;

  /** The file as the product reads it, and as a plain YAML reader does. */
  private Configuration config;

  private final Map<String, String> written = new TreeMap<>();

  @BeforeEach
  void load() throws IOException {
    config = ConfigFile.load(release.everyOption());
    Object yaml =
        new Load(LoadSettings.builder().build())
            .loadFromString(Files.readString(release.everyOption()));
    flatten("tracklet", new ObjectMapper().valueToTree(yaml).get("tracklet"));
  }

  @Test
  void itSetsEveryOptionOfItsRelease() throws IOException {
    EveryOption.assertCompleteIn(release);
    assertThat(config.toMap()).isEqualTo(written);
  }

  @Test
  void theJobIsBuiltFromItButForTheModelThatIsNotThere() {
    assertThatThrownBy(() -> build(config)).hasMessageContaining(written.get(MODEL));
    config.removeKey(MODEL);

    assertThat(build(config)).contains("track", "hand-off");
  }

  @Test
  void theJobsOptionsHaveItsValues() {
    for (ConfigOption<?> option : Product.jobOptions()) {
      if (written.containsKey(option.key())) {
        String text = written.get(option.key());
        Object value = config.get(option);
        Object expected =
            value instanceof Duration
                ? TimeUtils.parseDuration(text)
                : value instanceof MemorySize ? MemorySize.parse(text) : text;
        assertThat(value.toString()).as(option.key()).isEqualToIgnoringCase(expected.toString());
      }
    }
  }

  @Test
  void eachCameraGetsItsValuesAndThoseOfTheNarrowestPattern() {
    Map<String, String> common = under(Product.TRACKER);
    Map<String, String> gates = new HashMap<>(common);
    CameraOptions cameras = CameraOptions.from(config);

    assertThat(cameras.settings("hall")).isEqualTo(common);
    gates.putAll(under("tracklet.cameras.gate-*."));
    assertThat(cameras.settings("gate-12")).isEqualTo(gates);
    gates.putAll(under("tracklet.cameras.gate-?."));
    assertThat(cameras.settings("gate-1")).isEqualTo(gates);
    gates.putAll(under("tracklet.cameras.gate-7."));
    assertThat(cameras.settings("gate-7")).isEqualTo(gates);
  }

  /** An option that was still known, but no longer read, would take anything. */
  @Test
  void theJobLooksAtEachValueThatCanBeWrong() {
    List<String> texts =
        Product.jobOptions().stream()
            .filter(option -> config.get(option) instanceof String)
            .map(ConfigOption::key)
            .toList();

    for (String key : written.keySet()) {
      if (!texts.contains(key) && !key.endsWith(".startup-check")) {
        Configuration spoilt = new Configuration(config);
        spoilt.removeKey(MODEL);
        spoilt.setString(key, key.equals(SITE + "cameras") ? "" : "nonsense");
        assertThatThrownBy(() -> build(spoilt), key)
            .isInstanceOf(IllegalConfigurationException.class)
            .hasMessageContaining(key);
      }
    }
  }

  private static List<String> build(Configuration config) {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment();
    TrackletJob.build(env, config);
    return env.getStreamGraph().getStreamNodes().stream()
        .map(StreamNode::getTransformationUID)
        .toList();
  }

  private Map<String, String> under(String prefix) {
    Map<String, String> some = new HashMap<>();
    written.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            // A list of places arrives as one place a line.
            boolean isPlaces = key.endsWith(".lines") || key.endsWith(".zones");
            some.put(
                key.substring(prefix.length()),
                isPlaces ? value.replaceAll("^\\['|']$", "").replace("', '", "\n") : value);
          }
        });
    assertThat(some).as(prefix).isNotEmpty();
    return some;
  }

  private void flatten(String key, JsonNode node) {
    if (node.isObject()) {
      node.properties().forEach(child -> flatten(key + "." + child.getKey(), child.getValue()));
    } else if (node.isArray()) {
      written.put(
          key, node.valueStream().map(item -> "'" + item.asText() + "'").toList().toString());
    } else {
      written.put(key, node.asText());
    }
  }
}
