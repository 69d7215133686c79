package io.tracklet.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.testing.EverySeed;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Whom the default tracker waits for, and whom it does not. */
class WaitingTest {
  @EverySeed
  void aParkedCarKeepsItsIdThroughLongDropoutsWhileTrafficPasses(long seed) {
    Shoot.of(
            seed,
            5,
            600,
            (t, p) -> {
              double[] dropouts = {0, 4, 9, 18, 35, 2};
              if (t % 100 > dropouts[(int) (t / 100)]) {
                p.show("parked", 600, 400, 300, 160);
              }
              p.show((int) (t / 10), -120 + 300 * (t % 10), 620, 240, 110);
            })
        .assertOneIdEach();
  }

  @EverySeed
  void aParkedCarKeepsItsIdWhenItDrivesOff(long seed) {
    Shoot.of(
            seed,
            5,
            66,
            (t, p) -> p.show("car", 300 + 30 * Math.pow(Math.max(0, t - 60), 2), 500, 200, 100))
        .assertOneIdEach();
  }

  @Test
  void aBufferThatIsSetHoldsForAllTracks() {
    Shoot shoot =
        Shoot.of(
            1,
            5,
            140,
            (t, p) -> {
              if (t < 120 || t > 130) {
                p.show("parked", 600, 400, 300, 160);
              }
            });

    assertThat(shoot.track().ids()).hasSize(1);
    assertThat(shoot.track("lost-buffer=6s").ids()).hasSize(2);
  }

  @EverySeed
  void aLongBufferBridgesALongAbsenceOfAYoungTrack(long seed) {
    for (int[] speedAndAbsence : new int[][] {{0, 8}, {0, 50}, {60, 5}}) {
      int absence = speedAndAbsence[1];
      Shoot.of(
              seed,
              10,
              absence + 3,
              (t, p) -> {
                if (t < 1.5 || t > 1.5 + absence) {
                  p.show("walker", 200 + speedAndAbsence[0] * t, 500, 70, 180);
                }
              })
          .assertOneIdEach("lost-buffer=" + (absence + 5) + "s");
    }
  }

  @EverySeed
  void aWalkerKeepsTheirIdBehindAWallForSeconds(long seed) {
    Shoot.of(
            seed,
            10,
            10,
            (t, p) -> {
              if (t < 4 || t > 6) {
                p.show("walker", 200 + 100 * t, 500, 70, 180);
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void whoComesInWhereAnotherHasJustLeftGetsAnIdOfTheirOwn(long seed) {
    for (int side : new int[] {-1, 1}) {
      for (double wait : new double[] {0.4, 1, 2}) {
        Shoot.of(
                seed,
                15,
                9 + wait,
                (t, p) -> {
                  p.show("out", 800 + side * 200 * t, 500, 250, 110);
                  p.show("in", 800 + side * (850 - 200 * (t - 4.25 - wait)), 500, 250, 110);
                })
            .assertOneIdEach();
      }
    }
  }

  @EverySeed
  void soDoesSomeoneWithOtherLooksAtADoor(long seed) {
    Shoot.of(
            seed,
            15,
            15,
            (t, p) -> {
              p.looking(1, 0, 1, 0)
                  .show("out", t < 5 ? 1040 + 100 * t : 1540 + 32 * (t - 5), 600, 110, 320);
              p.looking(0, 1, 0, 1).show("in", 1620 - 65 * (t - 8.1), 635, 96, 250);
            })
        .assertOneIdEach();
  }

  @Test
  void inTheOpenOnlyLooksTellANewcomerFromOneWhoWasMissed() {
    for (boolean alike : new boolean[] {true, false}) {
      Shoot shoot =
          Shoot.of(
              1,
              15,
              8,
              (t, p) -> {
                if (t < 4) {
                  p.looking(1, 0, 1, 0).show("first", 800, 500, 110, 320);
                } else if (t > 4.5) {
                  p.looking(1, alike ? 0 : 9, 1, 0).show("second", 800, 500, 110, 320);
                }
              });

      assertThat(shoot.track().ids()).hasSize(alike ? 1 : 2);
    }
  }

  @EverySeed
  void theBorderIsLearnedAgainWhenThePictureShrinks(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            5,
            1000,
            (t, p) -> {
              double since = t % 20;
              p.show("out " + (int) (t / 20), 800 + 200 * since, 500, 250, 110);
              p.show("in " + (int) (t / 20), 1650 - 200 * (since - 5), 500, 250, 110);
            });
    Detections.Builder far = Detections.builder().add(3500, 1900, 200, 200, 0.9f);
    Run run =
        Run.of("tracklet").send(shoot.frames().get(0).toBuilder().detections(far.build()).build());
    run.send(shoot.frames().subList(1, shoot.frames().size()));

    assertThat(shoot.idsOf("in 1", run).keySet()).isEqualTo(shoot.idsOf("out 1", run).keySet());
    assertThat(shoot.idsOf("in 49", run).keySet())
        .isNotEmpty()
        .doesNotContainAnyElementsOf(shoot.idsOf("out 49", run).keySet());
  }

  @EverySeed
  void aWalkerWhoIsMissedNowAndThenIsReportedWheneverSeenAndSoonInBetween(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            30,
            5,
            (t, p) -> {
              if (Math.round(t * 30) % 10 != 9) {
                p.show("walker", 300 + 80 * t, 500, 60, 160);
              }
            });
    Run run = shoot.track();

    assertThat(shoot.idsOf("walker", run)).isEqualTo(Map.of(1L, 135));
    assertThat(run.in(9)).isEmpty();
    assertThat(run.in(139)).map(TrackedBox::kind).containsExactly(TrackedBox.Kind.PREDICTED);
    assertThat(shoot.track("report-covered=0").in(139)).isEmpty();
    assertThat(shoot.track("report-hidden=0").in(139)).isEmpty();
  }
}
