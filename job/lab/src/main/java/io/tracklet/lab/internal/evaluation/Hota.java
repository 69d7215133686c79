package io.tracklet.lab.internal.evaluation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Higher order tracking accuracy (Luiten et al., arXiv 2009.07736), as sums that can be added. */
record Hota(List<Level> levels) {
  /** The IoU thresholds are 0.05, 0.10 and so on to 0.95. */
  private static final int LEVELS = 19;

  private static final double STEP = 0.05;

  /**
   * The sums at one IoU threshold.
   *
   * @param boxes labels and results together
   * @param association the sum over the matches c of A(c) = TPA / (TPA + FNA + FPA)
   */
  record Level(long matches, long boxes, double association) {
    double detA() {
      return (double) matches / Math.max(1, boxes - matches);
    }

    double assA() {
      return association / Math.max(1, matches);
    }

    Level plus(Level other) {
      return new Level(
          matches + other.matches, boxes + other.boxes, association + other.association);
    }
  }

  static Hota of(Overlaps overlaps) {
    double[] alignments = alignments(overlaps);
    int[][] matches = new int[LEVELS][alignments.length];
    // One matching serves every threshold, as in TrackEval.
    for (int frame = 0; frame < overlaps.frameCount(); frame++) {
      overlaps.match(
          frame,
          pair -> alignments[overlaps.linkOf(pair)] * overlaps.iou(pair),
          pair -> {
            for (int i = 0; i < LEVELS && overlaps.reaches(pair, STEP + i * STEP); i++) {
              matches[i][overlaps.linkOf(pair)]++;
            }
          });
    }
    return new Hota(IntStream.range(0, LEVELS).mapToObj(i -> sum(matches[i], overlaps)).toList());
  }

  double hota() {
    return mean(level -> Math.sqrt(level.detA() * level.assA()));
  }

  double detA() {
    return mean(Level::detA);
  }

  double assA() {
    return mean(Level::assA);
  }

  Hota plus(Hota other) {
    return new Hota(
        IntStream.range(0, LEVELS).mapToObj(i -> levels.get(i).plus(other.levels.get(i))).toList());
  }

  /** How well each link's two tracks agree over the whole sequence, before any matching. */
  private static double[] alignments(Overlaps overlaps) {
    double[] shares = overlaps.shares();
    double[] alignments = new double[overlaps.links().size()];
    for (int pair = 0; pair < shares.length; pair++) {
      alignments[overlaps.linkOf(pair)] += shares[pair];
    }
    for (int link = 0; link < alignments.length; link++) {
      alignments[link] /= overlaps.lengthOf(link) - alignments[link];
    }
    return alignments;
  }

  private static Level sum(int[] matchesOfLink, Overlaps overlaps) {
    long matches = 0;
    double association = 0;
    for (int link = 0; link < matchesOfLink.length; link++) {
      int shared = matchesOfLink[link];
      matches += shared;
      association += (double) shared * shared / (overlaps.lengthOf(link) - shared);
    }
    return new Level(matches, (long) overlaps.labelCount() + overlaps.resultCount(), association);
  }

  private double mean(ToDoubleFunction<Level> metric) {
    double sum = 0;
    for (Level level : levels) {
      sum += metric.applyAsDouble(level);
    }
    return sum / LEVELS;
  }
}
