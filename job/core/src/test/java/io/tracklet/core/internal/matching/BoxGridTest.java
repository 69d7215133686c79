package io.tracklet.core.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoxGridTest {
  private final BoxGrid grid = new BoxGrid();

  @Property(seed = "3", tries = 300)
  void findsJustTheBoxesThatOverlapARegionEnoughOrAreCentredInIt(
      @ForAll @IntRange(max = 300) int size, @ForAll long seed) {
    Random random = new Random(seed);
    List<Rect> boxes = new ArrayList<>();
    grid.clear();
    for (int i = 0; i < size; i++) {
      boxes.add(anywhere(random));
      grid.add(boxes.get(i));
    }
    grid.index();
    Rect region = anywhere(random);
    double least = random.nextBoolean() ? 0 : random.nextDouble() / 5;
    long[] among = random.longs(5).toArray();

    assertThat(found(grid.above(least, region, among)))
        .isEqualTo(
            IntStream.range(0, size)
                .filter(i -> (among[i / 64] >> i & 1) != 0 && iou(boxes.get(i), region) > least)
                .boxed()
                .toList());
    assertThat(found(grid.centredIn(region, among)))
        .isEqualTo(
            IntStream.range(0, size)
                .filter(i -> (among[i / 64] >> i & 1) != 0)
                .filter(
                    i -> Math.abs(boxes.get(i).centreX() - region.centreX()) < region.width() / 2)
                .filter(
                    i -> Math.abs(boxes.get(i).centreY() - region.centreY()) < region.height() / 2)
                .boxed()
                .toList());
  }

  @Test
  void leavesOutBoxesThatAreFarAway() {
    for (int i = 0; i < 400; i++) {
      int row = i / 20;
      grid.add(new Rect().setAround(i % 20 * 100, row * 100, 50, 50));
    }
    grid.index();

    assertThat(found(grid.above(0, new Rect().setAround(300, 200, 50, 50), null)))
        .containsExactly(43);
    assertThat(grid.iou(43, new Rect().setAround(325, 200, 50, 50))).isEqualTo(1 / 3.0);
  }

  private static Rect anywhere(Random random) {
    double size = random.nextInt(50) == 0 ? 1e6 : 200;
    return new Rect()
        .setAround(
            random.nextGaussian() * 500,
            random.nextGaussian() * 500,
            random.nextDouble() * size,
            random.nextDouble() * size);
  }

  private static List<Integer> found(Hits hits) {
    return IntStream.range(0, hits.size()).mapToObj(hits::box).toList();
  }

  private static double iou(Rect a, Rect b) {
    double shared =
        Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left))
            * Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));
    return shared / (a.width() * a.height() + b.width() * b.height() - shared);
  }
}
