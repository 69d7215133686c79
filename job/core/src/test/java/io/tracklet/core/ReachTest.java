package io.tracklet.core;

import static io.tracklet.core.testing.Shoot.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.EverySeed;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import org.junit.jupiter.api.Test;

/** The default tracker on objects that move in other ways than people at 30 frames a second. */
class ReachTest {
  @EverySeed
  void aBallInFlightIsOneTrack(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            30,
            1.8,
            (t, p) ->
                p.jittering(0.04).show("ball", 80 + 780 * t, 800 - 820 * t + 440 * t * t, 13, 13));

    shoot.assertOneIdEach(shoot.track(), 1);
  }

  @EverySeed
  void aBallKeepsItsIdWhenItIsKicked(long seed) {
    Shoot.of(
            seed,
            25,
            4,
            (t, p) ->
                p.jittering(0.04).show("ball", 1400 - 700 * Math.max(0, t - 2.5), 600, 18, 18))
        .assertOneIdEach();
  }

  @EverySeed
  void aBallKeepsItsIdWhenItBounces(long seed) {
    Shoot shoot =
        Shoot.of(
            seed,
            30,
            4,
            (t, p) ->
                p.jittering(0.04)
                    .show("ball", 80 + 350 * t, 800 - 900 * (t % 1) * (1 - t % 1), 20, 20));

    shoot.assertOneIdEach(shoot.track(), 1);
  }

  @EverySeed
  void carsThatOutrunTheirBoxesAreOneTrackEach(long seed) {
    for (int fps : new int[] {2, 5, 10}) {
      Shoot shoot =
          Shoot.of(
              seed,
              fps,
              28,
              (t, p) -> {
                for (int car = 0; car < 6; car++) {
                  p.show(car, WIDTH + 70 - 430 * (t - 4.6 * car), 420 + 7 * (car % 2), 140, 60);
                }
              });

      shoot.assertOneIdEach(shoot.track(), fps == 2 ? 2 : 0);
    }
  }

  @EverySeed
  void carsMayDriveUpThePicture(long seed) {
    Shoot.of(
            seed,
            5,
            20,
            (t, p) -> {
              for (int car = 0; car < 4; car++) {
                p.show(car, 700 + 8 * car, 980 - 280 * (t - 4.7 * car), 80, 150);
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void likeCansOnAFastBeltAreOneTrackEach(long seed) {
    Shoot across =
        Shoot.of(
            seed,
            30,
            5.5,
            (t, p) -> {
              for (int can = 0; can < 18; can++) {
                p.show(can, -28 + 560 * t - 76 * can, 400, 56, 56);
              }
            });
    Shoot down =
        Shoot.of(
            seed,
            30,
            5.5,
            (t, p) -> {
              for (int can = 0; can < 18; can++) {
                p.show(can, 400, -28 + 480 * t - 76 * can, 56, 56);
              }
            });

    across.assertOneIdEach();
    down.assertOneIdEach();
  }

  @EverySeed
  void loavesOnASlowBeltAreCountedOnceThoughEachIsMissedForASecond(long seed) {
    Shoot.of(
            seed,
            10,
            26,
            (t, p) -> {
              for (int loaf = 0; loaf < 10; loaf++) {
                if ((int) t != 3 + 2 * loaf) {
                  p.show(loaf, 100 + 62 * loaf + 22 * t, 300 + 100 * (loaf % 2), 104, 76);
                }
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void aCarKeepsItsIdBehindABus(long seed) {
    Shoot.of(
            seed,
            30,
            5,
            (t, p) -> {
              p.as("bus").show("bus", 1400 - 240 * t, 450, 400, 190);
              if (Math.abs(t - 2.5) > 0.3) {
                p.as("car").show("car", 200 + 240 * t, 420, 120, 56);
              }
            })
        .assertOneIdEach();
  }

  @EverySeed
  void aBoatThatTurnsRoundIsOneTrack(long seed) {
    Shoot.of(
            seed,
            30,
            5,
            (t, p) -> {
              double along = Math.abs(Math.cos(Math.PI * t / 5));
              double abeam = Math.abs(Math.sin(Math.PI * t / 5));
              p.show("boat", 500 + 35 * t, 400, 220 * along + 34 * abeam, 220 * abeam + 34 * along);
            })
        .assertOneIdEach();
  }

  @EverySeed
  void peopleKeepTheirIdsThroughAPanThatNoWarpTellsOf(long seed) {
    Shoot shoot = Shoot.of(seed, 5, 7, (t, p) -> group(p, 330 * turned(t), 1));

    shoot.assertOneIdEach();
    assertThat(shoot.track("camera-motion=off").ids()).hasSizeGreaterThan(4);
  }

  @EverySeed
  void peopleKeepTheirIdsThroughAPanAndZoomThatAWarpTellsOf(long seed) {
    Shoot.of(
            seed,
            5,
            7,
            (t, p) -> {
              double before = turned(t - 0.2);
              double zoom = (1 + turned(t)) / (1 + before);
              group(p, -900 * turned(t), 1 + turned(t));
              p.warp(zoom, 0, 900 * (zoom * before - turned(t)), 0, zoom, 0);
            })
        .assertOneIdEach();
  }

  @EverySeed
  void theBoxOfAnOncomingCarIsReportedWhereItIs(long seed) {
    for (int fps : new int[] {5, 10, 30}) {
      Shoot shoot =
          Shoot.of(
              seed,
              fps,
              4,
              (t, p) -> {
                double metre = 900 / (62 - 13.5 * t);
                p.scoring(0.7, 0.9)
                    .show("car", 800 - 2.2 * metre, 250 + 3 * metre, 1.9 * metre, 1.5 * metre);
              });
      Run run = shoot.track();

      shoot.assertOneIdEach(run, 0);
      for (TrackedFrame frame : run.frames) {
        Detections sent = shoot.frames().get((int) frame.frame()).detections();
        assertThat(frame.tracks()).allMatch(track -> iou(track.box(), sent) > 0.8);
      }
    }
  }

  @EverySeed
  void whatWasLearnedOfSlowObjectsGivesWayToFastOnes(long seed) {
    Shoot.of(
            seed,
            10,
            150,
            (t, p) -> {
              if (t < 120) {
                p.jittering(0.002).show("crate", 300 + t, 700, 200, 160);
              }
              for (int car = 0; car < 6; car++) {
                p.jittering(0.03).show(car, -80 + 430 * (t - 121 - 4.6 * car), 420, 140, 60);
              }
            })
        .assertOneIdEach();
  }

  @Test
  void unitCoordinatesGiveTheTracksThatPixelsDo() {
    Shoot shoot = Shoot.of(1, 5, 7, (t, p) -> group(p, 330 * turned(t) + 20 * t, 1));
    Run units = Run.of("tracklet");
    for (Frame frame : shoot.frames()) {
      Detections all = frame.detections();
      Detections.Builder small = Detections.builder();
      for (int i = 0; i < all.size(); i++) {
        small.add(
            all.left(i) / 2048,
            all.top(i) / 2048,
            all.width(i) / 2048,
            all.height(i) / 2048,
            all.score(i));
      }
      units.send(frame.toBuilder().detections(small.build()).build());
    }

    assertThat(units.boxes().stream().map(track -> track.box().left() * 2048))
        .containsExactlyElementsOf(
            shoot.track().boxes().stream().map(track -> track.box().left()).toList());
  }

  /** From 0 to 1, between 3 and 3.6 seconds. */
  private static double turned(double t) {
    return Math.max(0, Math.min(1, (t - 3) / 0.6));
  }

  private static void group(Shoot.Picture p, double shift, double zoom) {
    double[][] people = {{560, 300, 160}, {740, 330, 190}, {900, 270, 140}, {1110, 310, 175}};
    for (int i = 0; i < people.length; i++) {
      double height = zoom * people[i][2];
      p.show(i, zoom * people[i][0] + shift, zoom * people[i][1], 0.4 * height, height);
    }
  }

  private static double iou(Box box, Detections sent) {
    double across =
        Math.min(box.left() + box.width(), sent.left(0) + sent.width(0))
            - Math.max(box.left(), sent.left(0));
    double down =
        Math.min(box.top() + box.height(), sent.top(0) + sent.height(0))
            - Math.max(box.top(), sent.top(0));
    double shared = Math.max(0, across) * Math.max(0, down);
    return shared / (box.width() * box.height() + sent.width(0) * sent.height(0) - shared);
  }
}
