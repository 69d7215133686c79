package io.tracklet.lab.internal.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * The counts of IDF1 (Ristani et al., 2016), which matches whole tracks one to one.
 *
 * @param matches IDTP
 * @param boxes labels and results together
 */
record Identity(long matches, long boxes) {

  static Identity of(Overlaps overlaps) {
    List<Overlaps.Link> links = overlaps.links();
    int[] shared = new int[links.size()];
    for (int pair = 0; pair < overlaps.pairCount(); pair++) {
      // TrackEval makes no allowance for rounding in this one metric.
      if (overlaps.iou(pair) >= Overlaps.THRESHOLD) {
        shared[overlaps.linkOf(pair)]++;
      }
    }
    Pairs tracks = new Pairs();
    IntStream.range(0, links.size())
        .boxed()
        .sorted(Comparator.comparingInt(link -> links.get(link).labelTrack()))
        .forEachOrdered(
            link ->
                tracks.add(
                    links.get(link).labelTrack(), links.get(link).resultTrack(), shared[link]));
    AtomicLong matches = new AtomicLong();
    tracks.match(
        0, tracks.size(), tracks::value, pair -> matches.addAndGet((long) tracks.value(pair)));
    return new Identity(matches.get(), (long) overlaps.labelCount() + overlaps.resultCount());
  }

  double idf1() {
    return 2.0 * matches / Math.max(1, boxes);
  }

  Identity plus(Identity other) {
    return new Identity(matches + other.matches, boxes + other.boxes);
  }
}
