package io.tracklet.lab.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.lab.internal.evaluation.Entry.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Boxes here are 100 high and stand on one line, so an IoU is a ratio of lengths. */
class ScoresTest {
  private static final Offset<Double> ROUNDING = within(1e-9);

  private final List<Entry> labels = new ArrayList<>();
  private final List<Entry> results = new ArrayList<>();

  @Test
  void aTrackThatBreaksInTheMiddleHalvesAssociation() {
    for (int frame = 1; frame <= 10; frame++) {
      labels.add(box(frame, 1, 0, 100));
      results.add(box(frame, frame <= 5 ? 1 : 2, 0, 100));
    }
    Scores scores = score(labels, results);
    assertThat(scores.detA()).isCloseTo(100, ROUNDING);
    assertThat(scores.assA()).isCloseTo(50, ROUNDING);
    assertThat(scores.hota()).isCloseTo(100 * Math.sqrt(0.5), ROUNDING);
    assertThat(scores.mota()).isCloseTo(90, ROUNDING);
    assertThat(scores.idf1()).isCloseTo(50, ROUNDING);
    assertThat(counts(scores)).containsExactly(1L, 0L, 0L);
  }

  @Test
  void anOcclusionIsThreeFramesWithoutAMatchAndIsRecoveredByTheSameId() {
    int[] ids = {1, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 0};
    for (int frame = 1; frame <= ids.length; frame++) {
      labels.add(box(frame, 1, 0, 100));
      results.add(
          ids[frame - 1] == 0 ? box(frame, 9, 500, 100) : box(frame, ids[frame - 1], 0, 100));
    }
    assertThat(score(labels, results).recovered()).isCloseTo(75, ROUNDING);
  }

  @Test
  void aLooseBoxCountsAtTheThresholdsThatItReaches() {
    labels.add(box(1, 1, 0, 100));
    results.add(box(1, 1, 0, 60));
    assertThat(score(labels, results).hota()).isCloseTo(100.0 * 12 / 19, ROUNDING);
  }

  @Test
  void anOverlapOfExactlyOneHalfIsAMatch() {
    labels.addAll(List.of(box(1, 1, 0, 100), box(2, 1, 0, 100)));
    results.addAll(List.of(box(1, 1, 0, 50), box(2, 1, 0, 49.9)));
    Scores scores = score(labels, results);
    assertThat(counts(scores)).containsExactly(0L, 1L, 1L);
    assertThat(scores.idf1()).isCloseTo(50, ROUNDING);
  }

  @Test
  void aMatchHoldsAgainstABetterNewcomer() {
    labels.addAll(List.of(box(1, 1, 0, 100), box(2, 1, 0, 100)));
    results.addAll(List.of(box(1, 1, 0, 100), box(2, 1, 0, 60), box(2, 2, 0, 100)));
    assertThat(counts(score(labels, results))).containsExactly(0L, 1L, 0L);
  }

  @Test
  void aMissEndsThatHoldButTheSwitchAcrossItCounts() {
    labels.addAll(List.of(box(1, 1, 0, 100), box(2, 1, 0, 100), box(3, 1, 0, 100)));
    results.addAll(List.of(box(1, 1, 0, 100), box(3, 1, 0, 60), box(3, 2, 0, 100)));
    assertThat(counts(score(labels, results))).as("no results at all").containsExactly(0L, 1L, 1L);
    results.add(box(2, 9, 500, 100));
    assertThat(counts(score(labels, results))).containsExactly(1L, 2L, 1L);
  }

  @Test
  void aResultOnADistractorIsRemovedAndOneOnAnIgnoredLabelIsFalse() {
    labels.add(box(1, 1, 0, 100));
    labels.add(new Entry(1, 2, 10, 0, 100, 100, Role.DISTRACTOR, 0));
    labels.add(new Entry(1, 3, 200, 0, 100, 100, Role.DISTRACTOR, 0));
    labels.add(new Entry(1, 4, 400, 0, 100, 100, Role.IGNORED, 0));
    results.addAll(List.of(box(1, 1, 0, 100), box(1, 2, 200, 100), box(1, 3, 400, 100)));
    assertThat(counts(score(labels, results))).containsExactly(0L, 1L, 0L);
  }

  @Test
  void noResultsScoreZero() {
    labels.add(box(1, 1, 0, 100));
    Scores scores = score(labels, results);
    assertThat(List.of(scores.hota(), scores.assA(), scores.mota(), scores.idf1()))
        .containsOnly(0d);
    assertThat(counts(scores)).containsExactly(0L, 0L, 1L);
  }

  @Property(tries = 50, seed = "1")
  void theLabelsThemselvesScoreFullMarks(@ForAll long seed) {
    List<Entry> truth = crowd(new Random(seed));
    Scores scores = score(truth, truth);
    assertThat(List.of(scores.hota(), scores.mota(), scores.idf1())).containsOnly(100d);
  }

  @Property(tries = 50, seed = "2")
  void neitherTheOrderOfRowsNorTheChoiceOfIdsMatters(@ForAll long seed) {
    Random random = new Random(seed);
    List<Entry> truth = crowd(random);
    List<Entry> tracks = crowd(random);
    List<Entry> renamed = new ArrayList<>();
    tracks.forEach(e -> renamed.add(box(e.frame(), Long.MAX_VALUE - e.id(), e.left(), e.width())));
    Collections.shuffle(renamed, random);
    assertThat(columns(score(truth, renamed))).isEqualTo(columns(score(truth, tracks)));
  }

  @Property(tries = 50, seed = "3")
  void hotaAndIdf1AreSymmetric(@ForAll long seed) {
    Random random = new Random(seed);
    List<Entry> one = crowd(random);
    List<Entry> other = crowd(random);
    assertThat(score(one, other).hota()).isCloseTo(score(other, one).hota(), ROUNDING);
    assertThat(score(one, other).idf1()).isCloseTo(score(other, one).idf1(), ROUNDING);
  }

  @Property(tries = 50, seed = "4")
  void combiningSequencesEqualsLayingThemEndToEnd(@ForAll long seed) {
    Random random = new Random(seed);
    List<Entry> truth = crowd(random);
    List<Entry> tracks = crowd(random);
    List<Entry> laterTruth = later(crowd(random));
    List<Entry> laterTracks = later(crowd(random));
    Scores combined = Scores.combine(List.of(score(truth, tracks), score(laterTruth, laterTracks)));
    truth.addAll(laterTruth);
    tracks.addAll(laterTracks);
    assertThat(columns(combined)).isEqualTo(columns(score(truth, tracks)));
  }

  private static List<Entry> crowd(Random random) {
    List<Entry> boxes = new ArrayList<>(List.of(box(0, 0, 0, 100)));
    for (int frame = 1; frame <= 20; frame++) {
      for (int id = 0; id < 6; id++) {
        if (random.nextInt(4) > 0) {
          boxes.add(box(frame, id, 40 * id + random.nextDouble(60), random.nextDouble(40, 120)));
        }
      }
    }
    return boxes;
  }

  private static List<Entry> later(List<Entry> boxes) {
    return boxes.stream().map(e -> box(e.frame() + 99, e.id() + 99, e.left(), e.width())).toList();
  }

  private static Entry box(long frame, long id, double left, double width) {
    return new Entry(frame, id, left, 0, width, 100, Role.COUNTED, 0);
  }

  private static Scores score(List<Entry> truth, List<Entry> tracks) {
    return new Scores(new Overlaps(new Boxes("truth", truth), new Boxes("tracks", tracks)));
  }

  /** IDSW, FP and FN. */
  private static List<Long> counts(Scores scores) {
    return List.of(scores.idSwitches(), scores.falsePositives(), scores.falseNegatives());
  }

  private static List<String> columns(Scores scores) {
    return Stream.of(Metric.values()).map(metric -> metric.of(scores).toString()).toList();
  }
}
