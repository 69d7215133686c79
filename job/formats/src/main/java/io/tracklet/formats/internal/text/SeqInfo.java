package io.tracklet.formats.internal.text;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a sequence folder's {@code seqinfo.ini} says; null where it says nothing.
 *
 * @param length the number of frames
 */
public record SeqInfo(@Nullable Double frameRate, @Nullable Long length) implements Serializable {
  public static final String FILE_NAME = "seqinfo.ini";
  public static final SeqInfo NONE = new SeqInfo(null, null);

  private static final int LONGEST_LINE = 4096;
  private static final Pattern ENTRY =
      Pattern.compile("(?i)(frame_?rate|seq_?length)\\b[\\h=:]*([^#;]*).*");

  /** Reads the folder's {@code seqinfo.ini}, or gives {@link #NONE} if it has none. */
  public static SeqInfo ofFolder(Path folder) throws IOException {
    Path file = Locations.child(folder, FILE_NAME);
    return Locations.exists(file) ? read(file) : NONE;
  }

  private static SeqInfo read(Path file) throws IOException {
    Map<String, Double> values = new HashMap<>();
    try (TextScanner lines = new TextScanner(file, LONGEST_LINE)) {
      for (Piece line = lines.nextLine(); line != null; line = lines.nextLine()) {
        Matcher entry = ENTRY.matcher(Separator.trim(line.text()));
        if (!entry.matches()) {
          continue;
        }
        try {
          put(values, entry.group(1), Separator.unquote(Separator.trim(entry.group(2))));
        } catch (BadRowException e) {
          throw new BadFileException(file, line.line(), e.getMessage());
        }
      }
    }
    Double length = values.get("seqLength");
    return new SeqInfo(values.get("frameRate"), length == null ? null : length.longValue());
  }

  private static void put(Map<String, Double> values, String spelling, String text)
      throws BadRowException {
    boolean rate = spelling.toLowerCase(Locale.ROOT).startsWith("frame");
    String key = rate ? "frameRate" : "seqLength";
    String standard = Numerals.standard(text);
    double value = standard == null ? Double.NaN : Double.parseDouble(standard);
    if (rate && !(value >= 0.001 && value <= 10_000)) {
      throw new BadRowException(key, text, "it must be a number between 0.001 and 10000");
    } else if (!rate && (!(value >= 0 && value % 1 == 0) || Numerals.mayBeThousands(text))) {
      throw new BadRowException(key, text, "it must be a whole number of frames, in digits only");
    }
    Double earlier = values.put(key, value);
    if (earlier != null && earlier != value) {
      throw new BadRowException(key, text, "an earlier line gives another value, so remove one");
    }
  }
}
