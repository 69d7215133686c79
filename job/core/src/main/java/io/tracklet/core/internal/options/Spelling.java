package io.tracklet.core.internal.options;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Guesses which key a user meant. */
public final class Spelling {
  private Spelling() {}

  /** The sentence that refuses a key. */
  public static String unknownKey(String key, Collection<String> known) {
    // A right name in the wrong place is a likelier mistake than a slip of several letters.
    String name = key.substring(key.lastIndexOf('.') + 1);
    String nearest =
        known.stream()
            .min(
                Comparator.comparing((String other) -> !other.endsWith("." + name))
                    .thenComparingInt(other -> edits(key, other)))
            .orElseThrow();
    return key + " is not a known option; the nearest known one is " + nearest;
  }

  /** The known name that a few slips, or another case, would make this of. */
  public static Optional<String> slipOf(String name, Collection<String> known) {
    Function<String, Integer> slips =
        other -> edits(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    return known.stream()
        .min(Comparator.comparing(slips))
        .filter(other -> slips.apply(other) <= Math.min(3, 1 + name.length() / 5));
  }

  /** The Levenshtein distance. */
  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
