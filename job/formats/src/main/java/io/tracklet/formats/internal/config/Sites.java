package io.tracklet.formats.internal.config;

import io.tracklet.core.internal.merge.Merge;
import io.tracklet.core.internal.merge.MergeOptions;
import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.places.Place;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.internal.places.SitePlaces;
import io.tracklet.core.internal.site.HandOff;
import io.tracklet.core.internal.site.SiteOptions;
import java.io.Serializable;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.jspecify.annotations.Nullable;

/** The sites and their cameras: {@code tracklet.sites.NAME.OPTION}. */
public final class Sites implements Serializable {
  public static final List<Option<?>> OPTIONS =
      Stream.of(
              List.<Option<?>>of(CameraList.OPTION),
              MergeOptions.ALL,
              SiteOptions.ALL,
              PlaceOptions.OF_SITE)
          .flatMap(List::stream)
          .toList();

  private static final long serialVersionUID = 1;
  private static final int LONGEST_NAME = 256;

  private final TreeMap<String, Map<String, String>> settings = new TreeMap<>();
  private final HashMap<String, String> byCamera = new HashMap<>();
  private final CameraOptions cameraOptions;
  private @Nullable String ofEveryCamera;

  private Sites(CameraOptions cameraOptions) {
    this.cameraOptions = cameraOptions;
  }

  /** Throws {@link IllegalConfigurationException}, with a sentence, at the first mistake. */
  public static Sites from(Configuration config) {
    Sites sites = new Sites(CameraOptions.from(config));
    new TreeMap<>(config.toMap())
        .forEach((key, value) -> sites.add(key, PlaceSettings.entries(key, value)));
    Map<String, String> window = PlaceSettings.window(config);
    sites.settings.values().forEach(own -> window.forEach(own::putIfAbsent));
    try {
      sites.settings.keySet().forEach(sites::enlist);
    } catch (IllegalArgumentException e) {
      throw new IllegalConfigurationException(String.valueOf(e.getMessage()), e);
    }
    return sites;
  }

  /** Makes every camera part of this site, unless the configuration lists the site's cameras. */
  public static void setEveryCamera(Configuration config, String site) {
    if (!config.containsKey(camerasKey(site))) {
      config.setString(camerasKey(site), CameraList.EVERY_CAMERA);
    }
  }

  /** Keys to suggest for one that is not known. */
  public static Stream<String> examples() {
    return Stream.of(camerasKey("NAME"));
  }

  public boolean isEmpty() {
    return settings.isEmpty();
  }

  public @Nullable String siteOf(String camera) {
    return byCamera.getOrDefault(camera, ofEveryCamera);
  }

  /** A site that only a savepoint still knows has no cameras. */
  public Merge merge(String site) {
    return new Merge(options(site), settings.containsKey(site) ? listed(site) : Set.of());
  }

  /** The site's hand-off, which knows the lens and floor of these cameras. */
  public HandOff handOff(String site, Set<String> cameras) {
    Options options = options(site);
    Set<String> known = new TreeSet<>(cameras);
    if (site.equals(ofEveryCamera)) {
      options
          .get(SiteOptions.OVERLAPS)
          .forEach(pair -> known.addAll(List.of(pair.here().camera(), pair.there().camera())));
      options
          .get(SiteOptions.EXITS)
          .forEach(exit -> known.addAll(List.of(exit.from().camera(), exit.to().camera())));
    } else if (settings.containsKey(site)) {
      known.addAll(Objects.requireNonNull(listed(site)));
    }
    Map<String, Options> each = new TreeMap<>();
    known.forEach(camera -> each.put(camera, CameraOptions.parse(cameraOptions.settings(camera))));
    return new HandOff(site, options, each);
  }

  public List<Place> placesOf(String site) {
    return PlaceOptions.places(options(site));
  }

  public SitePlaces places(String site) {
    return new SitePlaces(site, options(site));
  }

  /**
   * Refuses places in metres where there are none. A replay first adds the floors from its files.
   */
  public void requireFloors() {
    for (String site : settings.keySet()) {
      List<Place> places = placesOf(site);
      if (!places.isEmpty() && !cameraOptions.anyHasFloor(listed(site))) {
        throw new IllegalConfigurationException(
            "The place %s of the site %s is in metres, but none of the site's cameras has a floor; set their option floor, or give the place to a camera, in pixels"
                .formatted(places.get(0).name(), site));
      }
    }
  }

  Optional<Duration> shortestDelay() {
    return settings.keySet().stream()
        .map(site -> Duration.ofMillis(options(site).get(MergeOptions.MAX_DELAY)))
        .min(Comparator.naturalOrder());
  }

  private void add(String key, String value) {
    if (!key.startsWith(Settings.SITES)) {
      return;
    }
    int dot = key.lastIndexOf('.');
    String site = key.substring(Settings.SITES.length(), Math.max(dot, Settings.SITES.length()));
    if (site.isBlank() || site.length() > LONGEST_NAME) {
      throw new IllegalConfigurationException(
          key
              + " needs a site's name of 1 to "
              + LONGEST_NAME
              + " characters and an option, as in "
              + camerasKey("shop"));
    }
    settings.computeIfAbsent(site, name -> new HashMap<>()).put(key.substring(dot + 1), value);
  }

  private void enlist(String site) {
    if (options(site).text(CameraList.OPTION).isEmpty()) {
      throw new IllegalArgumentException(
          camerasKey(site) + " is not set; it must be " + CameraList.OPTION.allowed());
    }
    Set<String> cameras = listed(site);
    if (cameras == null && settings.size() > 1) {
      throw new IllegalArgumentException(
          "The site "
              + site
              + " takes every camera, so it must be the only one, but the sites are "
              + String.join(", ", settings.keySet()));
    } else if (cameras == null) {
      ofEveryCamera = site;
    } else {
      for (String camera : cameras) {
        String other = byCamera.put(camera, site);
        if (other != null) {
          throw new IllegalArgumentException(
              camerasKey(other)
                  + " and "
                  + camerasKey(site)
                  + " both name "
                  + camera
                  + "; a camera is in one site at most");
        }
      }
    }
    handOff(site, Set.of());
    PlaceOptions.requireOwnNames(options(site), "The site " + site);
  }

  private @Nullable Set<String> listed(String site) {
    return options(site).get(CameraList.OPTION).names();
  }

  private Options options(String site) {
    return Options.parse(
        OPTIONS, settings.getOrDefault(site, Map.of()), Settings.SITES + site + ".");
  }

  private static String camerasKey(String site) {
    return Settings.SITES + site + "." + CameraList.OPTION.name();
  }
}
