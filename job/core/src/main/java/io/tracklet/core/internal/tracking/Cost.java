package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;

/** What it costs to match a track with a detection. */
public interface Cost {
  /** The cost of a pair that fails a gate. */
  double NEVER = Double.POSITIVE_INFINITY;

  Cost IOU =
      new Cost() {
        @Override
        public double of(Scene scene, Track track, int sighting, double iou) {
          return 1 - iou;
        }

        @Override
        public double leastIou(Scene scene, Track track, double limit) {
          return 1 - limit;
        }
      };

  /** IoU fused with the score, so that a sure detection is preferred. */
  Cost FUSED_IOU =
      new Cost() {
        @Override
        public double of(Scene scene, Track track, int sighting, double iou) {
          return 1 - iou * scene.sightings.score(sighting);
        }

        @Override
        public double leastIou(Scene scene, Track track, double limit) {
          return (1 - limit) / Math.max(1, scene.sightings.bestScore());
        }
      };

  /** Comes once before a stage, for what the pairs of a track share. */
  default void prepare(Scene scene, double limit) {}

  /** The cost of a pair, given the IoU of the detection with the track's {@link #region}. */
  double of(Scene scene, Track track, int sighting, double iou);

  /** The gate: only detections that touch this region are costed. */
  default Rect region(Scene scene, Track track) {
    return track.box;
  }

  /** The free detections that pass the gate. */
  default Hits candidates(Scene scene, Track track, long[] free, double limit) {
    // Less a margin, since the cost itself is rounded differently.
    double leastIou = Math.max(0, leastIou(scene, track, limit) - 1e-6);
    Rect region = scene.sightings.undistortion.of(region(scene, track));
    return scene.sightings.grid.above(leastIou, region, free);
  }

  /** An IoU below which none of a track's pairs costs less than the limit. It only saves time. */
  default double leastIou(Scene scene, Track track, double limit) {
    return 0;
  }

  /** 1 − IoU with a track's latest detection, in place of its prediction. */
  static Cost iouWithLatestDetection() {
    Rect seen = new Rect();
    return new Cost() {
      @Override
      public double of(Scene scene, Track track, int sighting, double iou) {
        return 1 - iou;
      }

      @Override
      public Rect region(Scene scene, Track track) {
        return seen.set(track.seen());
      }
    };
  }
}
