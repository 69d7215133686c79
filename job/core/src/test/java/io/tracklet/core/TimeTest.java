package io.tracklet.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.testing.Actor;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.EverySeed;
import io.tracklet.core.testing.Footage;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Time comes from the timestamps where they can be believed, and else from the frame rate. */
class TimeTest {
  private static final long HOUR = 3_600_000;

  @EverySeed
  void carsKeepTheirIdsThroughStallsThatOnlyTheTimestampsShow(long seed) {
    Shoot shoot = Shoot.of(seed, 30, 16, t -> t % 1.9 < 1.35, TimeTest::cars);

    shoot.assertOneIdEach();
    shoot.assertOneIdEach("clock=timestamps");
    assertThat(shoot.track("clock=frames").events)
        .map(TrackEvent::frame)
        .isNotEqualTo(shoot.track().events.stream().map(TrackEvent::frame).toList());
  }

  @Test
  void aPublishedTrackerKeepsThemToo() {
    Shoot shoot = Shoot.of(1, 30, 16, t -> t % 4 < 2 || t % 4 > 2.5, TimeTest::cars);

    shoot.assertOneIdEach(Run.of("botsort").send(shoot.frames()), 0);
    assertThat(Run.of("botsort", "clock=frames").send(shoot.frames()).ids()).hasSizeGreaterThan(4);
  }

  @EverySeed
  void framesMayComeUnevenly(long seed) {
    Random random = new Random(seed);
    Shoot shoot =
        Shoot.of(
            seed,
            10,
            16,
            t -> t < 1 || Math.round(t * 10) % 4 == 0 || random.nextInt(3) == 0,
            TimeTest::cars);

    shoot.assertOneIdEach();
    shoot.withoutFps().assertOneIdEach();
  }

  @EverySeed
  void aCameraMayChangeItsRate(long seed) {
    Shoot shoot =
        Shoot.of(
            seed, 30, 16, t -> t < 6 || t > 14 || Math.round(t * 30) % 10 == 0, TimeTest::cars);

    shoot.assertOneIdEach();
    shoot.withoutFps().assertOneIdEach();
  }

  @EverySeed
  void customersAtACounterGetTheirOwnIdsOnASlowCameraThatStatesNoRate(long seed) {
    Shoot.of(
            seed,
            2,
            165,
            (t, p) -> {
              if (t % 55 < 18) {
                p.show((int) (t / 55), 800 + 8 * Math.sin(t), 500, 150, 400);
              }
            })
        .withoutFps()
        .assertOneIdEach();
  }

  @Test
  void recordsMayBeSecondsApart() {
    for (int seconds : new int[] {2, 3, 5}) {
      Shoot slow =
          Shoot.of(1, 1.0 / seconds, 40 * seconds, (t, p) -> p.show("guard", 800, 500, 60, 160));
      List<Frame> sparse =
          Footage.of(Actor.standing(0, 0)).frames(0, 1200L * seconds, 30L * seconds);

      slow.assertOneIdEach();
      slow.withoutFps().assertOneIdEach();
      assertThat(Run.of("tracklet").send(sparse).story()).containsExactly("1 STARTED");
    }
  }

  @EveryAlgorithm
  void buffersLastTheirTimeOnACameraThatStatesNoRate(String algorithm) {
    for (double fps : new double[] {0.2, 1, 5, 60}) {
      Shoot shoot =
          Shoot.of(
              1,
              fps,
              100,
              (t, p) -> {
                if (t <= 60) {
                  p.show("guard", 800, 500, 60, 160);
                }
              });
      Run run =
          Run.of(algorithm, "lost-buffer=20s", "max-misses=9999").send(shoot.withoutFps().frames());

      TrackEvent end = run.events.get(run.events.size() - 1);
      assertThat(end.type()).isEqualTo(TrackEvent.Type.ENDED);
      assertThat((end.timestamp() - Shoot.START) / 1000.0).isBetween(79.0, 81 + 1 / fps);
    }
  }

  @EveryAlgorithm
  void aLongStallEndsTracksOnceTheNextRecordBearsItOut(String algorithm) {
    Shoot shoot =
        Shoot.of(
            1,
            10,
            604,
            t -> t < 3 || t > 600,
            (t, p) -> {
              p.show(t < 3 ? "first" : "second", 800, 500, 60, 160);
              if (t > 3) {
                p.show("newcomer", 300, 500, 60, 160);
              }
            });

    shoot.assertOneIdEach(Run.of(algorithm).send(shoot.frames()), 0);
  }

  @EveryAlgorithm
  void aBadClockChangesNoTrack(String algorithm) {
    Random random = new Random(3);
    Map<String, LongUnaryOperator> clocks =
        Map.of(
            "jitter", millis -> millis + random.nextInt(31) - 15,
            "bursts", millis -> millis / 800 * 800 + millis % 800 / 30,
            "whole seconds", millis -> millis / 1000 * 1000,
            "frozen", millis -> 0,
            "frozen for a while", millis -> millis > 2000 && millis < 9000 ? 2000 : millis,
            "one stamp ahead", millis -> millis == 3000 ? millis + HOUR : millis,
            "one stamp behind", millis -> millis == 3000 ? -Shoot.START : millis,
            "set ahead", millis -> millis >= 3000 ? millis + HOUR : millis,
            "set back", millis -> millis >= 3000 ? millis - HOUR : millis,
            "read ten times as fast", millis -> millis / 10);
    for (int fps : new int[] {5, 30}) {
      Shoot shoot = Shoot.of(1, fps, 12, TimeTest::street);
      Run right = Run.of(algorithm).send(shoot.frames());
      clocks.forEach(
          (name, clock) -> {
            Run run = Run.of(algorithm).send(shoot.stampedBy(clock).frames());

            assertThat(run.story()).as("%s at %s fps", name, fps).isEqualTo(right.story());
            assertThat(matches(run)).as("%s at %s fps", name, fps).isEqualTo(matches(right));
          });
    }
  }

  @EveryAlgorithm
  void aVideoThatIsReadFasterThanItPlaysGivesTheSameBoxes(String algorithm) {
    Shoot shoot = Shoot.of(1, 25, 12, TimeTest::street);
    Random random = new Random(1);
    Shoot hurried = shoot.stampedBy(millis -> millis / 10 + random.nextInt(4));

    assertThat(Run.of(algorithm).send(hurried.frames()).boxes())
        .isEqualTo(Run.of(algorithm).send(shoot.frames()).boxes());
  }

  @EveryAlgorithm
  void aWildStampDoesNoHarmWhereNothingMoves(String algorithm) {
    Shoot shoot = Shoot.of(1, 10, 6, (t, p) -> p.show("guard", 800, 500, 60, 160));
    for (long at : new long[] {0, 100, 200, 3000}) {
      for (long off : new long[] {-HOUR, HOUR}) {
        Shoot wild = shoot.stampedBy(millis -> millis == at ? millis + off : millis);

        assertThat(Run.of(algorithm).send(wild.frames()).story())
            .as("%s ms off at %s", off, at)
            .containsExactly("1 STARTED");
        assertThat(Run.of(algorithm).send(wild.withoutFps().frames()).story())
            .containsExactly("1 STARTED");
      }
    }
  }

  @Property(seed = "12", tries = 30)
  void jitterChangesNoByteOfAPublishedTracker(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int fps,
      @ForAll @IntRange(max = 140) int jitter) {
    Shoot shoot = Shoot.of(seed, fps, 12, TimeTest::street);
    Random random = new Random(seed);
    Shoot jittered = shoot.stampedBy(millis -> millis + random.nextInt(2 * jitter + 1) - jitter);
    for (String algorithm : Tracker.algorithms().subList(1, Tracker.algorithms().size())) {
      assertThat(Run.of(algorithm, "look-ahead=1s").send(jittered.frames()).boxes())
          .isEqualTo(
              Run.of(algorithm, "look-ahead=1s", "clock=frames").send(shoot.frames()).boxes());
    }
  }

  @Test
  void theUserMaySayWhichClockToBelieve() {
    Shoot shoot =
        Shoot.of(
            1,
            10,
            30,
            (t, p) -> {
              if (t < 10 || t > 20) {
                p.show("guard", 800, 500, 60, 160);
              }
            });
    Shoot hurried = shoot.stampedBy(millis -> millis / 10);
    Shoot dragging = shoot.stampedBy(millis -> millis * 10);

    assertThat(hurried.track("lost-buffer=5s").ids()).hasSize(2);
    assertThat(hurried.track("lost-buffer=5s", "clock=timestamps").ids()).hasSize(1);
    assertThat(dragging.track("lost-buffer=20s").ids()).hasSize(2);
    assertThat(dragging.track("lost-buffer=20s", "clock=frames").ids()).hasSize(1);
  }

  @Test
  void theReorderBufferGoesByTheMeasuredRate() {
    List<Frame> frames = Shoot.of(1, 2, 40, TimeTest::street).withoutFps().frames();
    Run run =
        Run.of("tracklet", "reorder-buffer=1s")
            .send(frames.subList(0, 60))
            .send(frames.subList(61, 65));

    assertThat(run.frameNumbers()).endsWith(64L);
  }

  private static List<String> matches(Run run) {
    return run.boxes().stream().map(track -> track.id() + " " + track.detection()).toList();
  }

  private static void cars(double t, Shoot.Picture p) {
    for (int car = 0; car < 4; car++) {
      p.show(car, -50 + 430 * (t - 4 * car), 420, 140, 60);
    }
  }

  /** Three walkers, one of whom is hidden for a moment, and someone who stands. */
  private static void street(double t, Shoot.Picture p) {
    p.show("east", 100 + 70 * t, 300, 70, 170).show("west", 1500 - 60 * t, 520, 80, 190);
    p.show("guard", 1300, 150, 50, 120);
    if (t < 2.7 || t > 3.3) {
      p.show("hidden", 200 + 50 * t, 760, 90, 210);
    }
  }
}
