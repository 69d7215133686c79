package io.tracklet.core.internal.places;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackedBox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stateless step over a {@link Ledger}: from tracks to the events and counts of places. */
public final class Places {
  /** Past so many, those whose tracks have ended are forgotten at once. */
  private static final int MOST_WALKERS = 20_000;

  private static final Comparator<Walker> BY_ID = Comparator.comparingLong(walker -> walker.id);

  /**
   * What differs between a camera's ids and a site's, in milliseconds.
   *
   * @param leastDwell before which a visit does not count
   * @param patience after which an id that is not seen has ended
   */
  record Ids(boolean ofSite, long leastDwell, long patience) {}

  private final Layout layout;
  private final Ids ids;

  /** A camera's places. */
  public Places(Options options) {
    this(new Layout(options, new FloorPositions(options)::of), new Ids(false, 0, Long.MAX_VALUE));
  }

  Places(Layout layout, Ids ids) {
    this.layout = layout;
    this.ids = ids;
  }

  public boolean isEmpty() {
    return layout.places.isEmpty();
  }

  /**
   * Takes the next frame, and returns the ledger to keep. Without places there is none.
   *
   * @param ledger null at the start
   */
  public @Nullable Ledger step(@Nullable Ledger ledger, Moment moment, Rows rows) {
    if (isEmpty()) {
      end(ledger, rows);
      return null;
    }
    Ledger kept = ledger == null ? new Ledger() : ledger;
    kept.owner = moment.frame().camera();
    kept.watch.add(moment, new Call(kept, rows)::take);
    return kept;
  }

  /** Ends every track. The window stays open, since the camera may go on in it. */
  public void restart(@Nullable Ledger ledger, Rows rows) {
    if (ledger != null) {
      Call call = new Call(ledger, rows);
      ledger.watch.flush(call::take);
      ledger.walkers.forEach(call::finish);
      ledger.walkers.clear();
    }
  }

  /** Ends every track and the window. The ledger is then spent. */
  public void end(@Nullable Ledger ledger, Rows rows) {
    if (ledger != null) {
      restart(ledger, rows);
      ledger.tallies.close(layout.places, rows);
    }
  }

  /** The work of one call. */
  private final class Call {
    private final Ledger ledger;
    private final Rows rows;
    private final Lines lines;
    private final Zones zones;

    Call(Ledger ledger, Rows rows) {
      this.ledger = ledger;
      this.rows = rows;
      rows.belongTo(ledger.owner, ids.ofSite);
      lines = new Lines(layout, ledger, rows);
      zones = new Zones(layout, ledger, rows, ids.leastDwell);
    }

    void take(Moment moment) {
      Watch watch = ledger.watch;
      if (ledger.tallies.isDue(watch.now)) {
        ledger.tallies.close(layout.places, rows);
      }
      ledger.tallies.addFrame(watch.now, layout.window);
      ledger.frames++;
      if (ledger.fingerprint != layout.fingerprint) {
        adoptPlaces();
      }
      if (ids.ofSite) {
        endThoseBeforeAGap();
      }
      List<Walker> newcomers = see(moment.frame().tracks());
      for (long id : moment.ended()) {
        ledger.walkers.stream().filter(walker -> walker.id == id).forEach(this::finish);
      }
      newcomers.forEach(this::begin);
      boolean crowded = ledger.walkers.size() > MOST_WALKERS;
      if (ids.ofSite) {
        ledger.walkers.forEach(walker -> awaitOrEnd(walker, crowded));
      }
      ledger.walkers.removeIf(walker -> walker.ended && (crowded || hasNoHeir(walker)));
    }

    /** No event ends a site's id, and its cameras take their frames at different moments. */
    private void awaitOrEnd(Walker walker, boolean crowded) {
      long unseen = ledger.watch.elapsed - walker.latest.elapsed();
      if (unseen > ids.patience || (crowded && unseen > 0)) {
        finish(walker);
      }
      if (walker.seenIn < ledger.frames && unseen < ids.leastDwell) {
        zones.linger(walker);
      }
    }

    /** Frames count too, since a clock that stands still must not keep it for good. */
    private boolean hasNoHeir(Walker walker) {
      return ledger.watch.elapsed - walker.latest.elapsed() > Succession.LONGEST_BREAK
          || ledger.frames - walker.seenIn > 1000;
    }

    private void endThoseBeforeAGap() {
      long since = ledger.watch.elapsed - Math.max(ids.patience, ledger.watch.longestStep());
      Predicate<Walker> isGone = walker -> walker.latest.elapsed() < since;
      ledger.walkers.stream().filter(isGone).forEach(this::finish);
      ledger.walkers.removeIf(isGone);
    }

    /** Moves the known walkers on, and returns those whose paths start in this frame. */
    private List<Walker> see(List<TrackedBox> tracks) {
      List<Walker> walkers = ledger.walkers;
      List<Walker> newcomers = new ArrayList<>(0);
      int known = walkers.size();
      int at = 0;
      for (TrackedBox track : tracks) {
        if (track.kind() == TrackedBox.Kind.PREDICTED) {
          continue;
        }
        while (at < known && walkers.get(at).id < track.id()) {
          at++;
        }
        Spot spot = new Spot(track.box(), ledger.watch.now, ledger.watch.elapsed);
        boolean isKnown = at < known && walkers.get(at).id == track.id();
        Walker walker = isKnown ? walkers.get(at) : new Walker(track.id(), spot);
        walker.label = track.label();
        walker.seenIn = ledger.frames;
        if (isKnown && !walker.succeeded) {
          move(walker, spot);
        } else {
          walker.goOnFrom(new Walker(track.id(), spot));
          newcomers.add(walker);
        }
        if (!isKnown) {
          walkers.add(walker);
        }
      }
      if (walkers.size() > known) {
        walkers.sort(BY_ID);
      }
      return newcomers;
    }

    private void begin(Walker walker) {
      Spot spot = walker.latest.copy();
      Walker forerunner =
          layout.lines.length == 0
              ? null
              : Succession.forerunner(walker, ledger.walkers, ledger.frames);
      if (forerunner == null) {
        survey(walker, null);
        zones.stay(walker);
      } else {
        Lines.handOver(forerunner, walker);
        move(walker, spot);
      }
      if (walker.ended) {
        finish(walker);
      }
    }

    private void move(Walker walker, Spot spot) {
      Spot from = walker.latest.copy();
      walker.moveTo(spot);
      Box box = spot.box();
      double moved =
          Math.abs(layout.x(box) - walker.slackX) + Math.abs(layout.y(box) - walker.slackY);
      if (!(moved < walker.slack)) {
        survey(walker, from);
      }
      zones.stay(walker);
    }

    private void survey(Walker walker, @Nullable Spot from) {
      walker.slack = Math.min(lines.step(walker, from), zones.locate(walker));
      walker.slackX = layout.x(walker.latest.box());
      walker.slackY = layout.y(walker.latest.box());
    }

    void finish(Walker walker) {
      walker.ended = true;
      lines.end(walker);
      zones.end(walker, any -> true);
    }

    /** The places have changed across a savepoint. */
    private void adoptPlaces() {
      ledger.fingerprint = layout.fingerprint;
      Set<Integer> knownLines =
          Stream.of(layout.lines).map(Place::fingerprint).collect(Collectors.toSet());
      Set<String> knownZones = Stream.of(layout.zones).map(Place::name).collect(Collectors.toSet());
      for (Walker walker : ledger.walkers) {
        walker.slack = 0;
        walker.passages.removeIf(passage -> !knownLines.contains(passage.line));
        zones.end(walker, zone -> !knownZones.contains(zone));
      }
    }
  }
}
