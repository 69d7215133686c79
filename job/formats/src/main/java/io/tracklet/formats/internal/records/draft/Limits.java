package io.tracklet.formats.internal.records.draft;

import io.tracklet.formats.internal.config.Settings;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;

/** How large a record and its parts may be. */
public record Limits(
    int recordBytes, int depth, int detections, int dimensions, int nameLength, int megapixels)
    implements Serializable {

  public static final ConfigOption<MemorySize> RECORD_SIZE =
      ConfigOptions.key("tracklet.limits.record-size")
          .memoryType()
          .defaultValue(MemorySize.ofMebiBytes(8))
          .withDescription("The largest record that is read.");

  static final ConfigOption<Integer> DEPTH =
      count("depth", 32, "The most levels of nesting in a record.");

  public static final ConfigOption<Integer> DETECTIONS =
      count("detections", 5000, "The most detections in a frame.");

  public static final ConfigOption<Integer> DIMENSIONS =
      count("dimensions", 4096, "The most values in an embedding.");

  public static final ConfigOption<Integer> NAME_LENGTH =
      count("name-length", 256, "The most characters in a camera's name, a stream or a label.");

  public static final ConfigOption<Integer> MEGAPIXELS =
      count("megapixels", 64, "The most pixels in an image or a crop, in millions.");

  public static final List<ConfigOption<?>> ALL =
      List.of(RECORD_SIZE, DEPTH, DETECTIONS, DIMENSIONS, NAME_LENGTH, MEGAPIXELS);

  public static final Limits DEFAULT = from(new Configuration());

  public static Limits from(ReadableConfig config) {
    MemorySize recordSize =
        Settings.checked(
            config,
            RECORD_SIZE,
            size -> size.getBytes() >= 1 && size.getBytes() <= 1 << 30,
            "a size between 1 b and 1 gb");
    return new Limits(
        (int) recordSize.getBytes(),
        // An embedding lies four levels deep.
        Settings.between(config, DEPTH, 4, 1000),
        Settings.between(config, DETECTIONS, 1, 1_000_000),
        Settings.between(config, DIMENSIONS, 1, 1_000_000),
        Settings.between(config, NAME_LENGTH, 1, 10_000),
        Settings.between(config, MEGAPIXELS, 1, 2000));
  }

  /** Ends a sentence about something that is past a limit. */
  public static String allows(ConfigOption<?> setting, int limit) {
    return "; " + setting.key() + " allows " + limit;
  }

  public long pixels() {
    return megapixels * 1_000_000L;
  }

  public void checkDepth(int levels) {
    if (levels > depth) {
      throw Refusal.pastLimit(
          "the record is nested at least " + levels + " levels deep", DEPTH, depth);
    }
  }

  private static ConfigOption<Integer> count(String name, int fallback, String description) {
    return ConfigOptions.key("tracklet.limits." + name)
        .intType()
        .defaultValue(fallback)
        .withDescription(description);
  }
}
