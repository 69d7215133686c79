package io.tracklet.formats.internal.files.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.text.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.flink.core.fs.Path;

/** Looks over the start of a file for what makes sound records that mean something else. */
final class Slips {
  private static final int GLANCE = 1 << 14;
  private static final Pattern PERCENT =
      Pattern.compile("\"score\"\\s*:\\s*\"?(?!0|1(?!\\d))\\d++(?![\\d.]*[eE])");

  private Slips() {}

  static List<String> in(Path file) throws IOException {
    String text;
    try (InputStream in = TextFiles.open(file)) {
      text = new String(in.readNBytes(GLANCE), UTF_8);
    } catch (ZipException | EOFException becomesADeadLetter) {
      return List.of();
    }
    List<String> slips = new ArrayList<>();
    if (has(text, "detections")) {
      standIn(text, "score", "confidence", "conf")
          .ifPresent(name -> slips.add(name + " is not read, so every score is 1; name it score"));
      standIn(text, "label", "class", "class_name", "class_id", "cls")
          .ifPresent(name -> slips.add(name + " is not read, so classes mix; name it label"));
      if (PERCENT.matcher(text).find()) {
        slips.add(
            "a score is above 1; scores are tracked as they are, but the thresholds assume 0 to 1");
      }
    }
    return slips;
  }

  private static Optional<String> standIn(String text, String field, String... others) {
    return Stream.of(others).filter(other -> has(text, other) && !has(text, field)).findFirst();
  }

  private static boolean has(String text, String field) {
    return Pattern.compile('"' + field + "\"\\s*:").matcher(text).find();
  }
}
