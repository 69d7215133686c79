package io.tracklet.formats.internal.config;

import java.io.Serializable;
import java.util.Comparator;

/** Matches camera names: {@code *} stands for any text, and {@code ?} for one character. */
public record CameraPattern(String text) implements Serializable, Comparable<CameraPattern> {
  private static final Comparator<CameraPattern> WIDEST_FIRST =
      Comparator.comparing((CameraPattern pattern) -> pattern.literals() == pattern.text.length())
          .thenComparingLong(CameraPattern::literals)
          .thenComparing(CameraPattern::text);

  public boolean matches(String camera) {
    int at = 0;
    int star = -1;
    int swallowedTo = 0;
    for (int i = 0; i < camera.length(); ) {
      boolean more = at < text.length();
      if (more && text.charAt(at) == '*') {
        star = at++;
        swallowedTo = i;
      } else if (more && (text.charAt(at) == '?' || text.charAt(at) == camera.charAt(i))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++swallowedTo;
      } else {
        return false;
      }
    }
    return text.substring(at).chars().allMatch(c -> c == '*');
  }

  /** Wider patterns come first, and a plain name last. */
  @Override
  public int compareTo(CameraPattern other) {
    return WIDEST_FIRST.compare(this, other);
  }

  private long literals() {
    return text.chars().filter(c -> c != '*' && c != '?').count();
  }
}
