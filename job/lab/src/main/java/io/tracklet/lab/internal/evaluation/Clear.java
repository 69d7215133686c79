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

  static final int NO_SWITCH = -1;

  /** Hears of each match. */
  interface Listener {
    /** The former pair is the object's last match if that had another id, and else NO_SWITCH. */
    void matched(int pair, int former);
  }

  static Clear of(Overlaps overlaps) {
    return of(overlaps, (pair, former) -> {});
  }

  static Clear of(Overlaps overlaps, Listener listener) {
    History history = new History(overlaps);
    for (int frame = 0; frame < overlaps.frameCount(); frame++) {
      int now = frame;
      overlaps.match(
          frame,
          pair -> history.gain(pair, now),
          pair -> listener.matched(pair, history.add(pair, now)));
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
    private final int[] pairs;
    private final int[] frames;
    private long matches;
    private long switches;
    private long occlusions;
    private long recoveries;

    History(Overlaps overlaps) {
      this.overlaps = overlaps;
      pairs = new int[overlaps.labelTrackCount()];
      frames = new int[pairs.length];
      Arrays.fill(pairs, NEVER);
    }

    /** As in TrackEval, "the frame before" passes over frames that lack labels or results. */
    double gain(int pair, int frame) {
      if (!overlaps.reaches(pair, Overlaps.THRESHOLD)) {
        return 0;
      }
      int track = trackOf(pair);
      boolean continues = keepsId(track, pair) && frames[track] == frame - 1;
      return overlaps.iou(pair) + (continues ? CONTINUITY : 0);
    }

    /** Returns the former pair, for a switch. */
    int add(int pair, int frame) {
      int track = trackOf(pair);
      int former = pairs[track] == NEVER || keepsId(track, pair) ? NO_SWITCH : pairs[track];
      matches++;
      switches += former == NO_SWITCH ? 0 : 1;
      if (pairs[track] != NEVER && frame - frames[track] > OCCLUSION) {
        occlusions++;
        recoveries += former == NO_SWITCH ? 1 : 0;
      }
      pairs[track] = pair;
      frames[track] = frame;
      return former;
    }

    private boolean keepsId(int track, int pair) {
      return pairs[track] != NEVER && overlaps.linkOf(pairs[track]) == overlaps.linkOf(pair);
    }

    private int trackOf(int pair) {
      return overlaps.links().get(overlaps.linkOf(pair)).labelTrack();
    }
  }
}
