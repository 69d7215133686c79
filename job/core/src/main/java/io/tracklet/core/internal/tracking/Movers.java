package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.motion.Boxes.centreX;
import static io.tracklet.core.internal.motion.Boxes.centreY;

import io.tracklet.core.internal.input.Clock;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.motion.Warp;
import io.tracklet.core.model.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The moving tracks as witnesses of how much time has passed, before they are predicted.
 *
 * @param fps turns the velocities of filters that count in frames into seconds
 */
record Movers(List<Track> tracks, Sightings sightings, @Nullable Warp warp, double fps)
    implements Clock.Witnesses {
  private static final int MOST_WITNESSES = 8;

  /** In sizes a second. A slower track may be at rest. */
  private static final double LEAST_SPEED = 0.25;

  /** In sizes: how near a detection is as good as a hit, and how far it is no better than none. */
  private static final double NEAR = 0.1;

  private static final double FAR = 2;

  @Override
  public double misfit(double seconds) {
    double misfit = 0;
    int count = 0;
    for (int i = 0; i < tracks.size() && count < MOST_WITNESSES; i++) {
      Track track = tracks.get(i);
      double perSecond = track.history == null ? fps : 1;
      double vx = perSecond * track.filter.velocityX();
      double vy = perSecond * track.filter.velocityY();
      Box seen = track.seen();
      double slow = LEAST_SPEED * Boxes.size(seen);
      if (track.confirmed
          && track.misses == 0
          && track.hits > 2
          && vx * vx + vy * vy > slow * slow) {
        double x = centreX(seen) + seconds * vx;
        double y = centreY(seen) + seconds * vy;
        misfit += warp == null ? misfit(seen, x, y) : misfit(seen, warp.x(x, y), warp.y(x, y));
        count++;
      }
    }
    return misfit;
  }

  private double misfit(Box seen, double x, double y) {
    double area = (double) seen.width() * seen.height();
    double least = FAR * FAR * area;
    for (int sighting = 0; sighting < sightings.size(); sighting++) {
      Box box = sightings.box(sighting);
      double across = centreX(box) - x;
      double down = centreY(box) - y;
      least = Math.min(least, across * across + down * down);
    }
    return Logarithm.of(1 + least / (NEAR * NEAR * area));
  }
}
