package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.learning.Noise.HEIGHT;
import static io.tracklet.core.internal.learning.Noise.WIDTH;
import static io.tracklet.core.internal.learning.Noise.X;
import static io.tracklet.core.internal.learning.Noise.Y;
import static io.tracklet.core.internal.options.TrackerOptions.COAST;
import static io.tracklet.core.internal.options.TrackerOptions.LENS;
import static io.tracklet.core.internal.options.TrackerOptions.UPRIGHT;
import static io.tracklet.core.internal.options.TrackerOptions.followsCamera;

import io.tracklet.core.internal.learning.Flow;
import io.tracklet.core.internal.learning.Noise;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.motion.Warp;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Box;

/**
 * The default tracker's Kalman filters, which count in seconds. They follow x, y, width and height,
 * each with a velocity. For upright objects y is the foot of the box, which tells their distance
 * and stays put as limbs move.
 */
public final class Kinematics {
  /** The seconds in which a box's growth dies away. */
  private static final double GROWTH_SECONDS = 0.47;

  /**
   * The filter is tuned to tell objects apart, and lags. A reported box goes this much of the way
   * on to a sure detection.
   */
  private static final double CATCH_UP = 0.85;

  /** A track with less confidence teaches the camera nothing. */
  private static final double TEACHING = 0.5;

  private final Spread spread;
  private final boolean upright;
  private final boolean cameraMotion;
  private final Span coast;

  // Working memory, with a number for each value of a box.
  private final double[] seen = new double[Noise.VALUES];
  private final float[] residuals = new float[Noise.VALUES];
  private final double[] jitter = new double[Noise.VALUES];
  private final double[] walk = new double[Noise.VALUES];
  private final double[] acceleration = new double[Noise.VALUES];

  public Kinematics(Options options) {
    upright = options.get(UPRIGHT) && options.get(LENS).isEmpty();
    spread = new Spread(options, upright);
    cameraMotion = followsCamera(options);
    coast = options.get(COAST);
  }

  /** Moves all tracks on to the current frame, and then with the camera. */
  public void predict(Scene scene) {
    Warp warp = cameraMotion ? scene.warp : null;
    double slowing = Motion.slowing(coast, scene.seconds * scene.fps, scene.fps);
    double fading = GROWTH_SECONDS / (GROWTH_SECONDS + scene.seconds);
    for (Track track : scene.tracks) {
      if (track.history == null || track.history.onFoot != upright) {
        adopt(scene, track);
      }
      BoxFilter filter = track.filter;
      spread.change(scene, track, walk, acceleration);
      filter.damp(track.misses > 0 ? slowing : 1, fading);
      filter.advance(scene.seconds, walk, acceleration);
      if (warp != null) {
        filter.carry(warp);
      }
      place(scene, track);
      History history = track.history();
      history.unseen += (float) scene.seconds;
      spread.jitter(scene, filter.width(), filter.height(), 1, jitter);
      for (int value = 0; value < Noise.VALUES; value++) {
        history.variances[value] = filter.variance(value) + jitter[value];
      }
    }
  }

  /** Corrects each matched track by its detection, and learns the camera's noise from that. */
  public void correct(Scene scene) {
    Noise.Lesson lesson = new Noise.Lesson();
    for (Track track : scene.tracks) {
      if (track.isMatched()) {
        BoxFilter filter = track.filter;
        double confidence = scene.sightings.confidence(track.match);
        measure(scene.sightings.box(track.match));
        spread.jitter(scene, filter.width(), filter.height(), confidence, jitter);
        study(track, lesson, confidence > TEACHING && track.isLive() && track.isObserved());
        filter.correct(seen, jitter);
        double share = CATCH_UP * confidence * confidence;
        place(
            track,
            towards(filter, X, share),
            towards(filter, Y, share),
            towards(filter, WIDTH, share),
            towards(filter, HEIGHT, share));
      }
    }
    scene.habits().noise().learn(lesson, scene.seconds);
  }

  /** Starts a new track's filter on its detection, as fast as others have been near there. */
  public void start(Scene scene, Track track) {
    track.history = new History();
    restart(scene, track, track.seen(), scene.sightings.confidence(track.match));
  }

  /** Moves all tracks, as if the camera had turned. */
  void shift(Scene scene, double x, double y) {
    for (Track track : scene.tracks) {
      track.filter.shift(x, y);
      place(scene, track);
    }
  }

  /** The y that the filters follow. */
  double y(Box box) {
    return upright ? (double) box.top() + box.height() : Boxes.centreY(box);
  }

  private void study(Track track, Noise.Lesson lesson, boolean teaches) {
    BoxFilter filter = track.filter;
    for (int value = 0; value < Noise.VALUES; value++) {
      residuals[value] =
          Noise.Lesson.residual(
              seen[value] - filter.value(value), filter.variance(value) + jitter[value]);
    }
    float[] before = track.history().residuals;
    if (teaches) {
      lesson.add(residuals, before);
    }
    for (int value = 0; value < Noise.VALUES; value++) {
      before[value] = residuals[value];
    }
  }

  private double towards(BoxFilter filter, int value, double share) {
    return filter.value(value) + share * (seen[value] - filter.value(value));
  }

  /**
   * Takes over a track with its place and velocity: from a filter that followed another y, or from
   * state of format 1, which has no history and counts in frames.
   */
  private void adopt(Scene scene, Track track) {
    BoxFilter filter = track.filter;
    double perSecond = track.history == null ? scene.fps : 1;
    double velocityX = perSecond * filter.velocityX();
    double velocityY = perSecond * filter.velocityY();
    if (track.history == null) {
      track.history = History.guessed(scene, track, velocityX, velocityY);
      track.confirmed |= track.id != 0;
    }
    place(scene, track);
    restart(scene, track, track.box.toBox(), 1);
    filter.setVelocity(velocityX, velocityY);
    track.history().spotX = (float) filter.x();
    track.history().spotY = (float) filter.y();
  }

  private void restart(Scene scene, Track track, Box box, double confidence) {
    measure(box);
    double size = Boxes.size(box);
    double[] ofVelocity = new double[Noise.VALUES];
    Flow.Velocity flow = spread.first(scene, box, seen[Y], ofVelocity);
    spread.jitter(scene, box.width(), box.height(), confidence, jitter);
    track.filter.start(seen, jitter, ofVelocity);
    track.filter.setVelocity(flow.x() * size, flow.y() * size);
    track.history().onFoot = upright;
    track.box.set(box);
  }

  private void measure(Box box) {
    seen[X] = Boxes.centreX(box);
    seen[Y] = y(box);
    seen[WIDTH] = box.width();
    seen[HEIGHT] = box.height();
  }

  /** If the filter has run off to an impossible box, however that came about, it starts again. */
  private void place(Scene scene, Track track) {
    BoxFilter filter = track.filter;
    if (Motion.isPossible(filter.x(), filter.y(), filter.width(), filter.height())) {
      place(track, filter.x(), filter.y(), filter.width(), filter.height());
    } else {
      restart(scene, track, track.seen(), 1);
    }
  }

  private static void place(Track track, double x, double y, double width, double height) {
    track.box.setAround(x, track.history().onFoot ? y - height / 2 : y, width, height);
  }
}
