package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.learning.Noise.HEIGHT;
import static io.tracklet.core.internal.learning.Noise.WIDTH;
import static io.tracklet.core.internal.learning.Noise.X;
import static io.tracklet.core.internal.learning.Noise.Y;
import static io.tracklet.core.internal.options.TrackerOptions.LENS;
import static io.tracklet.core.internal.options.TrackerOptions.POSITION_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.RIM_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.SCORE_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.VELOCITY_NOISE;

import io.tracklet.core.internal.learning.Border;
import io.tracklet.core.internal.learning.Flow;
import io.tracklet.core.internal.learning.Noise;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.optics.Lens;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;
import org.jspecify.annotations.Nullable;

/**
 * The variances that {@link Kinematics} works with: those of a usual camera, times what this one
 * has learned, unless the user has fixed them.
 *
 * <p>The constants are deviations. For x and y they are in sizes, and for the width and the height
 * in shares of themselves. Seen from above, y is like x.
 */
final class Spread {
  /** Of a sure detection. */
  private static final double JITTER_X = 0.029;

  private static final double JITTER_Y = 0.026;
  private static final double JITTER_WIDTH = 0.069;
  private static final double JITTER_HEIGHT = 0.027;

  /** Of a second's random walk. */
  private static final double WALK_X = 0.06;

  private static final double WALK_Y = 0.042;
  private static final double WALK_WIDTH = 0.15;
  private static final double WALK_HEIGHT = 0.06;

  /** Of a second's change in velocity. */
  private static final double ACCELERATION_X = 0.46;

  private static final double ACCELERATION_Y = 0.041;
  private static final double ACCELERATION_SIZE = 0.1;

  /** Of a new object's velocity, where the camera has seen none. */
  private static final double FIRST_X = 3.2;

  private static final double FIRST_Y = 0.5;
  private static final double FIRST_GROWTH = 0.1;

  /**
   * The change in velocity also goes with the speed, by these shares of it: along it and across.
   */
  private static final double AGILITY = 0.35;

  private static final double SWERVE = 0.08;

  /** At the border, the shares of an object's squared speed that add to the variances. */
  private static final double CUT_WALK = 0.6;

  private static final double CUT_ACCELERATION = 0.15;
  private static final double CUT_GROWTH = 0.28;

  /** What has stood for so many seconds changes half as much. */
  private static final double SETTLING = 2.8;

  private final boolean upright;
  private final double scoreNoise;
  private final @Nullable Double positionNoise;
  private final @Nullable Double velocityNoise;
  private final @Nullable Lens lens;
  private final double rimNoise;

  Spread(Options options, boolean upright) {
    this.upright = upright;
    scoreNoise = options.get(SCORE_NOISE);
    positionNoise = options.fixed(POSITION_NOISE);
    velocityNoise = options.fixed(VELOCITY_NOISE);
    lens = options.get(LENS).orElse(null);
    rimNoise = options.get(RIM_NOISE);
  }

  /** Gives the variances of a detection's four values. */
  void jitter(Scene scene, double width, double height, double confidence, double[] out) {
    double doubt = Motion.doubt(scoreNoise, (float) confidence);
    if (positionNoise != null) {
      out[X] = out[WIDTH] = doubt * square(positionNoise * width);
      out[Y] = out[HEIGHT] = doubt * square(positionNoise * height);
      return;
    }
    Noise noise = scene.habits().noise();
    out[X] = doubt * noise.jitter(X) * square(JITTER_X) * width * height;
    out[Y] = doubt * noise.jitter(Y) * square(JITTER_Y) * width * height;
    out[WIDTH] = doubt * noise.jitter(WIDTH) * square(JITTER_WIDTH * width);
    out[HEIGHT] = doubt * noise.jitter(HEIGHT) * square(JITTER_HEIGHT * height);
  }

  /** Gives the variances that a second adds to a track's four values, and to their velocities. */
  void change(Scene scene, Track track, double[] walk, double[] acceleration) {
    Noise noise = scene.habits().noise();
    BoxFilter filter = track.filter;
    double unrest =
        Motion.rimScale(lens, rimNoise, filter) * SETTLING / (SETTLING + track.history().stood);
    double x = unrest * noise.change(X) * filter.width() * filter.height();
    double y = unrest * noise.change(Y) * filter.width() * filter.height();
    double width = unrest * noise.change(WIDTH) * square(filter.width());
    double height = unrest * noise.change(HEIGHT) * square(filter.height());
    walk[X] = x * square(WALK_X);
    walk[Y] = y * square(WALK_Y);
    walk[WIDTH] = width * square(WALK_WIDTH);
    walk[HEIGHT] = height * square(WALK_HEIGHT);
    acceleration[WIDTH] = width * square(ACCELERATION_SIZE);
    acceleration[HEIGHT] = height * square(ACCELERATION_SIZE);
    if (velocityNoise != null) {
      // The option is a change, in a frame, of the way that is gone in a frame.
      double perSecond = square(velocityNoise * scene.fps) * scene.fps;
      acceleration[X] = perSecond * square(filter.width());
      acceleration[Y] = perSecond * square(filter.height());
    } else {
      double accelerationY = upright ? ACCELERATION_Y : ACCELERATION_X;
      double across = square(filter.velocityX());
      double down = square(filter.velocityY());
      acceleration[X] =
          x * square(ACCELERATION_X) + square(AGILITY) * across + square(SWERVE) * down;
      acceleration[Y] =
          y * square(accelerationY) + square(AGILITY) * down + square(SWERVE) * across;
    }
    Border border = scene.habits().border();
    Box seen = track.seen();
    if (track.misses == 0 && border.side(seen.left(), seen.width()) != 0) {
      cut(scene, filter, X, WIDTH, walk, acceleration);
    }
    if (track.misses == 0 && border.end(seen.top(), seen.height()) != 0) {
      cut(scene, filter, Y, HEIGHT, walk, acceleration);
    }
  }

  /** A box that the border cuts off may grow or shrink as fast as its object moves, and stop. */
  private static void cut(
      Scene scene, BoxFilter filter, int place, int extent, double[] walk, double[] acceleration) {
    double speed = square(filter.velocity(place)) + square(filter.velocity(extent));
    walk[extent] += CUT_WALK * speed * scene.seconds;
    acceleration[place] += CUT_ACCELERATION * speed / scene.seconds;
  }

  /**
   * What to expect of a new object. Gives the variances of its four velocities. One that is at the
   * top or the bottom may be coming in there, as fast as others come in at the sides.
   */
  Flow.Velocity first(Scene scene, Box box, double y, double[] out) {
    Border border = scene.habits().border();
    boolean atSide = border.side(box.left(), box.width()) != 0;
    boolean atEnd = border.end(box.top(), box.height()) != 0;
    double size = Boxes.size(box);
    double firstY = upright && !atEnd ? FIRST_Y : FIRST_X;
    Flow.Velocity flow =
        scene.habits().flow().at(Boxes.centreX(box), y, size, square(FIRST_X), square(firstY));
    out[X] = flow.varianceX() * size * size;
    out[Y] = flow.varianceY() * size * size;
    out[WIDTH] =
        square(FIRST_GROWTH * box.width())
            + (atSide ? CUT_GROWTH * (out[X] + square(flow.x() * size)) : 0);
    out[HEIGHT] =
        square(FIRST_GROWTH * box.height())
            + (atEnd ? CUT_GROWTH * (out[Y] + square(flow.y() * size)) : 0);
    return flow;
  }

  private static double square(double x) {
    return x * x;
  }
}
