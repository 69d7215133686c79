package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.mixesLabels;

import io.tracklet.core.internal.matching.Assignment;
import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.options.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** One stage of association: gives free detections to unmatched tracks, at the least cost. */
public final class Matcher {
  /**
   * Past this many pairs in all, each track keeps only its share of them, the cheapest. That bounds
   * time and memory when thousands of boxes overlap, and never applies below 700 by 700.
   */
  private static final int MOST_PAIRS = 500_000;

  private final boolean mixLabels;
  private final Assignment assignment = new Assignment();
  private final List<Track> rows = new ArrayList<>();

  public Matcher(Options options) {
    mixLabels = mixesLabels(options);
  }

  /** Chooses the pairs below the limit that have the greatest sum of (limit − cost). */
  public void match(Scene scene, Predicate<Track> which, Band band, Cost cost, double limit) {
    assign(scene, which, band, cost, limit, 0);
  }

  /**
   * As SORT does it: assigns among all the pairs that touch, and then drops those with too little
   * IoU.
   */
  public void matchThenGate(
      Scene scene, Predicate<Track> which, Band band, Cost cost, double leastIou) {
    assign(scene, which, band, cost, 1, leastIou);
  }

  /** One assignment for each number of misses, so that recently seen tracks choose first. */
  public void cascade(Scene scene, Predicate<Track> which, Band band, Cost cost, double limit) {
    for (long misses :
        scene.tracks.stream().mapToLong(track -> track.misses).sorted().distinct().toArray()) {
      match(scene, track -> track.misses == misses && which.test(track), band, cost, limit);
    }
  }

  private void assign(
      Scene scene, Predicate<Track> which, Band band, Cost cost, double limit, double leastIou) {
    Sightings sightings = scene.sightings;
    long[] free = sightings.free(band);
    if (free == null) {
      return;
    }
    int share = MOST_PAIRS / Math.max(scene.tracks.size(), 1);
    cost.prepare(scene, limit);
    assignment.reset(sightings.size());
    for (Track track : scene.tracks) {
      if (!track.isMatched() && which.test(track)) {
        rows.add(track);
        assignment.addRow();
        addPairs(scene, track, free, cost, limit);
        assignment.trimRow(share);
      }
    }
    assignment.solve();
    for (int row = 0; row < rows.size(); row++) {
      int sighting = assignment.columnOf(row);
      Track track = rows.get(row);
      if (sighting != Assignment.NONE
          && (leastIou == 0
              || sightings.grid.iou(sighting, region(scene, track, cost)) >= leastIou)) {
        sightings.give(sighting, track);
      }
    }
    rows.clear();
  }

  private static Rect region(Scene scene, Track track, Cost cost) {
    return scene.sightings.undistortion.of(cost.region(scene, track));
  }

  private void addPairs(Scene scene, Track track, long[] free, Cost cost, double limit) {
    Sightings sightings = scene.sightings;
    Hits hits = cost.candidates(scene, track, free, limit);
    for (int i = 0; i < hits.size(); i++) {
      int sighting = hits.box(i);
      if (mixLabels || Objects.equals(track.label, sightings.label(sighting))) {
        assignment.addPair(sighting, limit - cost.of(scene, track, sighting, hits.iou(i)));
      }
    }
  }
}
