package io.tracklet.core.internal.places;

import io.tracklet.core.internal.options.Numbers;
import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options of places. A camera has them all, and a site all but the anchor. */
public final class PlaceOptions {
  private static final int MOST_PLACES = 100;
  private static final int LONGEST_NAME = 100;
  private static final Pattern ENTRY =
      Pattern.compile(
          "[\\s,;]*+([^\\n]{0,1000}?)\\h*+\\(([-+.,\\deE\\s]*+)\\)\\h*+(?=[,;\\r\\n]|\\z)[\\s,;]*+");

  public static final Option<List<Place>> LINES =
      new Option<>(
          "lines",
          "none",
          "The lines to count crossings of. For one that is drawn from left to right, IN is downwards.",
          "none, or a list of entries such as entrance (400 900, 1500 880)",
          text -> places(text, false));

  public static final Option<List<Place>> ZONES =
      new Option<>(
          "zones",
          "none",
          "The zones to count visits to: left, top, width and height, or three corners or more.",
          "none, or a list of entries such as queue (1500 200 420 880) or till (0 300, 380 250, 420 1080)",
          text -> places(text, true));

  public static final Option<Long> LOITER_AFTER =
      new Option<>(
          "loiter-after",
          "none",
          "How long an object may stay in a zone before it is LOITERING.",
          "none, or a time of up to 24h, such as 2min",
          text ->
              text.equalsIgnoreCase("none") ? Optional.of(Long.MAX_VALUE) : Span.parseMillis(text));

  public static final Option<String> ANCHOR =
      Option.choice(
          "anchor",
          "feet",
          List.of("feet", "centre", "center"),
          "The point of a box that is in a place or not. Choose centre for a view from above.");

  public static final Option<Long> WINDOW =
      new Option<>(
          "counts-window",
          "1min",
          "The length of these counts' windows, in the place of tracklet.counts.window.",
          "a time from 1s to 24h, such as 15min",
          text -> Span.parseMillis(text).filter(millis -> millis >= 1000));

  public static final List<Option<?>> OF_SITE = List.of(LINES, ZONES, LOITER_AFTER, WINDOW);
  public static final List<Option<?>> OF_CAMERA =
      List.of(LINES, ZONES, LOITER_AFTER, ANCHOR, WINDOW);

  private PlaceOptions() {}

  /** The lines, and then the zones. */
  public static List<Place> places(Options options) {
    return Stream.concat(options.get(LINES).stream(), options.get(ZONES).stream()).toList();
  }

  /** Throws {@link IllegalArgumentException} if the owner has two places of one name. */
  public static void requireOwnNames(Options options, String owner) {
    Set<String> names = new HashSet<>();
    for (Place place : places(options)) {
      if (!names.add(place.name)) {
        throw new IllegalArgumentException(
            owner + " has two places named " + place.name + "; give each its own name");
      }
    }
  }

  private static Optional<List<Place>> places(String text, boolean zones) {
    List<Place> places = new ArrayList<>();
    Matcher entry = ENTRY.matcher(text);
    for (int at = text.equalsIgnoreCase("none") ? text.length() : 0;
        at < text.length();
        at = entry.end()) {
      double[] numbers =
          entry.region(at, text.length()).lookingAt()
              ? Numbers.list(entry.group(2)).orElse(null)
              : null;
      if (numbers == null) {
        return Optional.empty();
      } else if (places.size() == MOST_PLACES) {
        throw new IllegalArgumentException(
            "it has more than the limit, " + MOST_PLACES + " places");
      }
      places.add(place(entry.group(1), zones, numbers));
    }
    return Optional.of(List.copyOf(places));
  }

  private static Place place(String name, boolean isZone, double[] numbers) {
    String kind = isZone ? "zone " : "line ";
    // Such a name is an entry whose numbers could not be read, and the next one.
    if (name.isEmpty()
        || name.length() > LONGEST_NAME
        || name.matches(".*\\([^)]*\\d[^)]*\\)\\s*[;,].*")) {
      throw new IllegalArgumentException(
          "the "
              + kind
              + '"'
              + name
              + "\" needs a name of 1 to "
              + LONGEST_NAME
              + " characters, and then its numbers in brackets");
    }
    try {
      return new Place(name, isZone, numbers);
    } catch (IllegalArgumentException fault) {
      throw new IllegalArgumentException("the " + kind + name + " " + fault.getMessage(), fault);
    }
  }
}
