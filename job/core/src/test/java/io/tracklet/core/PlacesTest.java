package io.tracklet.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.EverySeed;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What users of other counters complain of. The line is at y = 500, and the people are 60 by 150.
 */
class PlacesTest {
  private static final String LINE = "lines=door (200 500, 1200 500)";
  private static final String ZONE = "zones=queue (600 300 400 400)";

  @EveryAlgorithm
  void someoneWhoStandsOnTheLineCrossesOnceTheyAreClear(String algorithm) {
    Run run =
        run(
            algorithm,
            walk(10, 14, t -> t < 2 ? 400 + 50 * t : t < 12 ? 500 : 500 + 50 * (t - 12)),
            LINE);

    assertThat(story(run)).containsExactly("IN");
    assertThat(run.placeEvents.get(0).timestamp() - Shoot.START).isGreaterThan(12_000);
  }

  @EverySeed
  void whoTurnsBackOrStaysOrBeganOnTheLineGivesNoCrossing(long seed) {
    for (DoubleUnaryOperator path :
        List.<DoubleUnaryOperator>of(
            t -> t < 2 ? 400 + 50 * t : t < 12 ? 500 : 500 - 50 * (t - 12),
            t -> Math.min(400 + 50 * t, 500),
            t -> t < 12 ? 500 : 500 + 50 * (t - 12))) {
      assertThat(
              story(
                  run(
                      "tracklet",
                      Shoot.of(
                          seed,
                          10,
                          14,
                          (t, picture) -> person(picture, "a", 700, path.applyAsDouble(t))),
                      LINE)))
          .isEmpty();
    }
  }

  @Test
  void aLargeOrFastObjectCrossesOnceAtTwoFramesASecond() {
    Shoot lorry =
        Shoot.of(1, 2, 4, (t, picture) -> picture.show("a", 300 + 300 * t, 450, 500, 300));

    assertThat(story(run("tracklet", lorry, "lines=gate (800 900, 800 0)"))).containsExactly("IN");
  }

  @EveryAlgorithm
  void aDoorAtTheEdgeCountsThoseWhoVanishAndAppearJustPastIt(String algorithm) {
    Shoot shoot =
        Shoot.of(
            1,
            15,
            12,
            (t, picture) -> {
              double y = t < 6 ? 390 + 60 * t : 512 - 60 * (t - 8);
              if (y <= 512) {
                person(picture.jittering(0.002), t < 6 ? "a" : "b", t < 6 ? 500 : 900, y);
              }
            });

    assertThat(story(run(algorithm, shoot, LINE, "confirm-hits=1", "report-streak=0")))
        .containsExactly("IN", "OUT");
  }

  @Test
  void someoneWhoPassesBeyondTheEndIsNotCounted() {
    assertThat(
            story(
                run(
                    "tracklet",
                    Shoot.of(1, 10, 5, (t, picture) -> person(picture, "a", 1240, 350 + 60 * t)),
                    LINE)))
        .isEmpty();
  }

  @EveryAlgorithm
  void inOutAndInAgainAreThreeCrossings(String algorithm) {
    assertThat(story(run(algorithm, walk(15, 12, t -> 500 - 90 * Math.cos(Math.PI * t / 4)), LINE)))
        .containsExactly("IN", "OUT", "IN");
  }

  @EveryAlgorithm
  void twoSideBySideAreTwo(String algorithm) {
    Shoot pair =
        Shoot.of(
            1,
            15,
            4,
            (t, picture) ->
                person(person(picture, "a", 700, 380 + 60 * t), "b", 750, 380 + 60 * t));

    assertThat(run(algorithm, pair, LINE).placeEvents)
        .map(PlaceEvent::id)
        .containsExactlyInAnyOrder(1L, 2L);
  }

  @Property(tries = 40, seed = "1")
  void inTurnsWithTheLineAtEverySlope(@ForAll @IntRange(max = 359) int degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    String line =
        "lines=l (%s %s, %s %s)"
            .formatted(800 - 99 * cos, 500 - 99 * sin, 800 + 99 * cos, 500 + 99 * sin);

    Run run =
        run(
            "tracklet",
            Shoot.of(
                1,
                10,
                4,
                (t, picture) ->
                    person(picture, "a", 800 - sin * 60 * (t - 2), 500 + cos * 60 * (t - 2))),
            line);

    assertThat(story(run)).containsExactly("IN");
    assertThat(run.placeEvents.get(0).at() - Shoot.START).isBetween(1800L, 2200L);
    assertThat(Math.hypot(run.placeEvents.get(0).x() - 800, run.placeEvents.get(0).y() - 500))
        .isLessThan(8);
  }

  @EveryAlgorithm
  void aHiddenCrossingCountsOnceEvenIfTheIdChanges(String algorithm) {
    Shoot shoot =
        Shoot.of(
            1,
            15,
            6,
            (t, picture) -> {
              if (Math.abs(t - 3) > 0.4) {
                person(picture, "a", 700, 320 + 60 * t);
              }
            });
    Run broken = run(algorithm, shoot, LINE, "lost-buffer=1 frame");

    assertThat(broken.ids()).hasSize(2);
    assertThat(story(broken)).containsExactly("IN");
    assertThat(story(run(algorithm, shoot, LINE, "look-ahead=1s"))).containsExactly("IN");
  }

  @Test
  void jitterOnAZonesEdgeOrASecondUnseenInsideIsOneVisit() {
    Shoot hidden =
        Shoot.of(
            1,
            10,
            8,
            (t, picture) -> {
              if (t < 3 || (t > 4 && t < 6.05)) {
                person(picture, "a", 800, 500);
              }
            });

    assertThat(story(run("tracklet", walk(10, 20, t -> 300), ZONE)))
        .containsExactly("ENTERED", "LEFT");
    Run run = run("tracklet", hidden, ZONE, "loiter-after=5s");
    assertThat(story(run)).containsExactly("ENTERED", "LOITERING", "LEFT");
    assertThat(run.placeEvents).map(PlaceEvent::dwellMillis).containsExactly(null, 5000L, 6000L);
    assertThat(run.counts)
        .singleElement()
        .extracting(Count::meanOccupancy, Count::peakOccupancy, Count::meanDwellMillis)
        .containsExactly(61 / 80f, 1L, 6000L);
  }

  @Test
  void theCentreIsAnOptionAndAFloorGivesSpeed() {
    Shoot shoot = walk(10, 4, t -> 480 + 50 * t);

    Run run = run("tracklet", shoot, LINE, "anchor=centre", "floor=0.02 0 0 0 0.02 0 0 0 1");

    assertThat(run.placeEvents.get(0).at() - Shoot.START).isBetween(1800L, 2000L);
    assertThat(run.placeEvents.get(0).speed()).isBetween(0.85f, 1.15f);
  }

  @Test
  void aWindowWithFramesHasARowAndOneWithoutHasNone() {
    Shoot shoot =
        Shoot.of(
            1,
            10,
            50,
            t -> t < 20 || t >= 40,
            (t, picture) -> person(picture.as("person"), "a", 700, Math.min(400 + 50 * t, 600)));

    assertThat(rows(run("tracklet", shoot, LINE, "counts-window=10s")))
        .containsExactly("0 person 1", "10 person 0", "40 person 0");
  }

  @ParameterizedTest
  @CsvSource({"0, 1e12", "0, -1e12", "1900, 1e12", "1900, -1e12", "1900, 9000", "19900, 1e12"})
  void aWildTimestampNeitherClosesAWindowNorOpensOne(long at, double by) {
    Shoot shoot =
        walk(10, 20, t -> Math.min(400 + 50 * t, 600))
            .stampedBy(millis -> millis + (millis == at ? (long) by : 0));

    assertThat(rows(run("tracklet", shoot, LINE, "counts-window=10s")))
        .containsExactly("0 null 1", "10 null 0");
  }

  @ParameterizedTest
  @CsvSource({"look-ahead=0s", "look-ahead=2s"})
  void onAFrozenClockDwellGoesByTheFrameRate(String lookAhead) {
    Run run = run("tracklet", walk(10, 20, t -> 500).stampedBy(millis -> 0), ZONE, lookAhead);

    assertThat(run.placeEvents.get(1).dwellMillis()).isBetween(19_000L, 20_000L);
  }

  @Test
  void aNewZoneIsEnteredAndARemovedOneLeft() {
    List<Frame> frames = walk(10, 4, t -> 500).frames();

    Run run = Run.of("tracklet").send(frames.subList(0, 10));
    run.switchTo("tracklet", ZONE).send(frames.subList(10, 20));
    run.switchTo("tracklet", ZONE.replace("queue", "till")).send(frames.subList(20, 30));
    run.switchTo("tracklet").send(frames.subList(30, 40));

    assertThat(run.placeEvents)
        .map(event -> event.place() + " " + event.type())
        .containsExactly("queue ENTERED", "queue LEFT", "till ENTERED", "till LEFT");
    assertThat(run.counts)
        .map(count -> count.place() + count.in() + count.out())
        .containsExactly("queue11", "till11");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "door (1 2)                         | none                         | the line door needs two points",
        "door (1 2, 1 2)                    | none                         | the line door needs two points",
        "door (1 2 3)                       | none                         | the line door has an odd number",
        "door (0 0, 1e9 0)                  | none                         | the line door has a coordinate past the limit",
        "none                               | bow (0 0, 9 9, 9 0, 0 9)     | the zone bow crosses itself",
        "none                               | flat (0 0, 4 4, 9 9)         | the zone flat crosses itself, or has no area",
        "none                               | thin (5 5 0 9)               | the zone thin has no area",
        "a (0 0, 9 9)                       | a (0 0 9 9)                  | two places named a",
        "(0 0, 9 9)                         | none                         | needs a name",
        "a (0 0, 9 o); b (0 0, 9 9)         | none                         | a (0 0, 9 o)",
        "door                               | none                         | lines is door"
      })
  void aPlaceThatCannotWorkIsRefusedByName(String lines, String zones, String sentence) {
    assertThatThrownBy(() -> Tracker.of("tracklet", Map.of("lines", lines, "zones", zones)))
        .hasMessageContaining(sentence);
  }

  private static Shoot walk(double fps, double seconds, DoubleUnaryOperator foot) {
    return Shoot.of(
        1, fps, seconds, (t, picture) -> person(picture, "a", 700, foot.applyAsDouble(t)));
  }

  private static Shoot.Picture person(Shoot.Picture picture, String who, double x, double foot) {
    return picture.show(who, x, foot - 75, 60, 150);
  }

  private static Run run(String algorithm, Shoot shoot, String... options) {
    return Run.of(algorithm, options).send(shoot.frames()).end();
  }

  private static List<String> story(Run run) {
    return run.placeEvents.stream()
        .map(event -> event.direction() == null ? event.type().name() : event.direction().name())
        .toList();
  }

  private static List<String> rows(Run run) {
    return run.counts.stream()
        .map(count -> (count.start() - Shoot.START) / 1000 + " " + count.label() + " " + count.in())
        .toList();
  }
}
