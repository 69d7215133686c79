package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A site's places. They take each global id as one box on the floor, however many cameras see it.
 */
public final class SitePlaces {
  /** In metres. They give a margin of 0.3 m, which is about how much cameras disagree. */
  private static final float WIDTH = 0.9f;

  private static final float HEIGHT = 2;

  /**
   * A track may have an id of its own for a moment, before it is known for someone else. And no
   * event says that a global id has ended.
   */
  private static final Places.Ids IDS = new Places.Ids(true, 500, 3000);

  private final String site;
  private final Places places;

  public SitePlaces(String site, Options options) {
    this.site = site;
    places =
        new Places(
            new Layout(options, box -> new Point(box.left() + WIDTH / 2, box.top() + HEIGHT)), IDS);
  }

  public boolean isEmpty() {
    return places.isEmpty();
  }

  /** Takes the views of one moment and their identities, and returns the ledger to keep. */
  public @Nullable Ledger step(
      @Nullable Ledger ledger, List<View> views, List<IdentifiedFrame> identified, Rows rows) {
    SortedMap<Long, Sum> people = new TreeMap<>();
    for (int view = 0; view < views.size(); view++) {
      List<TrackedBox> tracks = views.get(view).frame().tracks();
      for (int i = 0; i < tracks.size(); i++) {
        IdentifiedFrame.Identity who = identified.get(view).tracks().get(i);
        Float x = who.x();
        Float y = who.y();
        if (x != null && y != null && tracks.get(i).kind() != TrackedBox.Kind.PREDICTED) {
          people.merge(who.globalId(), new Sum(tracks.get(i).label(), x, y, 1), Sum::plus);
        }
      }
    }
    List<TrackedBox> boxes = new ArrayList<>();
    people.forEach((id, sum) -> boxes.add(sum.mean(id)));
    long time = views.stream().mapToLong(view -> view.frame().timestamp()).min().orElse(0);
    return places.step(
        ledger, new Moment(new TrackedFrame(site, 0, time, boxes), List.of(), 0), rows);
  }

  public void end(@Nullable Ledger ledger, Rows rows) {
    places.end(ledger, rows);
  }

  private record Sum(@Nullable String label, double x, double y, int cameras) {
    Sum plus(Sum other) {
      return new Sum(label, x + other.x, y + other.y, cameras + other.cameras);
    }

    TrackedBox mean(long id) {
      Box box =
          new Box((float) (x / cameras - WIDTH / 2), (float) (y / cameras - HEIGHT), WIDTH, HEIGHT);
      return new TrackedBox(id, box, 1, label, TrackedBox.NO_DETECTION, TrackedBox.Kind.OBSERVED);
    }
  }
}
