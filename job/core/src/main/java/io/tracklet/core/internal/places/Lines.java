package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Outline.Bearing;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.PlaceEvent.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Counts a walker over a line once its path has cut the line and it is clear on the other side. A
 * track that begins or ends near the line counts only if it went straight over.
 */
final class Lines {
  /**
   * In milliseconds: so soon after its start or before its end, a walker that goes straight over
   * has crossed.
   */
  private static final long STRAIGHT = 1500;

  private final Layout layout;
  private final Ledger ledger;
  private final Rows rows;

  Lines(Layout layout, Ledger ledger, Rows rows) {
    this.layout = layout;
    this.ledger = ledger;
    this.rows = rows;
  }

  /**
   * Takes a walker's step to its latest spot.
   *
   * @param from null if its path starts here
   * @return how far the nearest line is, or 0 if it has business with one
   */
  double step(Walker walker, @Nullable Spot from) {
    Box box = walker.latest.box();
    double nearest = Double.POSITIVE_INFINITY;
    double x = layout.x(box);
    double y = layout.y(box);
    // A line that is further away than this is not cut by the step, nor near to a new track.
    double reach =
        from == null
            ? layout.widestMargin(box)
            : Math.abs(x - layout.x(from.box())) + Math.abs(y - layout.y(from.box()));
    for (Place line : layout.lines) {
      double gap = line.outline.gap(x, y);
      if (gap > reach && isDoneWith(walker, line)) {
        nearest = gap < nearest ? gap : nearest;
        continue;
      }
      Bearing bearing = line.outline.bearing(x, y);
      boolean isClear = layout.isClear(box, bearing);
      if (from != null) {
        follow(walker, line, from);
      } else if (!isClear) {
        passage(walker, line.fingerprint()).bornNear = walker.latest.elapsed();
      }
      Passage passage = find(walker, line.fingerprint());
      if (passage != null && isClear) {
        boolean hasCome =
            passage.bornNear < 0
                || (passage.changes == 1 && passage.elapsed - passage.bornNear <= STRAIGHT);
        if (passage.pending == bearing.side() && hasCome) {
          count(walker, line, passage);
        }
        passage.settle();
      }
      nearest = Math.min(nearest, passage == null || passage.isSettled() ? bearing.distance() : 0);
    }
    return nearest;
  }

  /** A door at the picture's edge leaves no room to get clear. */
  void end(Walker walker) {
    for (Place line : layout.lines) {
      Passage passage = find(walker, line.fingerprint());
      if (passage != null
          && passage.pending != 0
          && passage.changes == 1
          && passage.bornNear < 0
          && walker.latest.elapsed() - passage.elapsed <= STRAIGHT) {
        count(walker, line, passage);
        passage.settle();
      }
    }
  }

  /** A track that goes on in another's place takes over what that one has begun. */
  static void handOver(Walker from, Walker to) {
    for (Passage passage : from.passages) {
      passage(to, passage.line).takeFrom(passage);
      passage.settle();
      passage.broken = true;
    }
    to.goOnFrom(from);
    from.succeeded = true;
  }

  private void follow(Walker walker, Place line, Spot from) {
    Spot to = walker.latest;
    double fromX = layout.x(from.box());
    double fromY = layout.y(from.box());
    double toX = layout.x(to.box());
    double toY = layout.y(to.box());
    line.outline.crossings(
        fromX,
        fromY,
        toX,
        toY,
        (side, share) -> {
          Passage passage = passage(walker, line.fingerprint());
          passage.pending = Integer.signum(passage.pending + side);
          passage.changes = Math.min(passage.changes + 1, Byte.MAX_VALUE);
          passage.at =
              Math.min(
                  to.timestamp(),
                  from.timestamp() + Math.round(share * (to.timestamp() - from.timestamp())));
          passage.elapsed = from.elapsed() + Math.round(share * (to.elapsed() - from.elapsed()));
          passage.x = (float) (fromX + share * (toX - fromX));
          passage.y = (float) (fromY + share * (toY - fromY));
        });
  }

  private void count(Walker walker, Place line, Passage passage) {
    if (passage.broken && passage.pending == passage.counted) {
      return;
    }
    passage.counted = passage.pending;
    passage.broken = false;
    Tallies.Tally tally = ledger.tallies.of(line.name, false, walker.label);
    tally.in += passage.pending > 0 ? 1 : 0;
    tally.out += passage.pending < 0 ? 1 : 0;
    rows.add(
        new PlaceEvent(
            rows.camera(),
            rows.site(),
            rows.camera() == null ? null : Long.valueOf(ledger.watch.frame),
            ledger.watch.now,
            line.name,
            PlaceEvent.Type.CROSSED,
            walker.id,
            walker.label,
            passage.at,
            passage.x,
            passage.y,
            passage.pending > 0 ? Direction.IN : Direction.OUT,
            null,
            layout.speed(walker)));
  }

  private static boolean isDoneWith(Walker walker, Place line) {
    Passage passage = find(walker, line.fingerprint());
    return passage == null || passage.isSettled();
  }

  private static Passage passage(Walker walker, int line) {
    Passage passage = find(walker, line);
    if (passage == null) {
      passage = new Passage(line);
      walker.passages.add(passage);
    }
    return passage;
  }

  private static @Nullable Passage find(Walker walker, int line) {
    for (Passage passage : walker.passages) {
      if (passage.line == line) {
        return passage;
      }
    }
    return null;
  }
}
