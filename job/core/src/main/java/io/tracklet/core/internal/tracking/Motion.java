package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.input.BoxRules.LARGEST;
import static io.tracklet.core.internal.input.BoxRules.SMALLEST;
import static io.tracklet.core.internal.options.TrackerOptions.COAST;
import static io.tracklet.core.internal.options.TrackerOptions.LENS;
import static io.tracklet.core.internal.options.TrackerOptions.RIM_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.SCORE_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.followsCamera;

import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.MotionModel;
import io.tracklet.core.internal.motion.Warp;
import io.tracklet.core.internal.optics.Lens;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs the tracks' Kalman filters, and keeps each track's box up to date with its filter. */
public final class Motion {
  private final MotionModel model;
  private final boolean cameraMotion;
  private final @Nullable Lens lens;
  private final double rimNoise;
  private final Span coast;
  private final double scoreNoise;

  public Motion(Options options, MotionModel model) {
    this.model = model;
    cameraMotion = followsCamera(options);
    lens = options.get(LENS).orElse(null);
    rimNoise = options.get(RIM_NOISE);
    scoreNoise = options.get(SCORE_NOISE);
    coast = options.get(COAST);
  }

  /** Stops the lost tracks from growing or shrinking. */
  public void holdLostSizes(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.lost) {
        model.holdSize(track.filter);
      }
    }
  }

  /** Moves some tracks on to the current frame, and then all of them with the camera. */
  public void predict(Scene scene, Predicate<Track> which) {
    Warp warp = cameraMotion ? scene.warp : null;
    double slowing = slowing(coast, (double) scene.elapsed, scene.fps);
    for (Track track : scene.tracks) {
      if (which.test(track)) {
        if (track.misses > 0 && slowing < 1) {
          track.filter.slow(slowing);
        }
        model.predict(track.filter, (double) scene.elapsed, rimScale(lens, rimNoise, track.filter));
      }
      if (warp != null) {
        model.warp(track.filter, warp);
      }
      place(track, track.filter);
    }
  }

  /** Corrects each matched track by its detection. */
  public void correct(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.isMatched()) {
        model.correct(
            track.filter,
            scene.sightings.box(track.match),
            doubt(scoreNoise, scene.sightings.score(track.match)));
        place(track, track.filter);
      }
    }
  }

  /** What is left of a missed track's velocity after so many frames. */
  static double slowing(Span coast, double frames, double fps) {
    double halfLife = coast.frames() + coast.seconds() * fps;
    return halfLife == 0 ? 1 : StrictMath.pow(0.5, frames / halfLife);
  }

  /** The scale of a detection's variance, which is 1 at a score of 0.9. */
  static double doubt(double scoreNoise, float score) {
    double deviation = (1 + scoreNoise * Math.max(0, 1 - score)) / (1 + scoreNoise / 10);
    return deviation * deviation;
  }

  /** The scale of the process noise where a filter is. */
  static double rimScale(@Nullable Lens lens, double rimNoise, BoxFilter filter) {
    return lens == null ? 1 : 1 + rimNoise * lens.eccentricity(filter.x(), filter.y());
  }

  static boolean isPossible(double x, double y, double width, double height) {
    double extent = Math.abs(x) + Math.abs(y) + width + height;
    return width >= SMALLEST / 2 && height >= SMALLEST / 2 && extent <= 10 * LARGEST;
  }

  /** Starts a track's filter, at rest, on its latest detection. */
  void start(Track track) {
    model.start(track.filter, track.seen());
    track.box.set(track.seen());
  }

  /**
   * Puts a track where a filter says. If that is impossible, however it came about, the track's
   * filter starts again.
   */
  void place(Track track, BoxFilter filter) {
    double width = model.width(filter);
    double height = model.height(filter);
    if (isPossible(filter.x(), filter.y(), width, height)) {
      track.box.setAround(filter.x(), filter.y(), width, height);
    } else {
      start(track);
    }
  }
}
