package io.tracklet.core.internal.matching;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Boxes in flat arrays, with a grid that finds the ones near a region.
 *
 * <p>Each axis is cut into strips. For each strip, one bit set holds the boxes that start in or
 * before it, and another those that end in or after it. The boxes near a region are the AND of four
 * such sets: no sorting, 64 boxes an instruction, and no cost for a box that covers many cells.
 */
public final class BoxGrid {
  private final Axis x = new Axis();
  private final Axis y = new Axis();
  private final Hits hits = new Hits();
  private int size;
  private int words;

  public void clear() {
    size = 0;
  }

  /** Adds the next box; boxes count from 0. */
  public void add(Rect box) {
    x.put(size, box.left, box.right);
    y.put(size, box.top, box.bottom);
    size++;
  }

  /** Builds the grid, after the last box was added. */
  public void index() {
    words = (size + 63) / 64;
    x.index(size, words);
    y.index(size, words);
  }

  /**
   * Finds the boxes whose IoU with a region is above a bound. The next call overwrites the result.
   *
   * @param among has a bit set for each box that may be found; null for all
   */
  public Hits above(double leastIou, Rect region, long @Nullable [] among) {
    // Such a box covers that share of the region's width and height, less a margin for rounding.
    double across = 0.999 * leastIou * region.width();
    double down = 0.999 * leastIou * region.height();
    int left = x.strip(region.left + across) * words;
    int right = x.strip(region.right - across) * words;
    int top = y.strip(region.top + down) * words;
    int bottom = y.strip(region.bottom - down) * words;
    hits.clear(size);
    for (int word = 0; word < words; word++) {
      for (long bits = near(left, right, top, bottom, word, among); bits != 0; bits &= bits - 1) {
        int box = word * 64 + Long.numberOfTrailingZeros(bits);
        hits.addIfAbove(leastIou, box, iou(box, region));
      }
    }
    return hits;
  }

  /** As {@link #above}, for the boxes whose centre is in a region. Their IoU is not worked out. */
  public Hits centredIn(Rect region, long @Nullable [] among) {
    int left = x.strip(region.left) * words;
    int right = x.strip(region.right) * words;
    int top = y.strip(region.top) * words;
    int bottom = y.strip(region.bottom) * words;
    hits.clear(size);
    for (int word = 0; word < words; word++) {
      for (long bits = near(left, right, top, bottom, word, among); bits != 0; bits &= bits - 1) {
        int box = word * 64 + Long.numberOfTrailingZeros(bits);
        hits.addTimes(
            x.holdsCentre(box, region.left, region.right)
                & y.holdsCentre(box, region.top, region.bottom),
            box);
      }
    }
    return hits;
  }

  private long near(int left, int right, int top, int bottom, int word, long @Nullable [] among) {
    return x.endsFrom[left + word]
        & x.startsBy[right + word]
        & y.endsFrom[top + word]
        & y.startsBy[bottom + word]
        & (among == null ? -1 : among[word]);
  }

  /** Intersection over union of one of the boxes and another. */
  public double iou(int box, Rect other) {
    double shared = intersection(box, other);
    return shared / (x.length(box) * y.length(box) + other.width() * other.height() - shared);
  }

  public double intersection(int box, Rect other) {
    double width = x.overlap(box, other.left, other.right);
    double height = y.overlap(box, other.top, other.bottom);
    return Math.max(width, 0) * Math.max(height, 0);
  }

  private static final class Axis {
    private double[] starts = new double[64];
    private double[] ends = new double[64];
    private long[] startsBy = new long[0];
    private long[] endsFrom = new long[0];
    private int strips;
    private double origin;
    private double stripsPerPixel;

    void put(int box, double start, double end) {
      if (box == starts.length) {
        starts = Arrays.copyOf(starts, box * 2);
        ends = Arrays.copyOf(ends, box * 2);
      }
      starts[box] = start;
      ends[box] = end;
    }

    void index(int size, int words) {
      cut(size);
      int length = strips * words;
      if (startsBy.length < length) {
        startsBy = new long[length];
        endsFrom = new long[length];
      }
      Arrays.fill(startsBy, 0, length, 0);
      Arrays.fill(endsFrom, 0, length, 0);
      for (int box = 0; box < size; box++) {
        startsBy[strip(starts[box]) * words + box / 64] |= 1L << box;
        endsFrom[strip(ends[box]) * words + box / 64] |= 1L << box;
      }
      for (int word = 0; word < words; word++) {
        long started = 0;
        long ending = 0;
        for (int up = word, down = length - words + word; down >= 0; up += words, down -= words) {
          started |= startsBy[up];
          startsBy[up] = started;
          ending |= endsFrom[down];
          endsFrom[down] = ending;
        }
      }
    }

    /** Spreads about one strip for each box over the boxes' extent. */
    private void cut(int size) {
      double least = Double.MAX_VALUE;
      double most = -Double.MAX_VALUE;
      for (int box = 0; box < size; box++) {
        least = Math.min(least, starts[box]);
        most = Math.max(most, ends[box]);
      }
      strips = Math.min(Math.max(size, 1), 256);
      origin = least;
      stripsPerPixel = strips / (most - least);
    }

    int strip(double at) {
      return Math.min(Math.max((int) ((at - origin) * stripsPerPixel), 0), strips - 1);
    }

    /** 1 or 0, by a sign bit: a branch would be guessed wrong half of the time. */
    int holdsCentre(int box, double start, double end) {
      double outside = Math.abs(starts[box] + ends[box] - start - end) - (end - start);
      return (int) (Double.doubleToRawLongBits(outside) >>> 63);
    }

    double length(int box) {
      return ends[box] - starts[box];
    }

    double overlap(int box, double start, double end) {
      return Math.min(end, ends[box]) - Math.max(start, starts[box]);
    }
  }
}
