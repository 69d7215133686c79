package io.tracklet.core;

import static io.tracklet.core.testing.Shoot.NOBODY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.testing.EverySeed;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What starts a track of the default tracker, and what does not. */
class StartsTest {
  @EverySeed
  void steadyLowScoresStartTracks(long seed) {
    for (int fps : new int[] {5, 30}) {
      Shoot.of(seed, fps, 8, (t, p) -> walkers(t, p.scoring(0.3, 0.55))).assertOneIdEach();
      Shoot.of(seed, fps, 14, (t, p) -> walkers(t, p.scoring(0.2, 0.3))).assertOneIdEach();
    }
  }

  @EverySeed
  void aFaintWalkerIsTrackedBesideSureOnes(long seed) {
    Shoot.of(
            seed,
            10,
            14,
            (t, p) -> walkers(t, p).scoring(0.32, 0.45).show("far", 300 + 15 * t, 150, 24, 60))
        .assertOneIdEach();
  }

  @EverySeed
  void scoresMayBePercentagesOrGoBelowZero(long seed) {
    Shoot.of(seed, 10, 8, (t, p) -> ghost(walkers(t, p.scoring(70, 95)).scoring(10, 35)))
        .assertOneIdEach();
    Shoot.of(seed, 10, 8, (t, p) -> ghost(walkers(t, p.scoring(0.1, 2)).scoring(-1, -0.5)))
        .assertOneIdEach();
  }

  @EverySeed
  void ghostsOfOneFrameStartNoTrack(long seed) {
    for (int fps : new int[] {5, 10, 30}) {
      Shoot.of(
              seed,
              fps,
              20,
              (t, p) -> {
                walkers(t, p);
                if (t > 0 && t % 1 == 0) {
                  ghost(p.scoring(0.65, 0.8));
                }
              })
          .assertOneIdEach();
    }
  }

  @EverySeed
  void anHourOfAnEmptyYardStartsNoTrackAndTheWalkerAfterItOne(long seed) {
    Shoot.of(
            seed,
            5,
            3606,
            (t, p) -> {
              Random moth = new Random(31 * seed + 7919 * (long) (t / 4));
              if (t >= 3600) {
                p.show("walker", 200 + 90 * (t - 3600), 500, 60, 160);
              } else if (t % 4 < 0.8 * moth.nextDouble()) {
                p.scoring(0.1, 0.35)
                    .show(NOBODY, 50 + moth.nextInt(1500), 80 + moth.nextInt(700), 50, 120);
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void aCameraRecoversWhenItsDetectorIsReplaced(long seed) {
    for (double[] scales : new double[][] {{1, 0.45}, {0.45, 1}, {100, 1}, {1, 100}}) {
      Shoot shoot =
          Shoot.of(
              seed,
              10,
              150,
              (t, p) -> {
                double scale = scales[t < 60 ? 0 : 1];
                int walker = (int) (t / 10);
                p.scoring(0.8 * scale, 0.94 * scale)
                    .show(walker, 200 + 110 * (t % 10), 500, 60, 160);
                if (t > 120 && t % 1 == 0) {
                  ghost(p.scoring(0.3 * scale, 0.6 * scale));
                }
              });
      Run run = shoot.track();

      for (int walker = 8; walker < 15; walker++) {
        assertThat(shoot.idsOf(String.valueOf(walker), run).values())
            .singleElement()
            .matches(frames -> frames > 95);
      }
      assertThat(shoot.idsOf(NOBODY, run)).isEmpty();
    }
  }

  @EverySeed
  void aScaleThatLetsNothingBeTrackedIsGivenUp(long seed) {
    Shoot.of(
            seed,
            10,
            150,
            (t, p) -> {
              if (t < 20) {
                p.show("before", 400, 500, 60, 160);
              } else if (t > 30) {
                p.scoring(0.21, 0.25).show("after", 900, 500, 60, 160);
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void aScaleOutlastsAnEmptySpell(long seed) {
    Shoot.of(
            seed,
            10,
            200,
            (t, p) -> {
              if (t < 20) {
                walkers(t, p.scoring(80, 94));
              } else if (t % 1 == 0) {
                ghost(p.scoring(10, 35));
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void oneWildScoreCostsOnlyItself(long seed) {
    for (double wild : new double[] {1e6, -1e6}) {
      for (double at : new double[] {0, 3}) {
        Shoot shoot =
            Shoot.of(
                seed,
                10,
                12,
                (t, p) -> {
                  walkers(t, p);
                  if (t == at) {
                    ghost(p.scoring(wild, wild));
                  }
                });

        shoot.assertOneIdEach(shoot.track(), 1);
      }
    }
  }

  @EverySeed
  void twoWhoWalkCloseAreTwo(long seed) {
    for (double later : new double[] {0, 0.25}) {
      Shoot.of(
              seed,
              20,
              8,
              (t, p) -> {
                if (t > 0.4) {
                  p.show("front", 400 + 100 * t, 500, 76, 200);
                }
                if (t > 0.4 + later) {
                  p.show("back", 383 + 100 * t, 489, 74, 195);
                }
              })
          .assertOneIdEach();
    }
  }

  @EverySeed
  void aRiderAndABicycleAreTwo(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            25,
            5,
            (t, p) -> {
              p.as("person").show("rider", 200 + 190 * t, 400, 86, 164);
              p.as("bicycle").show("bicycle", 200 + 190 * t, 440, 136, 126);
            });

    shoot.assertOneIdEach();
    shoot.assertOneIdEach("labels=vote");
  }

  @EverySeed
  void withVotesAVanIsOneTrackUnderTwoLabelsInTurnOrAtOnce(long seed) {
    Shoot.of(
            seed,
            25,
            5,
            (t, p) ->
                p.as(p.random.nextBoolean() ? "car" : "truck")
                    .show("van", 200 + 220 * t, 400, 210, 116))
        .assertOneIdEach("labels=vote");
    Shoot.of(
            seed,
            25,
            5,
            (t, p) -> {
              p.jittering(0.004)
                  .as("car")
                  .scoring(0.6, 0.8)
                  .show("van", 200 + 220 * t, 400, 210, 116);
              p.as("truck").scoring(0.5, 0.7).show("van", 200 + 220 * t, 400, 210, 116);
            })
        .assertOneIdEach("labels=vote");
  }

  @EverySeed
  void anObjectOfThreeFramesIsReported(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            30,
            4 / 30.0,
            (t, p) -> {
              if (t > 0) {
                p.show("brief", 400, 400, 60, 160);
              }
            });

    assertThat(shoot.track().in(3)).hasSize(1);
  }

  @Test
  void aThresholdThatIsSetIsOnTheScoresAsSent() {
    Shoot faint = Shoot.of(1, 10, 20, (t, p) -> walkers(t, p.scoring(0.4, 0.5)));
    Shoot mixed =
        Shoot.of(
            1, 10, 1, (t, p) -> walkers(t, p).scoring(0.25, 0.25).show("far", 300, 150, 24, 60));

    assertThat(faint.track("start-score=0.55").ids()).isEmpty();
    assertThat(faint.track("high-score=0.55").ids()).isEmpty();
    assertThat(faint.track("low-score=0.55").ids()).isEmpty();
    assertThat(mixed.track().ids()).hasSize(3);
    assertThat(mixed.track("start-score=0.25").in(1)).hasSize(4);
    assertThat(mixed.track("high-score=0.2").in(1)).hasSize(4);
    assertThat(mixed.track("high-score=0.25").ids()).hasSize(3);
  }

  @Test
  void hitsThatAreSetConfirmATrack() {
    Shoot shoot = Shoot.of(1, 10, 2, (t, p) -> walkers(t, p));

    assertThat(shoot.track("confirm-hits=5", "warm-up=0").events)
        .map(TrackEvent::frame)
        .containsOnly(4L);
    assertThat(shoot.track("confirm-hits=5", "warm-up=0", "report-tentative=true").events)
        .map(TrackEvent::frame)
        .containsOnly(0L);
  }

  private static Shoot.Picture walkers(double t, Shoot.Picture p) {
    for (int walker = 0; walker < 3; walker++) {
      p.show(walker, 100 + 280 * walker + 40 * t, 740, 54, 140);
    }
    return p;
  }

  /** Somewhere else each time. */
  private static void ghost(Shoot.Picture p) {
    double height = 60 + p.random.nextInt(120);
    p.show(
        NOBODY,
        60 + p.random.nextInt(1480),
        100 + p.random.nextInt(350),
        height * (0.3 + p.random.nextDouble()),
        height);
  }
}
