package io.tracklet.formats.internal.fields;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of names, which knows each in any case style. */
public final class Names {
  private static final List<String> BOX_PREFIXES =
      List.of("", "bb", "bbox", "box", "boundingbox", "rect");
  private static final Map<String, BoxOrder> ORDERS =
      Map.of(
          "xyxy",
          BoxOrder.XYXY,
          "ltrb",
          BoxOrder.XYXY,
          "ltwh",
          BoxOrder.LTWH,
          "tlwh",
          BoxOrder.LTWH,
          "cxcywh",
          BoxOrder.CXCYWH);
  private static final Map<TimestampUnit, String> UNITS =
      new EnumMap<>(
          Map.of(
              TimestampUnit.SECONDS, "s sec secs seconds",
              TimestampUnit.MILLISECONDS, "ms msec millis",
              TimestampUnit.MICROSECONDS, "us usec micros",
              TimestampUnit.NANOSECONDS, "ns nsec nanos"));
  private static final Pattern BRACKETS = Pattern.compile("(?<=.)[(\\[][^(\\[]*$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");

  /** An s that nothing sets apart is no unit. */
  private static final Pattern PLURAL = Pattern.compile("([a-z]s|[A-Z]S)$");

  private static final Pattern COUNTER = Pattern.compile("|.*(id|idx|index)|unnamed\\d*");
  private static final Map<String, Meaning> TABLE = table();

  /** Records repeat their names, so each is looked up once. */
  private static final Map<String, Optional<Meaning>> SEEN = new ConcurrentHashMap<>();

  private static final int MOST_SEEN = 10_000;
  private static final int LONGEST = 100;

  private Names() {}

  public static @Nullable Meaning of(String name) {
    Optional<Meaning> known = SEEN.get(name);
    if (known == null) {
      if (name.length() > LONGEST) {
        return null;
      } else if (SEEN.size() > MOST_SEEN) {
        SEEN.clear();
      }
      known = Optional.ofNullable(lookUp(name));
      SEEN.put(name, known);
    }
    return known.orElse(null);
  }

  /** Without case, punctuation and a unit in brackets. */
  public static String normal(String name) {
    String bare = BRACKETS.matcher(name).replaceFirst("");
    return bare.startsWith("-") ? bare : letters(bare);
  }

  /** From 0 to 3, how likely a number that is not read is to be a score. */
  public static int likenessToScore(String name, double value) {
    Meaning meaning = of(name);
    if (meaning != null) {
      return meaning.field() == Field.SCORE ? 3 : 0;
    } else if (name.length() > LONGEST || COUNTER.matcher(normal(name)).matches()) {
      return 0;
    }
    return value > 0 && value < 1 ? 2 : 1;
  }

  private static @Nullable Meaning lookUp(String name) {
    Meaning meaning = TABLE.get(name.startsWith("-") ? name : letters(name));
    if (meaning == null) {
      return TABLE.get(normal(name));
    } else if (meaning.unit() != null && PLURAL.matcher(name).find()) {
      return TABLE.getOrDefault(letters(name.substring(0, name.length() - 1)), meaning);
    }
    return name.equals(meaning.field().title()) ? meaning.ranked(Meaning.OWN) : meaning;
  }

  private static String letters(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static Map<String, Meaning> table() {
    Map<String, Meaning> table = new HashMap<>();
    for (Field field : Field.values()) {
      for (String name : field.names()) {
        boolean plain = name.equals("x") || name.equals("y");
        boolean isExtent = name.equals("width") || name.equals("height");
        List<String> prefixes =
            new ArrayList<>(field.isOfBox() || field == Field.BOX ? BOX_PREFIXES : List.of(""));
        // MOTChallenge's own last columns are x, y and z, so bbox_x must win over x.
        Collections.rotate(prefixes, plain ? -1 : 0);
        for (String prefix : prefixes) {
          table.putIfAbsent(
              prefix + name,
              new Meaning(
                  field,
                  table.size() + 1,
                  field.isVague(name),
                  plain || (isExtent && prefix.isEmpty()),
                  ORDERS.get(name),
                  null));
        }
        if (field == Field.TIMESTAMP) {
          UNITS.forEach(
              (unit, endings) ->
                  Stream.of(endings.split(" "))
                      .forEach(
                          ending ->
                              table.put(
                                  name + ending,
                                  new Meaning(field, table.size() + 1, false, false, null, unit))));
        }
      }
    }
    return table;
  }
}
