package io.tracklet.formats.internal.config;

import io.tracklet.core.internal.merge.Merge;
import io.tracklet.core.internal.options.Option;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The value of a site's {@code cameras}.
 *
 * @param names null for every camera
 */
record CameraList(@Nullable Set<String> names) {
  static final String EVERY_CAMERA = "*";

  static final Option<CameraList> OPTION =
      new Option<>(
          "cameras",
          "",
          "The site's cameras. A camera is in one site at most.",
          "a list of 1 to "
              + Merge.MOST_CAMERAS
              + " names, such as [door, till], or * for every camera",
          CameraList::parse);

  private static Optional<CameraList> parse(String text) {
    if (text.equals(EVERY_CAMERA)) {
      return Optional.of(new CameraList(null));
    }
    List<String> names =
        text.startsWith("[")
            ? yaml(text)
            : Stream.of(text.split("[,;]", -1)).map(String::strip).toList();
    return names.isEmpty() || names.contains("") || names.size() > Merge.MOST_CAMERAS
        ? Optional.empty()
        : Optional.of(new CameraList(new TreeSet<>(names)));
  }

  /** Flink's own reader would make the camera 007 a number. */
  static List<String> yaml(String text) {
    try {
      Node root = new Compose(LoadSettings.builder().build()).composeString(text).orElse(null);
      return root instanceof SequenceNode list
          ? list.getValue().stream()
              .map(item -> item instanceof ScalarNode name ? name.getValue() : "")
              .toList()
          : List.of();
    } catch (YamlEngineException | StackOverflowError notAList) {
      return List.of();
    }
  }
}
