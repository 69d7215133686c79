package io.tracklet.formats.internal.text;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives a place in a later {@link Slice} its line in the whole file. Few places are ever shown, so
 * the lines before a slice are counted only then.
 */
public final class LineNumbers {
  private static final Pattern IN_SLICE =
      Pattern.compile("(?s)(.*):(\\d+)" + Slice.COUNTED_FROM + "(\\d+)");

  /** For each file, how many lines stand before some of its bytes. */
  private final Map<String, NavigableMap<Long, Long>> counted = new HashMap<>();

  public String complete(String place) throws IOException {
    Matcher parts = IN_SLICE.matcher(place);
    if (!parts.matches()) {
      return place;
    }
    String file = parts.group(1);
    return file
        + ":"
        + (linesBefore(Long.parseLong(parts.group(3)), file) + Long.parseLong(parts.group(2)));
  }

  private long linesBefore(long offset, String file) throws IOException {
    var known = counted.computeIfAbsent(file, any -> new TreeMap<>(Map.of(0L, 0L)));
    var nearest = Objects.requireNonNull(known.floorEntry(offset));
    long lines = nearest.getValue();
    if (nearest.getKey() < offset) {
      try (var text =
          new TextScanner(new Slice(Locations.parse(file), nearest.getKey(), offset), 0)) {
        while (text.nextLine() != null) {
          lines++;
        }
      }
      known.put(offset, lines);
    }
    return lines;
  }
}
