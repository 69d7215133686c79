package io.tracklet.core.internal.tracking;

import io.tracklet.core.model.Box;
import org.jspecify.annotations.Nullable;

/** Finds two tracks of different labels that are on one object. */
public final class Twins {
  /** Each such pair begins with a new track, so only those are compared with the others. */
  private static final int YOUNG = 10;

  private static final double AT_ONCE = 0.8;

  /** From one frame to the next, the object has moved. */
  private static final double IN_TURN = 0.55;

  private static final int LONGEST_TURN = 2;

  private Twins() {}

  /** The two labels, as "car and truck", if the latest frame shows such a pair. */
  public static @Nullable String in(Roster roster) {
    for (Track young : roster.tracks) {
      if (young.label != null && young.hits <= YOUNG && young.seenFrame == roster.present()) {
        for (Track other : roster.tracks) {
          long unseen = roster.present() - other.seenFrame;
          if (other.label != null
              && unseen <= LONGEST_TURN
              && !young.label.equals(other.label)
              && iou(young.seen(), other.seen()) > (unseen == 0 ? AT_ONCE : IN_TURN)) {
            return other.label + " and " + young.label;
          }
        }
      }
    }
    return null;
  }

  private static double iou(Box one, Box other) {
    double across =
        Math.min(one.left() + one.width(), other.left() + other.width())
            - Math.max(one.left(), other.left());
    double down =
        Math.min(one.top() + one.height(), other.top() + other.height())
            - Math.max(one.top(), other.top());
    double shared = Math.max(0, across) * Math.max(0, down);
    return shared / (one.width() * one.height() + other.width() * other.height() - shared);
  }
}
