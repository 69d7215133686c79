package io.tracklet.core.internal.notices;

import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.tracking.Probation;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Follows a camera's best detection while it has no track, to see whether that one is steady. */
final class LowScores {
  private static final double STEADY_SECONDS = 2;
  private static final int STEADY_HITS = 6;
  private static final double LONGEST_MISS = 0.4;
  private static final double MOST_GROWTH = 1.4;

  /** What stands still and scores below this is likely to be furniture, so it must last longer. */
  private static final float FAINT = 0.5f;

  private static final double FAINT_SECONDS = 60;

  /** The time with tracks. A camera that mostly has some is sound, whatever else it sees. */
  private float served;

  private @Nullable Box followed;
  private Box first = new Box(0, 0, 0, 0);
  private int hits;
  private int misses;
  private double seconds;
  private double unseen;
  private float best;

  /** A camera's first track needs a score above this. */
  static float needed(Options options) {
    float start = options.isLearned(START_SCORE) ? 0 : Math.nextDown(options.score(START_SCORE));
    return Math.max(Probation.firstScore(options), start);
  }

  @Nullable String see(Frame frame, double elapsed, boolean hasTracks, float needed) {
    if (hasTracks) {
      served += (float) elapsed;
      followed = null;
      return null;
    }
    Detections all = frame.detections();
    int next = followed == null ? -1 : bestNear(followed, all);
    if (next < 0 && followed != null && unseen + elapsed <= LONGEST_MISS) {
      unseen += elapsed;
      misses++;
      return null;
    } else if (next < 0) {
      next = bestNear(null, all);
      hits = 0;
      misses = 0;
      best = -Float.MAX_VALUE;
    }
    followed =
        next < 0 ? null : new Box(all.left(next), all.top(next), all.width(next), all.height(next));
    seconds = hits == 0 ? 0 : seconds + unseen + elapsed;
    unseen = 0;
    if (followed != null) {
      first = hits == 0 ? followed : first;
      hits++;
      best = Math.max(best, all.score(next));
    }
    double enough =
        best < FAINT && next >= 0 && isNear(first, all, next) ? FAINT_SECONDS : STEADY_SECONDS;
    return hits >= STEADY_HITS && seconds >= Math.max(enough, served) ? finding(needed) : null;
  }

  @Nullable String atEnd(float needed) {
    return followed != null && served == 0 && hits >= 2 ? finding(needed) : null;
  }

  private @Nullable String finding(float needed) {
    if (best > needed || hits < 3 * misses) {
      return null;
    }
    return "steady detections start no track, as they score up to %s and a track needs above %s; lower both tracklet.tracker.high-score and tracklet.tracker.start-score"
        .formatted(Notices.rounded(best), Notices.rounded(needed));
  }

  private static int bestNear(@Nullable Box box, Detections all) {
    int best = -1;
    for (int i = 0; i < all.size(); i++) {
      if ((best < 0 || all.score(i) > all.score(best))
          && (box == null || isNear(box, all, i))
          && BoxRules.fault(all.left(i), all.top(i), all.width(i), all.height(i), all.score(i))
              == null) {
        best = i;
      }
    }
    return best;
  }

  private static boolean isNear(Box box, Detections all, int i) {
    return Math.abs(all.left(i) - box.left()) < box.width()
        && Math.abs(all.top(i) - box.top()) < box.height()
        && isLike(all.width(i), box.width())
        && isLike(all.height(i), box.height());
  }

  private static boolean isLike(double one, double other) {
    return one < MOST_GROWTH * other && other < MOST_GROWTH * one;
  }

  void write(DataOutput out) throws IOException {
    out.writeFloat(served);
    out.writeBoolean(followed != null);
    if (followed != null) {
      Fields.writeBox(followed, out);
      Fields.writeBox(first, out);
      Fields.writeCount(hits, out);
      Fields.writeCount(misses, out);
      out.writeDouble(seconds);
      out.writeDouble(unseen);
      out.writeFloat(best);
    }
  }

  void read(DataInput in) throws IOException {
    served = in.readFloat();
    if (in.readBoolean()) {
      followed = Fields.readBox(in);
      first = Fields.readBox(in);
      hits = Fields.readCount(in);
      misses = Fields.readCount(in);
      seconds = in.readDouble();
      unseen = in.readDouble();
      best = in.readFloat();
    }
  }
}
