package io.tracklet.formats.internal.config;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;

/** What boxes in unit coordinates are multiplied by. */
public record ImageSize(int width, int height) implements Serializable {
  public static final ConfigOption<String> OPTION =
      ConfigOptions.key("tracklet.input.image-size")
          .stringType()
          .defaultValue("1x1")
          .withDescription(
              "The width and height in pixels, such as 1920x1080, of the images that Ultralytics"
                  + " labels describe. With 1x1, their boxes stay in unit coordinates.");

  private static final Pattern TIMES = Pattern.compile("\\s*[xX\u00d7,]\\s*");
  private static final Pattern SIZE = Pattern.compile("[1-9]\\d{0,4}" + TIMES + "[1-9]\\d{0,4}");

  public static ImageSize from(ReadableConfig config) {
    String text =
        Settings.checked(
            config,
            OPTION,
            size -> SIZE.matcher(size.strip()).matches(),
            "a width and a height in pixels, such as 1920x1080");
    List<Integer> sides = TIMES.splitAsStream(text.strip()).map(Integer::valueOf).toList();
    return new ImageSize(sides.get(0), sides.get(1));
  }
}
