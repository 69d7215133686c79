package io.tracklet.flink.internal.replay;

import static io.tracklet.formats.internal.text.Terminal.count;

import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.formats.internal.text.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The closing words of a replay. */
final class Summary {
  private static final int MOST_PLACES = 100;

  private Summary() {}

  static String tracked(Totals totals, Duration took) {
    if (totals.frames() == 0) {
      return "Nothing was tracked: the input has no frame that can be read.";
    }
    double seconds = Math.max(took.toMillis(), 1) / 1000.0;
    return String.format(
        Locale.ROOT,
        "%s, %s and %s in %.1f s (%.0f frames/s)",
        count(totals.cameras().size(), "camera"),
        count(totals.frames(), "frame"),
        count(totals.tracks(), "track"),
        seconds,
        totals.frames() / seconds);
  }

  static String deadLetters(Totals totals, String folder) {
    long all = totals.deadLetters().values().stream().mapToLong(Long::longValue).sum();
    String reasons =
        totals.deadLetters().entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", "));
    return count(all, "dead letter") + (all == 0 ? "" : " in " + folder + ": " + reasons);
  }

  /** A line for each reason. A message quotes input, which must not steer the terminal. */
  static List<String> examples(Totals totals) {
    return totals.examples().stream().map(text -> "  " + Terminal.harmless(text)).toList();
  }

  static List<String> places(Totals totals) {
    List<String> lines = new ArrayList<>();
    totals.places().stream().limit(MOST_PLACES).map(Terminal::harmless).forEach(lines::add);
    if (totals.places().size() > MOST_PLACES) {
      lines.add(
          "... and "
              + (totals.places().size() - MOST_PLACES)
              + " more places, which the counts have");
    }
    return lines;
  }
}
