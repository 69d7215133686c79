package io.tracklet.lab.internal.evaluation;

import java.util.Arrays;

/** The counts of CLEAR MOT (Bernardin and Stiefelhagen, 2008). */
record Clear(
    long matches,
    long misses,
    long falsePositives,
    long switches,
    long occlusions,
    long recoveries) {

  static Clear of(Overlaps overlaps) {
    History history = new History(overlaps);
    for (int frame = 0; frame < overlaps.frameCount(); frame++) {
      int now = frame;
      overlaps.match(frame, pair -> history.gain(pair, now), pair -> history.add(pair, now));
    }
    return new Clear(
        history.matches,
        overlaps.labelCount() - history.matches,
        overlaps.resultCount() - history.matches,
        history.switches,
        history.occlusions,
        history.recoveries);
  }

  /** 1 - (FN + FP + IDSW) / labels; 0 without labels. */
  double mota() {
    long labels = matches + misses;
    return labels == 0 ? 0 : (double) (matches - falsePositives - switches) / labels;
  }

  Clear plus(Clear other) {
    return new Clear(
        matches + other.matches,
        misses + other.misses,
        falsePositives + other.falsePositives,
        switches + other.switches,
        occlusions + other.occlusions,
        recoveries + other.recoveries);
  }

  /** Each labelled track's latest match. */
  private static final class History {
    /** Outweighs any IoU, so that a match from the frame before holds for as long as it can. */
    private static final double CONTINUITY = 1000;

    /** An object that has no match in this many frames between two matches was occluded. */
    private static final int OCCLUSION = 3;

    private static final int NEVER = -1;

    private final Overlaps overlaps;
    private final int[] links;
    private final int[] frames;
    private long matches;
    private long switches;
    private long occlusions;
    private long recoveries;

    History(Overlaps overlaps) {
      this.overlaps = overlaps;
      links = new int[overlaps.labelTrackCount()];
      frames = new int[links.length];
      Arrays.fill(links, NEVER);
    }

    /** As in TrackEval, "the frame before" passes over frames that lack labels or results. */
    double gain(int pair, int frame) {
      if (!overlaps.reaches(pair, Overlaps.THRESHOLD)) {
        return 0;
      }
      int track = trackOf(pair);
      boolean continues = links[track] == overlaps.linkOf(pair) && frames[track] == frame - 1;
      return overlaps.iou(pair) + (continues ? CONTINUITY : 0);
    }

    void add(int pair, int frame) {
      int track = trackOf(pair);
      matches++;
      if (links[track] != NEVER && links[track] != overlaps.linkOf(pair)) {
        switches++;
      }
      if (links[track] != NEVER && frame - frames[track] > OCCLUSION) {
        occlusions++;
        recoveries += links[track] == overlaps.linkOf(pair) ? 1 : 0;
      }
      links[track] = overlaps.linkOf(pair);
      frames[track] = frame;
    }

    private int trackOf(int pair) {
      return overlaps.links().get(overlaps.linkOf(pair)).labelTrack();
    }
  }
}
