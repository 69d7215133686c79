package io.tracklet.core.internal.learning;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.model.Detections;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Turns a detector's scores into <em>confidence</em>, from 0 to 1, which means the same for every
 * detector. It is 1 a little above the median score of the tracked objects. Untracked detections do
 * not count, or an empty yard's noise would become the measure.
 */
public final class ScoreScale {
  private static final double HEADROOM = 1.05;

  /** However low the tracked scores are, a score below this is not fully confident. */
  private static final double LEAST_FULL = 0.4;

  /** The same while nothing has been tracked. */
  private static final double LEAST_BEST = 0.6;

  /** The median's step in a second, as a share of itself: at first, and in the long run. */
  private static final double FIRST_STEP = 2.2;

  private static final double LAST_STEP = 0.13;

  /** The seconds over which a frame's lowest score is averaged. */
  private static final double MEMORY = 5;

  /** A scale that lets none of the detections be tracked for so many seconds is given up. */
  private static final double LONGEST_FAMINE = 15;

  /** The score of no confidence: 0, unless the detector's scores go below that. */
  private double zero;

  /** Until something is tracked, the frame's best score stands in. */
  private double median = LEAST_BEST;

  /** The seconds for which there have been tracked scores. */
  private double experience;

  /** The seconds with detections since then, less those without. */
  private double famine;

  public double confidence(float score) {
    return Math.min(1, Math.max(0, (score - zero) / (full() - zero)));
  }

  /** The score that has a confidence. */
  public float score(double confidence) {
    return (float) (zero + confidence * (full() - zero));
  }

  /** A score that is below {@link #score} on every camera whose scores are not negative. */
  public static float leastScore(double confidence) {
    return (float) (confidence * LEAST_FULL);
  }

  private double full() {
    return experience == 0 ? median : Math.max(LEAST_FULL, HEADROOM * median);
  }

  /** Takes a frame's scores before they are tracked. */
  public void survey(Detections all, double seconds) {
    float lowest = 0;
    float highest = (float) LEAST_BEST;
    for (int i = 0; i < all.size(); i++) {
      float score = all.score(i);
      if (Math.abs(score) <= BoxRules.LARGEST) {
        lowest = score < lowest ? score : lowest;
        highest = score > highest ? score : highest;
      }
    }
    famine = Math.max(0, famine + (all.size() > 0 ? seconds : -seconds));
    // A young scale may come from one wild score, so it is given up sooner.
    if (famine > seconds + Math.min(LONGEST_FAMINE, experience)) {
      experience = 0;
    }
    if (experience == 0) {
      median = highest;
    }
    if (all.size() > 0) {
      double weight = seconds / (seconds + Math.min(MEMORY, experience));
      zero += weight * (Math.max(lowest, -full()) - zero);
    }
  }

  /** Takes the scores that a frame's confirmed tracks have matched; there is at least one. */
  public void learn(float[] scores, int count, double seconds) {
    double sum = 0;
    int balance = 0;
    double lowest = median;
    double highest = median;
    for (int i = 0; i < count; i++) {
      sum += scores[i];
      balance += scores[i] > median ? 1 : -1;
      lowest = scores[i] < lowest ? scores[i] : lowest;
      highest = scores[i] > highest ? scores[i] : highest;
    }
    double step = Math.max(LAST_STEP, FIRST_STEP / (1 + experience)) * seconds / (1 + 2 * seconds);
    double next = experience == 0 ? sum / count : median * (1 + step * balance / count);
    median = Math.max(Math.max(lowest, LEAST_FULL / HEADROOM), Math.min(highest, next));
    experience += seconds;
    famine = 0;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(zero);
    out.writeDouble(famine);
    out.writeDouble(median);
    out.writeDouble(experience);
  }

  void read(DataInput in) throws IOException {
    zero = in.readDouble();
    famine = in.readDouble();
    median = in.readDouble();
    experience = in.readDouble();
  }
}
