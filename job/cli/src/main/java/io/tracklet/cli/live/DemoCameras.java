package io.tracklet.cli.live;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.SitePlan;
import io.tracklet.lab.internal.simulation.SiteScene;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;

/** The demo's simulated cameras: three on their own, and those of a hall. */
final class DemoCameras {
  static final String SITE = "hall";

  /** Where the first camera has an upright line, in pixels. */
  static final int DOOR = 960;

  private static final SceneSettings HALL =
      SceneSettings.DEFAULT.withFps(15).withObjects(6).withDimensions(64);

  final List<Scene> scenes;
  final SiteScene site;

  DemoCameras(long seed, long startTime, Duration length) {
    SceneSettings street = SceneSettings.DEFAULT.withSeed(seed).withStartTime(startTime);
    scenes = Scene.cameras(3, street.withFrames(30 * length.toSeconds()));
    // One more frame, so that the slower camera has the last moment too.
    site =
        new SiteScene(
            SitePlan.CALIBRATED,
            HALL.withSeed(seed).withStartTime(startTime).withFrames(15 * length.toSeconds() + 1));
  }

  Configuration configuration() {
    Configuration config = Configuration.fromMap(site.configuration(SITE));
    config.setString(
        CameraOptions.CAMERAS + scenes.get(0).camera() + ".lines",
        "door (%s 1150, %<s 250)".formatted(DOOR));
    config.setString(
        CameraOptions.CAMERAS + scenes.get(1).camera() + ".zones",
        "queue (1150 600, 1750 600, 1850 1000, 1100 1000)");
    return config;
  }

  List<Frame> framesOfSite() {
    return site.cameras().stream().flatMap(camera -> site.frames(camera).stream()).toList();
  }

  /** Of all cameras, in order of time. */
  List<Frame> frames() {
    return Stream.concat(
            framesOfSite().stream(), scenes.stream().flatMap(scene -> scene.frames().stream()))
        .sorted(Comparator.comparingLong(Frame::timestamp))
        .toList();
  }
}
