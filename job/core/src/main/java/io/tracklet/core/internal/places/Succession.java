package io.tracklet.core.internal.places;

import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.model.Box;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vanished track that a new one goes on from, so that a break at a line loses no
 * crossing.
 */
final class Succession {
  /** In milliseconds. */
  static final long LONGEST_BREAK = 2000;

  /**
   * How far a new track may be from where the old one would be, in its widths, and more each
   * second.
   */
  private static final double REACH = 0.4;

  private static final double REACH_A_SECOND = 0.4;
  private static final double MOST_GROWTH = 1.5;

  /** In a greater crowd, the search would cost too much and be wrong too often. */
  private static final int MOST_WALKERS = 2000;

  private Succession() {}

  static @Nullable Walker forerunner(Walker heir, List<Walker> walkers, long frame) {
    Walker best = null;
    double least = 1;
    for (int i = 0; i < walkers.size() && walkers.size() <= MOST_WALKERS; i++) {
      Walker other = walkers.get(i);
      double misfit =
          other.seenIn == frame || other.succeeded || !Objects.equals(other.label, heir.label)
              ? 1
              : misfit(other, heir.latest);
      if (misfit < least) {
        least = misfit;
        best = other;
      }
    }
    return best;
  }

  /** Below 1 if the walker could have got to the spot. */
  private static double misfit(Walker walker, Spot spot) {
    Box last = walker.latest.box();
    Box next = spot.box();
    long unseen = spot.elapsed() - walker.latest.elapsed();
    if (unseen > LONGEST_BREAK
        || Math.max(last.height() / next.height(), next.height() / last.height()) > MOST_GROWTH) {
      return 1;
    }
    long stride = walker.latest.elapsed() - walker.older.elapsed();
    double on = stride == 0 ? 0 : Math.min((double) unseen / stride, 4);
    Box before = walker.older.box();
    double dx =
        Boxes.centreX(next)
            - Boxes.centreX(last)
            - on * (Boxes.centreX(last) - Boxes.centreX(before));
    double dy = foot(next) - foot(last) - on * (foot(last) - foot(before));
    return Math.sqrt(dx * dx + dy * dy)
        / (Math.max(last.width(), next.width()) * (REACH + REACH_A_SECOND * unseen / 1000));
  }

  private static double foot(Box box) {
    return (double) box.top() + box.height();
  }
}
