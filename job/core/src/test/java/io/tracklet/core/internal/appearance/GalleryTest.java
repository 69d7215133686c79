package io.tracklet.core.internal.appearance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.storage.Shelf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class GalleryTest {
  @Property(tries = 200, seed = "13")
  void itKeepsTheNewestEmbeddingsHoweverItsSizeIsChanged(
      @ForAll @Size(max = 8) List<@IntRange(min = 1, max = 9) Integer> sizes,
      @ForAll @IntRange(min = 1, max = 12) int framesEach) {
    Shelf<float[]> shelf = new Shelf.InMemory<>();
    Gallery gallery = new Gallery(1);
    Deque<Float> newest = new ArrayDeque<>();

    for (int frame = 0; frame < sizes.size() * framesEach; frame++) {
      int size = sizes.get(frame / framesEach);
      gallery.add(new float[] {frame}, size, shelf);
      newest.add((float) frame);
      while (newest.size() > size) {
        newest.remove();
      }

      assertThat(IntStream.range(0, gallery.size()).mapToObj(slot -> gallery.get(slot, shelf)[0]))
          .containsExactlyInAnyOrderElementsOf(newest);
    }
  }
}
