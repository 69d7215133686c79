package io.tracklet.lab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Looks for each advertised effect in the output alone. */
class SceneTest {
  private static final SceneSettings SETTINGS =
      SceneSettings.DEFAULT.withFrames(2400).withDimensions(64);
  private static final List<Shot> SHOTS = play(SETTINGS);

  /** A label, and the detection that fits it best if one fits well. */
  private record Seen(Label label, Detections detections, int index) {
    boolean isFound() {
      return index >= 0;
    }

    float[] embedding() {
      return detections.embedding(index);
    }
  }

  private static final List<Seen> SEEN = SHOTS.stream().flatMap(SceneTest::see).toList();

  @Test
  void peopleEnterAndLeaveAtTheSides() {
    Map<Long, Label> before = byId(SHOTS.get(0));
    List<Label> entering = new ArrayList<>();
    List<Label> leaving = new ArrayList<>();
    for (Shot shot : SHOTS) {
      Map<Long, Label> now = byId(shot);
      for (Label label : now.values()) {
        if (before.remove(label.id()) == null) {
          entering.add(label);
        }
      }
      leaving.addAll(before.values());
      before = now;
    }
    Predicate<Label> atASide = l -> l.box().left() < 0 || l.box().left() + l.box().width() > 1920;
    assertThat(entering).hasSizeGreaterThan(5).allMatch(atASide);
    assertThat(leaving).hasSizeGreaterThan(5).allMatch(atASide);
  }

  @Test
  void peoplePassThroughEachOthersBoxes() {
    Map<List<Long>, Set<Boolean>> sides = new HashMap<>();
    for (Shot shot : SHOTS) {
      for (Label a : shot.labels()) {
        for (Label b : shot.labels()) {
          if (a.id() < b.id() && iou(a.box(), b.box()) > 0.2) {
            sides
                .computeIfAbsent(List.of(a.id(), b.id()), pair -> new HashSet<>())
                .add(a.box().left() < b.box().left());
          }
        }
      }
    }
    assertThat(sides.values()).filteredOn(seen -> seen.size() == 2).hasSizeGreaterThan(5);
  }

  @Test
  void occlusionLowersTheScoreAndThenHidesThePerson() {
    ToDoubleFunction<Seen> score = seen -> seen.detections().score(seen.index());
    assertThat(mean(visible(1, 1).and(Seen::isFound), score)).isGreaterThan(0.9);
    assertThat(mean(visible(0.25, 0.4).and(Seen::isFound), score)).isBetween(0.2, 0.55);
    assertThat(mean(visible(1, 1), seen -> seen.isFound() ? 1 : 0)).isBetween(0.98, 0.999);
    assertThat(mean(visible(0, 0.15), seen -> seen.isFound() ? 1 : 0)).isLessThan(0.1);
  }

  @Test
  void boxesJitterAndSomeAreFalse() {
    ToDoubleFunction<Seen> fit = s -> iou(s.label().box(), box(s.detections(), s.index()));
    assertThat(mean(visible(1, 1).and(Seen::isFound), fit)).isBetween(0.9, 0.98);
    int stray = 0;
    for (Shot shot : SHOTS) {
      for (int i = 0; i < shot.frame().detections().size(); i++) {
        Box box = box(shot.frame().detections(), i);
        stray += shot.labels().stream().allMatch(label -> iou(label.box(), box) < 0.1) ? 1 : 0;
      }
    }
    assertThat(stray).isBetween(240, 800);
  }

  @Test
  void embeddingsTellPeopleApartAndBlurUnderOverlap() {
    Predicate<Seen> clear = visible(1, 1).and(Seen::isFound);
    Map<Long, float[]> looks = new HashMap<>();
    SEEN.stream().filter(clear).forEach(s -> looks.putIfAbsent(s.label().id(), s.embedding()));
    Predicate<Seen> known = seen -> seen.isFound() && looks.containsKey(seen.label().id());
    Predicate<Seen> inside = s -> s.label().box().left() > 0 && s.label().box().left() < 1800;
    ToDoubleFunction<Seen> toOwn = seen -> dot(seen.embedding(), looks.get(seen.label().id()));
    float[] stranger = looks.values().iterator().next();
    assertThat(dot(stranger, stranger)).isBetween(0.999, 1.001);
    assertThat(mean(clear, toOwn)).isBetween(0.85, 0.95);
    assertThat(mean(clear, seen -> dot(seen.embedding(), stranger))).isLessThan(0.45);
    assertThat(mean(known.and(inside).and(visible(0.2, 0.4)), toOwn)).isLessThan(0.75);
  }

  @Test
  void askingForEmbeddingsMovesNoBox() {
    Shot plain = play(SETTINGS.withDimensions(0)).get(599);
    Shot rich = SHOTS.get(599);
    assertThat(plain.labels()).isEqualTo(rich.labels());
    assertThat(box(plain.frame().detections(), 3)).isEqualTo(box(rich.frame().detections(), 3));
    assertThat(plain.frame().detections().embedding(3)).isNull();
    assertThat(plain.frame().warp()).isNull();
  }

  @Test
  void theWarpAccountsForThePan() {
    List<Shot> panned = play(SceneSettings.DEFAULT.withPan(true));
    double[] shift = new double[2];
    double farthest = 0;
    int compared = 0;
    for (int i = 0; i < panned.size(); i++) {
      shift[0] += panned.get(i).frame().warp()[2];
      shift[1] += panned.get(i).frame().warp()[5];
      farthest = Math.max(farthest, Math.abs(shift[0]));
      Map<Long, Label> still = byId(SHOTS.get(i));
      // The scenes part ways once somebody has left one of them.
      for (Label label : i < 5 ? panned.get(i).labels() : List.<Label>of()) {
        Box box = still.get(label.id()).box();
        assertThat(label.box().left() - box.left() - shift[0]).isBetween(-1.0, 1.0);
        assertThat(label.box().top() - box.top() - shift[1]).isBetween(-1.0, 1.0);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(50);
    assertThat(farthest).isGreaterThan(200);
  }

  @Test
  void theTruthIsTheShotsLabels() {
    List<TrackedFrame> perfect = new ArrayList<>();
    for (Shot shot : SHOTS) {
      List<TrackedBox> boxes =
          shot.labels().stream()
              .map(l -> new TrackedBox(l.id(), l.box(), 1, null, 0, TrackedBox.Kind.OBSERVED))
              .toList();
      perfect.add(new TrackedFrame("door", shot.frame().number(), 0, boxes));
    }
    assertThat(new Scene("door", SETTINGS).truth().score(perfect).hota()).isEqualTo(100);
  }

  @Property(tries = 20, seed = "1")
  void aCrowdStaysNearItsSizeAndEveryBoxIsUsable(
      @ForAll long seed,
      @ForAll @IntRange(max = 150) int objects,
      @ForAll @IntRange(min = 1, max = 60) int fps,
      @ForAll boolean pan) {
    SceneSettings settings = new SceneSettings(seed, 1_000_000_000, objects, fps, 0, pan, 0);
    Iterator<Shot> shots = new Scene("door", settings).iterator();
    int labelled = 0;
    for (int frame = 1; frame <= 100; frame++) {
      Shot shot = shots.next();
      Detections all = shot.frame().detections();
      assertThat(shot.frame().number()).isEqualTo(frame);
      assertThat(shot.labels()).hasSizeLessThanOrEqualTo(objects);
      assertThat(IntStream.range(0, all.size()))
          .allMatch(i -> all.width(i) > 1 && all.height(i) > 1 && all.score(i) < 1);
      labelled += shot.labels().size();
    }
    assertThat(labelled).isGreaterThanOrEqualTo(60 * objects);
  }

  private static List<Shot> play(SceneSettings settings) {
    List<Shot> shots = new ArrayList<>();
    new Scene("door", settings).forEach(shots::add);
    return shots;
  }

  private static Map<Long, Label> byId(Shot shot) {
    Map<Long, Label> labels = new HashMap<>();
    shot.labels().forEach(label -> labels.put(label.id(), label));
    return labels;
  }

  /** Leaves out labels that nearly coincide, since one detection would fit both. */
  private static Stream<Seen> see(Shot shot) {
    return shot.labels().stream()
        .filter(a -> shot.labels().stream().filter(b -> iou(a.box(), b.box()) > 0.6).count() == 1)
        .map(label -> see(label, shot.frame().detections()));
  }

  private static Seen see(Label label, Detections all) {
    ToDoubleFunction<Integer> fit = index -> iou(label.box(), box(all, index));
    int best =
        IntStream.range(0, all.size())
            .boxed()
            .filter(index -> fit.applyAsDouble(index) > 0.8)
            .max(Comparator.comparingDouble(fit))
            .orElse(-1);
    return new Seen(label, all, best);
  }

  private static Predicate<Seen> visible(double least, double most) {
    return seen -> seen.label().visibility() >= least && seen.label().visibility() <= most;
  }

  private static double mean(Predicate<Seen> among, ToDoubleFunction<Seen> value) {
    assertThat(SEEN.stream().filter(among).count()).isGreaterThan(20);
    return SEEN.stream().filter(among).mapToDouble(value).average().orElseThrow();
  }

  private static Box box(Detections all, int index) {
    return new Box(all.left(index), all.top(index), all.width(index), all.height(index));
  }

  private static double iou(Box a, Box b) {
    double x = Math.min(a.left() + a.width(), b.left() + b.width()) - Math.max(a.left(), b.left());
    double y = Math.min(a.top() + a.height(), b.top() + b.height()) - Math.max(a.top(), b.top());
    double shared = Math.max(0, x) * Math.max(0, y);
    return shared / (a.width() * a.height() + b.width() * b.height() - shared);
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
