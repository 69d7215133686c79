package io.tracklet.lab.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the metrics are computed from: every pair of a counted label and a result that overlap, once
 * the results that match a distractor are removed.
 *
 * <p>A <em>pair</em> is two boxes in one frame. A <em>link</em> is the labelled track and the
 * result track that they belong to. Both are numbered from 0.
 */
final class Overlaps {
  /** The IoU from which CLEAR, IDF1 and the distractor rule see a match. */
  static final double THRESHOLD = 0.5;

  /** TrackEval's allowance for rounding when it compares an IoU with a threshold. */
  private static final double EPSILON = Math.ulp(1.0);

  /** The pairs of one frame that has both labels and results. */
  private record Span(int start, int end) {}

  /** A labelled track and a result track that overlap in some frame. */
  record Link(int labelTrack, int resultTrack) {}

  private final Boxes labels;
  private final Boxes results;
  private final boolean[] removed;
  private final int[] labelLengths;
  private final int[] resultLengths;
  private final Pairs pairs = new Pairs();
  private final List<Span> frames = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final int[] linkOfPair;

  Overlaps(Boxes labels, Boxes results) {
    this.labels = labels;
    this.results = results;
    removed = new boolean[results.size()];
    labelLengths = new int[labels.trackCount()];
    resultLengths = new int[results.trackCount()];
    Pairs candidates = new Pairs();
    int label = 0;
    int result = 0;
    while (label < labels.size() || result < results.size()) {
      long frame = Math.min(labels.frameAt(label), results.frameAt(result));
      int labelEnd = labels.endOf(frame, label);
      int resultEnd = results.endOf(frame, result);
      sweep(label, labelEnd, result, resultEnd, candidates);
      removeDistracted(candidates);
      int labelled = count(labels, label, labelEnd, labelLengths, this::isCounted);
      int reported = count(results, result, resultEnd, resultLengths, kept -> !removed[kept]);
      if (labelled > 0 && reported > 0) {
        keep(candidates);
      }
      label = labelEnd;
      result = resultEnd;
    }
    linkOfPair = numberLinks();
  }

  int labelCount() {
    return Arrays.stream(labelLengths).sum();
  }

  int resultCount() {
    return Arrays.stream(resultLengths).sum();
  }

  int labelTrackCount() {
    return labelLengths.length;
  }

  /** The number of frames with both labels and results. */
  int frameCount() {
    return frames.size();
  }

  int pairCount() {
    return pairs.size();
  }

  double iou(int pair) {
    return pairs.value(pair);
  }

  boolean reaches(int pair, double threshold) {
    return reaches(pairs, pair, threshold);
  }

  Entry label(int pair) {
    return labels.entry(pairs.label(pair));
  }

  Entry result(int pair) {
    return results.entry(pairs.result(pair));
  }

  Stream<Entry> countedLabels() {
    return IntStream.range(0, labels.size()).filter(this::isCounted).mapToObj(labels::entry);
  }

  Stream<Entry> countedResults() {
    return IntStream.range(0, results.size()).filter(i -> !removed[i]).mapToObj(results::entry);
  }

  int linkOf(int pair) {
    return linkOfPair[pair];
  }

  List<Link> links() {
    return links;
  }

  /** The boxes in both of a link's tracks together. */
  int lengthOf(int link) {
    Link tracks = links.get(link);
    return labelLengths[tracks.labelTrack()] + resultLengths[tracks.resultTrack()];
  }

  /** Each pair's IoU, divided by the sum of all IoUs that its label or its result has. */
  double[] shares() {
    double[] labelSums = new double[labels.size()];
    double[] resultSums = new double[results.size()];
    for (int pair = 0; pair < pairs.size(); pair++) {
      labelSums[pairs.label(pair)] += iou(pair);
      resultSums[pairs.result(pair)] += iou(pair);
    }
    double[] shares = new double[pairs.size()];
    Arrays.setAll(
        shares, p -> iou(p) / (labelSums[pairs.label(p)] + resultSums[pairs.result(p)] - iou(p)));
    return shares;
  }

  /** Matches one frame's pairs; see {@link Pairs#match}. */
  void match(int frame, IntToDoubleFunction gains, IntConsumer chosen) {
    pairs.match(frames.get(frame).start(), frames.get(frame).end(), gains, chosen);
  }

  /** Finds one frame's overlaps. Both sides are in order of left edge. */
  private void sweep(int labelStart, int labelEnd, int resultStart, int resultEnd, Pairs found) {
    found.clear();
    int first = resultStart;
    for (int label = labelStart; label < labelEnd; label++) {
      Entry box = labels.entry(label);
      while (first < resultEnd && results.entry(first).right() <= box.left()) {
        first++;
      }
      for (int at = first; at < resultEnd && results.entry(at).left() < box.right(); at++) {
        double iou = box.iou(results.entry(at));
        if (iou > 0) {
          found.add(label, at, iou);
        }
      }
    }
  }

  /** All labels compete here, so a result that fits a person better than a distractor stays. */
  private void removeDistracted(Pairs found) {
    IntToDoubleFunction gains = pair -> reaches(found, pair, THRESHOLD) ? found.value(pair) : 0;
    if (IntStream.range(0, found.size())
        .anyMatch(pair -> isDistractor(found.label(pair)) && gains.applyAsDouble(pair) > 0)) {
      found.match(
          0,
          found.size(),
          gains,
          pair -> removed[found.result(pair)] = isDistractor(found.label(pair)));
    }
  }

  private void keep(Pairs found) {
    int start = pairs.size();
    for (int pair = 0; pair < found.size(); pair++) {
      if (isCounted(found.label(pair)) && !removed[found.result(pair)]) {
        pairs.add(found.label(pair), found.result(pair), found.value(pair));
      }
    }
    frames.add(new Span(start, pairs.size()));
  }

  private int[] numberLinks() {
    Map<Long, Integer> numbers = new HashMap<>();
    int[] numbered = new int[pairs.size()];
    for (int pair = 0; pair < pairs.size(); pair++) {
      int labelTrack = labels.track(pairs.label(pair));
      int resultTrack = results.track(pairs.result(pair));
      long key = (long) labelTrack * resultLengths.length + resultTrack;
      numbered[pair] = numbers.computeIfAbsent(key, unused -> links.size());
      if (numbered[pair] == links.size()) {
        links.add(new Link(labelTrack, resultTrack));
      }
    }
    return numbered;
  }

  private boolean isCounted(int label) {
    return labels.entry(label).role() == Entry.Role.COUNTED;
  }

  private boolean isDistractor(int label) {
    return labels.entry(label).role() == Entry.Role.DISTRACTOR;
  }

  /** Adds the boxes that pass to the lengths of their tracks, and returns how many did. */
  private static int count(Boxes boxes, int start, int end, int[] lengths, IntPredicate passes) {
    int passed = 0;
    for (int index = start; index < end; index++) {
      if (passes.test(index)) {
        lengths[boxes.track(index)]++;
        passed++;
      }
    }
    return passed;
  }

  private static boolean reaches(Pairs among, int pair, double threshold) {
    return among.value(pair) >= threshold - EPSILON;
  }
}
