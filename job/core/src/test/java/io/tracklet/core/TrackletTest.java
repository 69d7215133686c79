package io.tracklet.core;

import static io.tracklet.core.testing.Actor.moving;
import static io.tracklet.core.testing.Actor.standing;
import static io.tracklet.core.testing.Actor.walker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.testing.Actor;
import io.tracklet.core.testing.Footage;
import io.tracklet.core.testing.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackletTest {
  private static final String TRACKLET = "tracklet";

  @Test
  void aSecondBoxOnATrackedObjectStartsNoTrackUnlessItsLabelDiffers() {
    Actor person = standing(0, 0).labelled("person");

    Footage doubled = Footage.of(person, standing(5, 0).labelled("person").during(10, 20));
    Footage mounted = Footage.of(person, standing(5, 0).labelled("bicycle").during(10, 20));

    assertThat(Run.of(TRACKLET).send(doubled.frames(1, 20)).ids()).hasSize(1);
    assertThat(Run.of(TRACKLET).send(mounted.frames(1, 20)).ids()).hasSize(2);
  }

  @Test
  void aTrackIsBrieflyPredictedBehindAnotherButNotInTheOpen() {
    Footage footage =
        Footage.of(
            moving(frame -> new Box(50, -20, 90, 200)),
            walker(0, 0).during(1, 30),
            walker(500, 0).during(1, 30));

    Run run = Run.of(TRACKLET).send(footage.frames(1, 40));

    assertThat(run.in(38))
        .map(TrackedBox::id, TrackedBox::kind)
        .containsExactly(tuple(1L, TrackedBox.Kind.OBSERVED), tuple(2L, TrackedBox.Kind.PREDICTED));
    assertThat(run.in(39)).hasSize(1);
  }

  @Test
  void looksDecideBetweenTwoWhoChangedPlacesOutOfSight() {
    Footage footage =
        Footage.of(
            standing(0, 0).hidden(41, 80).at(new Box(10, 0, 40, 100), 81, 90),
            standing(10, 0).hidden(41, 80).at(new Box(0, 0, 40, 100), 81, 90));
    List<Frame> frames = footage.frames(1, 90);
    List<Frame> blind = frames.stream().map(TrackletTest::withoutEmbeddings).toList();

    assertThat(Run.of(TRACKLET).send(blind).in(90))
        .map(TrackedBox::detection)
        .containsExactly(1, 0);
    assertThat(Run.of(TRACKLET).send(frames).in(90))
        .map(TrackedBox::detection)
        .containsExactly(0, 1);
  }

  @Test
  void someoneWhoHasStayedLongIsRecoveredByPlaceAndAPasserByIsNot() {
    for (int stay : new int[] {30, 3000}) {
      Actor actor = standing(0, 0).hidden(stay, stay + 60).at(new Box(80, 0, 40, 100), stay, 9999);

      Run run = Run.of(TRACKLET).send(Footage.of(actor).frames(1, stay + 70));

      assertThat(run.ids()).hasSize(stay == 30 ? 2 : 1);
    }
  }

  @Test
  void aDetectionWithALowScoreMovesItsTrackLess() {
    Box off = new Box(8, 0, 40, 100);
    Actor sure = standing(0, 0).at(off, 20, 20);
    Actor unsure = standing(0, 0).at(off, 20, 20).scoring(0.5f, 20, 20);

    assertThat(leftIn20(unsure)).isPositive().isLessThan(leftIn20(sure) / 2);
  }

  private static float leftIn20(Actor actor) {
    return Run.of(TRACKLET).send(Footage.of(actor).frames(1, 20)).in(20).get(0).box().left();
  }

  private static Frame withoutEmbeddings(Frame frame) {
    return frame.toBuilder().detections(frame.detections().withEmbeddings(new float[0][])).build();
  }
}
