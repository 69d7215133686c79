package io.tracklet.formats.internal.config;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.internal.site.Floor;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.jspecify.annotations.Nullable;

/**
 * The tracker options of each camera: {@code tracklet.tracker.OPTION} for all of them, overridden
 * by {@code tracklet.cameras.PATTERN.OPTION} for some. The narrowest matching pattern wins.
 */
public final class CameraOptions implements Serializable {
  public static final String CAMERAS = "tracklet.cameras.";

  /** Followed by a camera's exact name. Flink marks keys that are not for users in this way. */
  private static final String FALLBACKS = "$internal.tracklet.cameras.";

  private static final long serialVersionUID = 1;

  private final HashMap<String, String> common = new HashMap<>();
  private final TreeMap<CameraPattern, Map<String, String>> overrides = new TreeMap<>();

  private final HashMap<String, Map<String, String>> fallbacks = new HashMap<>();

  private CameraOptions() {}

  /** Gives one camera settings that count where the user has none for it. */
  public static void setFallback(
      Configuration config, String camera, Map<String, String> settings) {
    settings.forEach((name, text) -> config.setString(FALLBACKS + camera + "." + name, text));
  }

  public static CameraOptions from(Configuration config) {
    CameraOptions options = new CameraOptions();
    options.common.putAll(PlaceSettings.window(config));
    config.toMap().forEach((key, value) -> options.add(key, PlaceSettings.entries(key, value)));
    check(options.common, JobOptions.TRACKER);
    options.overrides.forEach((pattern, some) -> check(some, CAMERAS + pattern.text() + "."));
    return options;
  }

  /** The settings for one camera, by the options' own names. */
  public Map<String, String> settings(String camera) {
    Map<String, String> settings = new HashMap<>(fallbacks.getOrDefault(camera, Map.of()));
    settings.putAll(common);
    overrides.forEach(
        (pattern, some) -> {
          if (pattern.matches(camera)) {
            settings.putAll(some);
          }
        });
    return settings;
  }

  /** Refuses a camera with two places of one name. A pattern's text stands for its cameras. */
  public void checkPlaces() {
    PlaceSettings.requireOwnNames(parse(common), "Each camera");
    overrides.forEach(
        (pattern, some) -> {
          if (some.containsKey(PlaceOptions.LINES.name())
              || some.containsKey(PlaceOptions.ZONES.name())) {
            PlaceSettings.requireOwnNames(
                parse(settings(pattern.text())), "The camera " + pattern.text());
          }
        });
  }

  /** Whether one of these cameras has a floor; with null, whether any camera has. */
  boolean anyHasFloor(@Nullable Set<String> cameras) {
    Stream<Map<String, String>> all =
        cameras == null
            ? Stream.of(
                    List.<Map<String, String>>of(common), overrides.values(), fallbacks.values())
                .flatMap(Collection::stream)
            : cameras.stream().map(this::settings);
    return all.anyMatch(some -> parse(some).get(Floor.OPTION).isPresent());
  }

  /** A sentence for each setting that no tracker to which it applies would read. */
  public List<String> idleSettings() {
    List<String> sentences = new ArrayList<>();
    Set<String> usedAnywhere = new HashSet<>(CameraTracker.optionsInUse(parse(common)));
    Map<Map<String, String>, Set<String>> known = new HashMap<>();
    overrides.forEach(
        (pattern, some) -> {
          // A pattern's text matches the wider patterns, and so stands for its cameras.
          Map<String, String> all = settings(pattern.text());
          Set<String> used =
              known.computeIfAbsent(all, any -> CameraTracker.optionsInUse(parse(all)));
          usedAnywhere.addAll(used);
          if (!pattern.text().contains("*")) {
            sentences.addAll(idle(some, used, CAMERAS + pattern.text() + ".", all));
          }
        });
    overrides.forEach(
        (pattern, some) -> {
          if (pattern.text().contains("*")) {
            sentences.addAll(
                idle(some, usedAnywhere, CAMERAS + pattern.text() + ".", settings(pattern.text())));
          }
        });
    sentences.addAll(idle(common, usedAnywhere, JobOptions.TRACKER, common));
    return sentences;
  }

  private static List<String> idle(
      Map<String, String> set, Set<String> used, String prefix, Map<String, String> all) {
    return new TreeSet<>(set.keySet())
        .stream()
            .filter(name -> !used.contains(name))
            .map(
                name ->
                    prefix
                        + name
                        + " has no effect with the tracker "
                        + Algorithms.chosenBy(parse(all)).name()
                        + ".")
            .toList();
  }

  public static Options parse(Map<String, String> settings) {
    return Options.parse(Algorithms.OPTIONS, settings, JobOptions.TRACKER);
  }

  private void add(String key, String value) {
    if (key.startsWith(JobOptions.TRACKER)) {
      common.put(key.substring(JobOptions.TRACKER.length()), value);
    } else if (key.startsWith(FALLBACKS)) {
      int dot = key.lastIndexOf('.');
      fallbacks
          .computeIfAbsent(key.substring(FALLBACKS.length(), dot), camera -> new HashMap<>())
          .put(key.substring(dot + 1), value);
    } else if (key.startsWith(CAMERAS)) {
      int dot = key.lastIndexOf('.');
      if (dot <= CAMERAS.length()) {
        throw new IllegalConfigurationException(
            key + " needs a pattern and an option, as in " + CAMERAS + "door-*.high-score");
      }
      overrides
          .computeIfAbsent(
              new CameraPattern(key.substring(CAMERAS.length(), dot)), pattern -> new HashMap<>())
          .put(key.substring(dot + 1), value);
    }
  }

  private static void check(Map<String, String> settings, String prefix) {
    try {
      Options.parse(Algorithms.OPTIONS, settings, prefix);
    } catch (IllegalArgumentException e) {
      throw new IllegalConfigurationException(String.valueOf(e.getMessage()), e);
    }
  }
}
