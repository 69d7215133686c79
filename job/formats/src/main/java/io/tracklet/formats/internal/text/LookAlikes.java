package io.tracklet.formats.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds cameras whose names a person would take for one. */
public final class LookAlikes {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");
  private static final int MOST_WARNINGS = 10;

  private LookAlikes() {}

  public static List<String> warnings(Collection<String> cameras) {
    Map<String, String> byLook = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (String camera : new TreeSet<>(cameras)) {
      String look =
          BLANKS
              .matcher(Normalizer.normalize(camera, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
              .replaceAll(" ")
              .strip();
      String other = byLook.putIfAbsent(look, camera);
      if (other != null && warnings.size() < MOST_WARNINGS) {
        warnings.add(
            "%s and %s are two cameras; their names differ only in case, spaces or how an accent is written"
                .formatted(BadRowException.quote(other), BadRowException.quote(camera)));
      }
    }
    return warnings;
  }
}
