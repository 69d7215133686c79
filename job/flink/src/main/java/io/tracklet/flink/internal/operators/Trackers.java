package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.motion.WarpEstimator;
import io.tracklet.formats.internal.config.CameraOptions;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds each camera's tracker. Cameras with the same options share one, and its working memory. */
final class Trackers {
  /** Cameras come and go, so past this many names the cache starts again. */
  private static final int MOST_CACHED = 50_000;

  private final CameraOptions options;
  private final @Nullable WarpEstimator estimator;
  private final Map<Map<String, String>, CameraTracker> bySettings = new HashMap<>();
  private final Map<String, CameraTracker> byCamera = new HashMap<>();

  /** For asking what a camera's tracker needs. */
  Trackers(CameraOptions options) {
    this(options, null);
  }

  Trackers(CameraOptions options, @Nullable WarpEstimator estimator) {
    this.options = options;
    this.estimator = estimator;
  }

  CameraTracker of(String camera) {
    CameraTracker tracker = byCamera.get(camera);
    if (tracker == null) {
      if (byCamera.size() == MOST_CACHED) {
        byCamera.clear();
      }
      tracker =
          bySettings.computeIfAbsent(
              options.settings(camera),
              settings -> new CameraTracker(CameraOptions.parse(settings), estimator));
      byCamera.put(camera, tracker);
    }
    return tracker;
  }
}
