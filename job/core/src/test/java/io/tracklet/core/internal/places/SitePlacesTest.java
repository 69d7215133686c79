package io.tracklet.core.internal.places;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SitePlacesTest {
  private final SitePlaces places =
      new SitePlaces("shop", Options.none().with(PlaceOptions.ZONES, "all (0 0 10 10)"));
  private final Rows rows = new Rows();
  private Ledger ledger;

  @Test
  void thePeakAddsUpCamerasThatAreOutOfStep() {
    for (long time = 0; time < 3000; time += 100) {
      see(time, 1, 2, 3);
      see(time + 50, 4, 5, 6);
    }
    for (long time = 3000; time < 30_000; time += 100) {
      see(time);
    }
    places.end(ledger, rows);

    assertThat(rows.counts()).map(Count::peakOccupancy).containsExactly(6L);
  }

  @Test
  void aVisitEndsInATimeWithoutFrames() {
    LongStream.range(0, 20).forEach(i -> see(100 * i, 1));
    LongStream.range(0, 20).forEach(i -> see(20_000 + 100 * i, 1));
    places.end(ledger, rows);

    assertThat(rows.counts())
        .map(count -> count.in() + " of " + count.meanDwellMillis())
        .containsExactly("2 of 1900");
  }

  @Test
  void aSiteWithAFrameEveryFiveSecondsHasOneVisit() {
    LongStream.range(0, 10).forEach(i -> see(5000 * i, 1));
    places.end(ledger, rows);

    assertThat(rows.counts()).map(Count::in).containsExactly(1L);
  }

  private void see(long time, long... ids) {
    List<TrackedBox> boxes =
        LongStream.of(ids)
            .mapToObj(
                id -> new TrackedBox(id, new Box(0, 0, 1, 1), 1, null, 0, TrackedBox.Kind.OBSERVED))
            .toList();
    List<IdentifiedFrame.Identity> people =
        LongStream.of(ids)
            .mapToObj(id -> new IdentifiedFrame.Identity(id, id, (float) id, 5f))
            .toList();
    View view = new View(new TrackedFrame("door", time, time, boxes), Map.of());
    ledger =
        places.step(
            ledger,
            List.of(view),
            List.of(new IdentifiedFrame("shop", "door", time, time, people)),
            rows);
  }
}
