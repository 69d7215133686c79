package io.tracklet.formats.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Reads settings from a YAML file, with nested or dotted keys. Values keep the text they were
 * written in, so that a password such as 0123 stays what it is. Errors give a line but never quote
 * one, since it may hold a secret.
 */
public final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_DEPTH = 32;
  private static final LoadSettings YAML =
      LoadSettings.builder().setSchema(new CoreSchema()).build();

  /** A line's indentation, its key, and the spaces after that. */
  private static final Pattern LAYOUT = Pattern.compile("(?m)^\\h*+(?:[\\w.-]++\\h*+:\\h*+)?");

  private final Path file;
  private final Configuration settings = new Configuration();

  private ConfigFile(Path file) {
    this.file = file;
  }

  /** Loads the file, or throws an {@link IllegalConfigurationException} with one sentence. */
  public static Configuration load(Path file) {
    ConfigFile reader = new ConfigFile(file);
    reader.parse().filter(root -> !isEmpty(root)).ifPresent(root -> reader.addAll("", root, 0));
    return reader.settings;
  }

  private Optional<Node> parse() {
    try (InputStream in = TextFiles.open(Locations.of(file))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw mistake(Optional.empty(), "it is larger than 1 MiB, which no settings are");
      }
      return new Compose(YAML).composeString(withPlainSpaces(new String(bytes, UTF_8)));
    } catch (BadFileException e) {
      throw new IllegalConfigurationException(e.getMessage());
    } catch (MarkedYamlEngineException e) {
      // The parser's own words quote the aliases, tags and characters that it stops at.
      throw mistake(
          e.getProblemMark(),
          "this is not YAML; indent with spaces, not tabs, and put single quotes around a value with special characters");
    } catch (StackOverflowError e) {
      // The parser recurses, and has no limit of its own.
      throw mistake(Optional.empty(), "keys are nested more than " + MAX_DEPTH + " deep");
    } catch (IOException | YamlEngineException e) {
      throw mistake(Optional.empty(), "it cannot be read: " + e.getMessage());
    }
  }

  /** Text from a web page has no-break spaces, which YAML takes for part of a key or value. */
  private static String withPlainSpaces(String yaml) {
    return LAYOUT.matcher(yaml).replaceAll(layout -> layout.group().replaceAll("\\p{Zs}", " "));
  }

  private void addAll(String prefix, Node node, int depth) {
    if (!(node instanceof MappingNode mapping)) {
      throw mistake(node.getStartMark(), "settings must be written as `key: value`");
    }
    if (depth > MAX_DEPTH) {
      throw mistake(node.getStartMark(), "keys are nested more than " + MAX_DEPTH + " deep");
    }
    for (NodeTuple entry : mapping.getValue()) {
      String key = prefix + text(entry.getKeyNode());
      Node value = entry.getValueNode();
      if (value instanceof MappingNode) {
        addAll(key + ".", value, depth + 1);
      } else if (settings.containsKey(key)) {
        throw mistake(entry.getKeyNode().getStartMark(), key + " is set twice");
      } else if (!isEmpty(value)) {
        settings.setString(key, value instanceof SequenceNode list ? text(list) : text(value));
      }
    }
  }

  /** Flink reads a list from text in YAML's flow style. */
  private String text(SequenceNode list) {
    List<String> items = new ArrayList<>();
    for (Node item : list.getValue()) {
      items.add("'" + text(item).replace("'", "''") + "'");
    }
    return "[" + String.join(", ", items) + "]";
  }

  private String text(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw mistake(node.getStartMark(), "a plain value must stand here, not a list or a mapping");
    }
    // Bytes in another encoding do no harm in a comment, but would change a value.
    if (scalar.getValue().indexOf('\ufffd') >= 0) {
      throw mistake(node.getStartMark(), "this is not UTF-8; save the file as UTF-8");
    }
    return scalar.getValue();
  }

  private static boolean isEmpty(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  private IllegalConfigurationException mistake(Optional<Mark> mark, String cause) {
    String line = mark.map(at -> ", line " + (at.getLine() + 1)).orElse("");
    return new IllegalConfigurationException(file + line + ": " + cause);
  }
}
