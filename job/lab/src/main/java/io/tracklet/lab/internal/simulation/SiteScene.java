package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Frame;
import io.tracklet.lab.internal.evaluation.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * What the cameras of one simulated site see. A person has the same id and looks in all of them.
 * The shots depend on the plan and the settings alone, and are all held in memory.
 */
public final class SiteScene {
  /** People enter and leave this many metres beyond the outer cameras, out of their sight. */
  private static final double WINGS = 7;

  private final SitePlan plan;
  private final SortedMap<String, List<Shot>> shots = new TreeMap<>();

  /** The settings' frames and rate are the fastest camera's. No camera pans. */
  public SiteScene(SitePlan plan, SceneSettings settings) {
    this.plan = plan;
    List<Mount> mounts = plan.mounts();
    SplittableRandom seeds = new SplittableRandom(settings.seed());
    double end = mounts.get(mounts.size() - 1).x() + WINGS;
    Hall hall = new Hall(-WINGS, end, settings.objects(), seeds.nextLong());
    Looks looks = new Looks(settings.dimensions(), new Random(seeds.nextLong()));
    for (Mount mount : mounts) {
      Detector detector = new Detector(settings.objects(), looks, new Random(seeds.nextLong()));
      shots.put(mount.name(), film(hall, mount, detector, settings));
    }
  }

  /** In order of name. */
  public List<String> cameras() {
    return List.copyOf(shots.keySet());
  }

  public List<Shot> shots(String camera) {
    return Objects.requireNonNull(shots.get(camera), camera);
  }

  public List<Frame> frames(String camera) {
    return shots(camera).stream().map(Shot::frame).toList();
  }

  /** Each camera's labels, for {@link EndToEnd#score}. */
  public SortedMap<String, Truth> truth() {
    SortedMap<String, Truth> truth = new TreeMap<>();
    shots.forEach((camera, taken) -> truth.put(camera, Shot.truthOf(camera, taken)));
    return truth;
  }

  /** The hand-off's options, without their prefix. */
  public Map<String, String> siteOptions() {
    return plan.layout();
  }

  /** Each camera's lens and floor, as far as it has them, without their prefix. */
  public SortedMap<String, Map<String, String>> cameraOptions() {
    SortedMap<String, Map<String, String>> cameras = new TreeMap<>();
    for (Mount mount : plan.mounts()) {
      Map<String, String> options = new TreeMap<>();
      if (mount.fisheye()) {
        options.put("lens", mount.lens());
      }
      if (plan == SitePlan.CALIBRATED) {
        options.put("floor", mount.floor());
      }
      cameras.put(mount.name(), options);
    }
    return cameras;
  }

  /** The job's settings that make these cameras a site with this name. */
  public SortedMap<String, String> configuration(String site) {
    SortedMap<String, String> settings = new TreeMap<>();
    String prefix = "tracklet.sites." + site + ".";
    settings.put(prefix + "cameras", String.join(";", cameras()));
    siteOptions().forEach((name, value) -> settings.put(prefix + name, value));
    cameraOptions()
        .forEach(
            (camera, options) ->
                options.forEach(
                    (name, value) ->
                        settings.put("tracklet.cameras." + camera + "." + name, value)));
    return settings;
  }

  private static List<Shot> film(
      Hall hall, Mount mount, Detector detector, SceneSettings settings) {
    List<Shot> taken = new ArrayList<>();
    for (long tick = 0; tick < settings.frames(); tick += mount.slowness()) {
      double seconds = tick / settings.fps();
      List<Sighting> sightings =
          Sighting.hidingEachOther(
              hall.at(seconds).entrySet().stream()
                  .filter(person -> mount.sees(person.getValue()))
                  .map(person -> mount.sighting(person.getKey(), person.getValue()))
                  .toList());
      Frame frame =
          Frame.builder(
                  mount.name(),
                  taken.size() + 1L,
                  settings.startTime() + Math.round(seconds * 1000))
              .fps(settings.fps() / mount.slowness())
              .detections(detector.detect(sightings, mount.view()))
              .build();
      taken.add(new Shot(frame, sightings.stream().map(Sighting::label).toList()));
    }
    return List.copyOf(taken);
  }
}
