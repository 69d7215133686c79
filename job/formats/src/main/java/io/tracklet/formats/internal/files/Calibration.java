package io.tracklet.formats.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.core.internal.site.Floor;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.Path;

/** Reads a sequence folder's {@code lens.json} and {@code floor.json} as camera options. */
public final class Calibration {
  private static final int MOST_BYTES = 1 << 20;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** A key of a file, and how many numbers it may hold. */
  private record Key(String name, Set<Integer> counts, String allowed) {
    static Key number(String name) {
      return new Key(name, Set.of(1), "one number");
    }
  }

  private record SideFile(Option<?> option, List<Key> keys) {
    Path in(Path folder) {
      return Locations.child(folder, option.name() + ".json");
    }
  }

  private static final List<SideFile> FILES =
      List.of(
          new SideFile(
              TrackerOptions.LENS,
              List.of(
                  Key.number("fx"),
                  Key.number("fy"),
                  Key.number("cx"),
                  Key.number("cy"),
                  new Key("k", Set.of(0, 4), "four numbers"))),
          new SideFile(
              Floor.OPTION,
              List.of(new Key("homography", Set.of(9), "three rows of three numbers"))));

  private Calibration() {}

  /** The folder's settings, by the options' own names; none if it has no such file. */
  public static Map<String, String> of(Path folder) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    for (SideFile side : FILES) {
      Path file = side.in(folder);
      if (Locations.exists(file)) {
        settings.put(side.option().name(), setting(file, side));
      }
    }
    return settings;
  }

  /** Gives each folder's settings to its camera, where the configuration has none for it. */
  public static void addTo(Configuration config, List<Input> inputs) throws IOException {
    for (Input input : inputs) {
      Set<String> cameras = input.cameras();
      if (cameras != null && Locations.isFolder(input.path())) {
        Map<String, String> settings = of(input.path());
        cameras.forEach(camera -> CameraOptions.setFallback(config, camera, settings));
      }
    }
  }

  /** Whether any of the inputs has such a file. */
  public static boolean isAmong(List<Input> inputs) throws IOException {
    for (Input input : inputs) {
      for (SideFile side : FILES) {
        if (Locations.exists(side.in(input.path()))) {
          return true;
        }
      }
    }
    return false;
  }

  private static String setting(Path file, SideFile side) throws IOException {
    Map<String, List<String>> values = values(file, side.keys().stream().map(Key::name).toList());
    List<String> numbers = new ArrayList<>();
    for (Key key : side.keys()) {
      List<String> found = values.getOrDefault(key.name(), List.of());
      if (!key.counts().contains(found.size())) {
        String has = found.isEmpty() ? "is missing" : "has " + found.size() + " values";
        throw new BadFileException(file, key.name() + " " + has + "; it must be " + key.allowed());
      }
      numbers.addAll(found);
    }
    String text = String.join(", ", numbers);
    if (side.option().parser().apply(text).isEmpty()) {
      throw new BadFileException(
          file,
          "it gives " + BadRowException.quote(text) + "; it must give " + side.option().allowed());
    }
    return text;
  }

  /** The numbers under each of the wanted keys, however deep they lie in arrays. */
  private static Map<String, List<String>> values(Path file, List<String> wanted)
      throws IOException {
    Map<String, List<String>> values = new HashMap<>();
    try (JsonParser in = JSON.createParser(text(file))) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new BadFileException(
            file, "it must be a JSON object with " + String.join(", ", wanted));
      }
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String key = in.currentName().strip().toLowerCase(Locale.ROOT);
        in.nextToken();
        if (!wanted.contains(key)) {
          in.skipChildren();
        } else if (values.put(key, numbers(in, file, key)) != null) {
          throw new BadFileException(file, line(in), key + " is given twice");
        }
      }
      if (in.nextToken() != null) {
        throw new BadFileException(file, line(in), "more follows the first JSON object");
      }
    } catch (JsonProcessingException e) {
      long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new BadFileException(file, line, "this is not JSON, or it is cut short");
    }
    return values;
  }

  private static List<String> numbers(JsonParser in, Path file, String key) throws IOException {
    List<String> numbers = new ArrayList<>();
    if (in.currentToken() == JsonToken.START_ARRAY) {
      while (in.nextToken() != JsonToken.END_ARRAY) {
        numbers.addAll(numbers(in, file, key));
      }
    } else if (in.currentToken() != JsonToken.VALUE_NULL) {
      try {
        numbers.add(new BigDecimal(in.getText().strip()).toString());
      } catch (NumberFormatException e) {
        throw new BadFileException(
            file,
            line(in),
            key
                + " holds "
                + BadRowException.quote(in.getText())
                + "; it must hold numbers, such as 0.5");
      }
    }
    return numbers;
  }

  private static String text(Path file) throws IOException {
    try (InputStream in = TextFiles.open(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadFileException(file, "it is larger than 1 MiB, which no calibration is");
      }
      return new String(bytes, UTF_8);
    }
  }

  private static long line(JsonParser in) {
    return in.currentLocation().getLineNr();
  }
}
