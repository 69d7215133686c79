package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Outline.Bearing;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.PlaceEvent;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A visit begins inside a zone, and ends only once its walker is clear of the zone or gone. */
final class Zones {
  private final Layout layout;
  private final Ledger ledger;
  private final Rows rows;
  private final long leastDwell;

  /** A visit counts once it has lasted {@code leastDwell} milliseconds. */
  Zones(Layout layout, Ledger ledger, Rows rows, long leastDwell) {
    this.layout = layout;
    this.ledger = ledger;
    this.rows = rows;
    this.leastDwell = leastDwell;
  }

  /** Finds where a walker's latest spot is, and returns how far the nearest zone's edge is. */
  double locate(Walker walker) {
    Box box = walker.latest.box();
    double nearest = Double.POSITIVE_INFINITY;
    for (Place zone : layout.zones) {
      Visit visit = find(walker, zone.name);
      double gap = zone.outline.gap(layout.x(box), layout.y(box));
      if (visit == null && gap > 0) {
        nearest = gap < nearest ? gap : nearest;
        continue;
      }
      Bearing bearing = zone.outline.bearing(layout.x(box), layout.y(box));
      if (visit == null && bearing.side() > 0) {
        walker.visits.add(new Visit(zone.name, walker.label, walker.latest));
      } else if (visit != null && bearing.side() < 0 && layout.isClear(box, bearing)) {
        walker.visits.remove(visit);
        leave(walker, visit);
      } else if (visit != null) {
        visit.inside = bearing.side() > 0;
      }
      nearest = Math.min(nearest, visit != null && bearing.side() < 0 ? 0 : bearing.distance());
    }
    return nearest;
  }

  /** Counts a walker that has been seen into the zones that it is in. */
  void stay(Walker walker) {
    for (Visit visit : walker.visits) {
      if (!visit.inside) {
        continue;
      }
      visit.last.set(walker.latest);
      if (!visit.entered && visit.dwell() >= leastDwell) {
        visit.entered = true;
        tally(visit).in++;
        tell(PlaceEvent.Type.ENTERED, walker, visit, visit.first);
      }
      visit.lastFrame = visit.lastFrame == 0 ? ledger.frames - 1 : visit.lastFrame;
      if (visit.entered) {
        // It was there in the frames that missed it, too.
        Tallies.Tally tally = tally(visit);
        tally.occupied += Math.min(ledger.frames - visit.lastFrame, ledger.tallies.frames);
        tally.addPresent(ledger.frames);
        visit.lastFrame = ledger.frames;
        if (!visit.loitering && visit.dwell() >= layout.loiterAfter) {
          visit.loitering = true;
          tell(PlaceEvent.Type.LOITERING, walker, visit, visit.last);
        }
      }
    }
  }

  /** Counts a walker that this frame does not show towards the peak of its zones. */
  void linger(Walker walker) {
    for (Visit visit : walker.visits) {
      if (visit.inside && visit.entered) {
        tally(visit).addPresent(ledger.frames);
      }
    }
  }

  /** Ends those of a walker's visits whose zones pass the test. */
  void end(Walker walker, Predicate<String> zones) {
    for (Iterator<Visit> visits = walker.visits.iterator(); visits.hasNext(); ) {
      Visit visit = visits.next();
      if (zones.test(visit.zone)) {
        visits.remove();
        leave(walker, visit);
      }
    }
  }

  private void leave(Walker walker, Visit visit) {
    if (visit.entered) {
      tally(visit).out++;
      tally(visit).dwell += visit.dwell();
      tell(PlaceEvent.Type.LEFT, walker, visit, visit.last);
    }
  }

  private Tallies.Tally tally(Visit visit) {
    if (visit.tally == null || visit.tally.isClosed) {
      visit.tally = ledger.tallies.of(visit.zone, true, visit.label);
    }
    return visit.tally;
  }

  private void tell(PlaceEvent.Type type, Walker walker, Visit visit, Spot spot) {
    rows.add(
        new PlaceEvent(
            rows.camera(),
            rows.site(),
            rows.camera() == null ? null : Long.valueOf(ledger.watch.frame),
            ledger.watch.now,
            visit.zone,
            type,
            walker.id,
            visit.label,
            spot.timestamp(),
            (float) layout.x(spot.box()),
            (float) layout.y(spot.box()),
            null,
            type == PlaceEvent.Type.ENTERED ? null : Long.valueOf(visit.dwell()),
            layout.speed(walker)));
  }

  private static @Nullable Visit find(Walker walker, String zone) {
    for (Visit visit : walker.visits) {
      if (visit.zone.equals(zone)) {
        return visit;
      }
    }
    return null;
  }
}
