package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.learning.Noise.HEIGHT;
import static io.tracklet.core.internal.learning.Noise.WIDTH;
import static io.tracklet.core.internal.learning.Noise.X;
import static io.tracklet.core.internal.learning.Noise.Y;
import static io.tracklet.core.internal.options.TrackerOptions.followsCamera;

import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;

/**
 * Camera motion where a record has no warp: the shift that takes a few sure tracks, the witnesses,
 * to detections of their own size. A wide pan is looked for only if they have lost their
 * detections, since a row of like objects fits a shift by one place as well as none.
 */
public final class Shake {
  private static final int FEWEST_WITNESSES = 3;
  private static final int MOST_WITNESSES = 8;

  /** The detections that are weighed for one witness. */
  private static final int MOST_LEADS = 8;

  /** How far a pan is looked for, in sizes. */
  private static final double REACH = 4;

  /** How much the witnesses' shifts differ in a true pan, in sizes. */
  private static final double PARALLAX = 0.057;

  /** The squared deviations at which a lead fits a shift by half, and too badly to count. */
  private static final double HALF_FIT = 8;

  private static final double LEAST_FIT = 0.25;

  /** A pan must fit so many times as well as no pan, and by one more witness. */
  private static final double PAN_LEAD = 1.5;

  /** So many witnesses are believed by half, as a few may have moved alike by chance. */
  private static final double HALF_TRUST = 4.8;

  private final boolean enabled;
  private final Kinematics kinematics;
  private final Rect region = new Rect();
  private final Witness[] witnesses = new Witness[MOST_WITNESSES];
  private int count;

  public Shake(Options options, Kinematics kinematics) {
    this.kinematics = kinematics;
    enabled = followsCamera(options);
    for (int i = 0; i < witnesses.length; i++) {
      witnesses[i] = new Witness();
    }
  }

  /** Moves all tracks by that shift, if there is one. */
  public void follow(Scene scene) {
    if (!enabled || scene.warp != null || !summon(scene, 0)) {
      return;
    }
    double unmoved = fit(0, 0);
    if (unmoved > count / 2.0 || !pan(scene, PAN_LEAD * unmoved + 1)) {
      settle(scene, 0, 0, HALF_TRUST);
    }
  }

  /** Finds the witnesses and their leads within a reach, and says whether there are enough. */
  private boolean summon(Scene scene, double reach) {
    count = 0;
    for (int i = 0; i < scene.tracks.size() && count < MOST_WITNESSES; i++) {
      Track track = scene.tracks.get(i);
      if (track.confirmed && track.misses == 0 && scene.sightings.isHighScore(track.score)) {
        witnesses[count++].look(scene.sightings, track, reach);
      }
    }
    return count >= FEWEST_WITNESSES;
  }

  /** Tries each lead as the shift of all. */
  private boolean pan(Scene scene, double leastFit) {
    summon(scene, REACH);
    double best = leastFit;
    double x = 0;
    double y = 0;
    for (int i = 0; i < count; i++) {
      Witness witness = witnesses[i];
      for (int lead = 0; lead < witness.leads; lead++) {
        double fit = fit(witness.xs[lead], witness.ys[lead]);
        if (fit > best) {
          best = fit;
          x = witness.xs[lead];
          y = witness.ys[lead];
        }
      }
    }
    return best > leastFit && settle(scene, x, y, 0);
  }

  private double fit(double x, double y) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += witnesses[i].fit(x, y);
    }
    return sum;
  }

  /** Shifts the tracks by the mean of the leads near a shift, if enough witnesses have one. */
  private boolean settle(Scene scene, double x, double y, double halfTrust) {
    int agreeing = 0;
    double sumX = 0;
    double sumY = 0;
    double weightX = 0;
    double weightY = 0;
    for (int i = 0; i < count; i++) {
      Witness witness = witnesses[i];
      double fit = witness.fit(x, y);
      if (fit > LEAST_FIT) {
        agreeing++;
        sumX += fit * witness.precisionX * witness.xs[witness.best];
        sumY += fit * witness.precisionY * witness.ys[witness.best];
        weightX += fit * witness.precisionX;
        weightY += fit * witness.precisionY;
      }
    }
    if (agreeing < FEWEST_WITNESSES) {
      return false;
    }
    double trust = agreeing / (agreeing + halfTrust);
    kinematics.shift(scene, trust * sumX / weightX, trust * sumY / weightY);
    return true;
  }

  /** A track, and its leads: the shifts that would take it to a detection of its size. */
  private final class Witness {
    final double[] xs = new double[MOST_LEADS];
    final double[] ys = new double[MOST_LEADS];
    private final double[] unlikeness = new double[MOST_LEADS];
    int leads;
    double precisionX;
    double precisionY;

    /** The lead that fitted the latest shift best. */
    int best;

    void look(Sightings sightings, Track track, double reach) {
      BoxFilter filter = track.filter;
      double[] variances = track.history().variances;
      double area = filter.width() * filter.height();
      precisionX = 1 / (variances[X] + PARALLAX * PARALLAX * area);
      precisionY = 1 / (variances[Y] + PARALLAX * PARALLAX * area);
      double margin = reach * Math.sqrt(area);
      Rect at = track.box;
      Hits hits =
          sightings.centredIn(
              region.set(
                  at.left - margin, at.top - margin / 2, at.right + margin, at.bottom + margin / 2),
              null);
      leads = 0;
      for (int i = 0; i < hits.size() && leads < MOST_LEADS; i++) {
        Box box = sightings.box(hits.box(i));
        double wider = box.width() - filter.width();
        double taller = box.height() - filter.height();
        unlikeness[leads] = wider * wider / variances[WIDTH] + taller * taller / variances[HEIGHT];
        if (sightings.isHigh(hits.box(i)) && unlikeness[leads] < 2 * HALF_FIT) {
          xs[leads] = Boxes.centreX(box) - filter.x();
          ys[leads++] = kinematics.y(box) - filter.y();
        }
      }
    }

    /** From 0 to 1. */
    double fit(double x, double y) {
      double least = Double.POSITIVE_INFINITY;
      for (int lead = 0; lead < leads; lead++) {
        double across = xs[lead] - x;
        double down = ys[lead] - y;
        double misfit = across * across * precisionX + down * down * precisionY + unlikeness[lead];
        if (misfit < least) {
          least = misfit;
          best = lead;
        }
      }
      return HALF_FIT / (HALF_FIT + least);
    }
  }
}
