package io.tracklet.core;

import static io.tracklet.core.model.DeadLetter.Reason.CLOCK_MISMATCH;
import static io.tracklet.core.model.DeadLetter.Reason.LABEL_FLICKER;
import static io.tracklet.core.model.DeadLetter.Reason.LOW_SCORES;
import static io.tracklet.core.model.DeadLetter.Reason.NO_EMBEDDINGS;
import static io.tracklet.core.model.DeadLetter.Reason.NO_KEY;
import static io.tracklet.core.model.DeadLetter.Reason.NO_SCORES;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.testing.EveryAlgorithm;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.Shoot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final Shoot.Script WALKER =
      (t, picture) -> picture.show("a", 300 + 60 * t, 400, 60, 150);

  @EveryAlgorithm
  void steadyLowScoresAreToldOnceWithinSeconds(String algorithm) {
    for (double fps : new double[] {2, 5, 30}) {
      Shoot shoot = Shoot.of(1, fps, 4, (t, picture) -> WALKER.play(t, picture.scoring(0.3, 0.4)));

      assertThat(
              told(
                  Run.of(algorithm, "high-score=0.6")
                      .send(shoot.frames())
                      .send(shoot.frames().get(0)),
                  LOW_SCORES))
          .singleElement()
          .asString()
          .contains("camera set", "up to 0.3", "tracklet.tracker.high-score");
    }
  }

  @EveryAlgorithm
  void anEmptyYardsNoiseAndAFaintThingBesideTracksAreNoMistakes(String algorithm) {
    Shoot yard =
        Shoot.of(
            1,
            10,
            60,
            (t, picture) ->
                picture
                    .scoring(0.1, 0.25)
                    .show(
                        Shoot.NOBODY,
                        1600 * picture.random.nextDouble(),
                        900 * picture.random.nextDouble(),
                        50,
                        100));
    Shoot street =
        Shoot.of(
            1,
            10,
            20,
            (t, picture) -> {
              if (t < 15) {
                WALKER.play(t, picture);
              }
              picture.scoring(0.05, 0.1).show(Shoot.NOBODY, 50, 100, 40, 80);
            });

    assertQuiet(Run.of(algorithm).send(yard.frames()));
    assertQuiet(Run.of(algorithm).send(street.frames()));
  }

  @EveryAlgorithm
  void twoLabelsOnOneObjectAreToldUnlessTheyVote(String algorithm) {
    for (double fps : new double[] {5, 30}) {
      Shoot inTurn =
          Shoot.of(
              1,
              fps,
              8,
              (t, picture) ->
                  WALKER.play(t, picture.as(picture.random.nextInt(4) == 0 ? "truck" : "car")));
      Shoot atOnce =
          Shoot.of(
              1,
              fps,
              4,
              (t, picture) ->
                  Stream.of("car", "truck").forEach(label -> WALKER.play(t, picture.as(label))));

      for (Shoot shoot : List.of(inTurn, atOnce)) {
        assertThat(told(Run.of(algorithm).send(shoot.frames()), LABEL_FLICKER))
            .singleElement()
            .asString()
            .contains("car", "truck", "labels=vote");
        assertQuiet(Run.of(algorithm, "labels=vote").send(shoot.frames()));
      }
    }
  }

  @EveryAlgorithm
  void aRiderAndABicycleAreTwoObjects(String algorithm) {
    Shoot shoot =
        Shoot.of(
            1,
            10,
            10,
            (t, picture) ->
                picture
                    .as("person")
                    .show("a", 300 + 99 * t, 400, 60, 150)
                    .as("bicycle")
                    .show("b", 300 + 99 * t, 440, 90, 100));

    assertQuiet(Run.of(algorithm).send(shoot.frames()));
  }

  @EveryAlgorithm
  void aWrongUnitOrRateIsTold(String algorithm) {
    Shoot shoot = Shoot.of(1, 10, 6, WALKER);
    for (Shoot wrong :
        List.of(
            shoot.withoutFps().stampedBy(millis -> millis / 1000 - Shoot.START),
            shoot.withoutFps().stampedBy(millis -> millis * 1000 - Shoot.START),
            shoot.stampedBy(millis -> 3 * millis),
            shoot.stampedBy(millis -> 0))) {
      assertThat(told(Run.of(algorithm).send(wrong.frames()), CLOCK_MISMATCH))
          .singleElement()
          .asString()
          .contains("timestamp-unit", "tracklet.tracker.fps");
      assertQuiet(Run.of(algorithm, "clock=frames").send(wrong.frames()));
    }
  }

  @Test
  void jitterBurstsAStallAWildStampAndASlowCameraAreNoMistakes() {
    Random random = new Random(1);
    for (LongUnaryOperator clock :
        List.<LongUnaryOperator>of(
            millis -> millis + random.nextInt(300),
            millis -> millis / 2000 * 2000,
            millis -> millis + (millis > 5000 ? 60_000 : 0),
            millis -> millis == 5000 ? 1_000_000_000 : millis)) {
      assertQuiet(Run.of("tracklet").send(Shoot.of(1, 30, 15, WALKER).stampedBy(clock).frames()));
    }
    assertQuiet(Run.of("tracklet").send(Shoot.of(1, 1, 40, WALKER).withoutFps().frames()));
  }

  @Test
  void recordsThroughSeveralPartitionsAreToldOnceAndLateFramesNameTheKey() {
    List<Frame> frames =
        new ArrayList<>(noted(frame -> Map.of(Notes.PARTITION, "" + frame.number() % 3)));
    Collections.swap(frames, 10, 11);

    Run run = Run.of("tracklet").send(frames);

    assertThat(told(run, NO_KEY)).singleElement().asString().contains("several partitions");
    assertThat(told(run, DeadLetter.Reason.LATE_FRAME))
        .singleElement()
        .asString()
        .contains("key")
        .doesNotContain("reorder");
    assertQuiet(
        Run.of("tracklet")
            .send(noted(frame -> Map.of(Notes.PARTITION, frame.number() < 9 ? "0" : "4"))));
  }

  @Test
  void anUnreadNumberIsToldOnceForEachStart() {
    List<Frame> frames = noted(frame -> Map.of(Notes.UNREAD, "/p"));

    assertThat(told(Run.of("tracklet").send(frames).end().send(frames), NO_SCORES))
        .hasSize(2)
        .allMatch(message -> message.endsWith("fields.score=/p"));
  }

  private static List<Frame> noted(Function<Frame, Map<String, String>> notes) {
    return Shoot.of(1, 10, 3, WALKER).frames().stream()
        .map(
            frame -> frame.toBuilder().origin(Origin.UNKNOWN.withNotes(notes.apply(frame))).build())
        .toList();
  }

  private static List<String> told(Run run, DeadLetter.Reason reason) {
    return run.deadLetters.stream()
        .filter(letter -> letter.reason() == reason)
        .map(DeadLetter::message)
        .toList();
  }

  private static void assertQuiet(Run run) {
    assertThat(run.deadLetters).allMatch(letter -> letter.reason() == NO_EMBEDDINGS);
  }
}
