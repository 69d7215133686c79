package io.tracklet.viewer.internal;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.core.internal.places.Place;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.internal.site.Floor;
import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.Sites;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/** What the job's settings say of cameras and sites: their places, floors and frame rates. */
public final class Plan {
  private final CameraOptions cameras;
  private final Sites sites;

  public Plan(Configuration config) {
    cameras = CameraOptions.from(config);
    sites = Sites.from(config);
  }

  @Nullable String siteOf(Reel reel) {
    String configured = sites.siteOf(reel.camera());
    return configured == null ? reel.site() : configured;
  }

  List<Place> placesOfCamera(String camera) {
    return PlaceOptions.places(options(camera));
  }

  List<Place> placesOfSite(@Nullable String site) {
    return site == null ? List.of() : sites.placesOf(site);
  }

  double frameRate(String camera) {
    return options(camera).get(TrackerOptions.FPS);
  }

  boolean hasLens(String camera) {
    return options(camera).get(TrackerOptions.LENS).isPresent();
  }

  boolean hasFloor(String camera) {
    return options(camera).get(Floor.OPTION).isPresent();
  }

  FloorPositions floor(String camera) {
    return new FloorPositions(options(camera));
  }

  private Options options(String camera) {
    return CameraOptions.parse(cameras.settings(camera));
  }
}
