package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.appearance.Contrast;

/** Weighs embeddings by how well they have told this camera's objects apart so far. */
public final class Likeness {
  /** Log-likelihood ratios. A hidden object's crop shows another, so unlikeness proves less. */
  private static final double MOST_FOR = 10;

  private static final double MOST_AGAINST = -1.5;
  private static final double ALIKE = 2;
  private static final double UNALIKE = -1;

  /**
   * A missed track is never one whose distance is this far beyond three times its usual one. That
   * needs no contrast, which a camera that sees one object at a time cannot learn.
   */
  private static final double STRANGER = 0.4;

  /** The weight of a detection in that usual distance. */
  private static final float FRESH = 0.2f;

  private final Appearance appearance;

  public Likeness(Appearance appearance) {
    this.appearance = appearance;
  }

  /** The log-likelihood ratio that the two are one object; 0 where looks say nothing. */
  double evidence(Scene scene, Track track, int sighting) {
    Contrast contrast = scene.roster.contrast;
    boolean isTelling = contrast != null && contrast.tellsApart();
    if (track.gallery == null || !(isTelling || track.misses > 0)) {
      return 0;
    }
    double distance = appearance.distance(scene, track, sighting);
    if (track.misses > 0 && distance > 3 * track.history().unlikeness + STRANGER) {
      return Double.NEGATIVE_INFINITY;
    }
    return contrast == null || !isTelling || Double.isNaN(distance)
        ? 0
        : Math.max(MOST_AGAINST, Math.min(MOST_FOR, contrast.evidence(distance)));
  }

  double mostEvidence(Scene scene, Track track) {
    return track.gallery == null || scene.roster.contrast == null ? 0 : MOST_FOR;
  }

  boolean tellsApart(Scene scene, Track track, int sighting) {
    return evidence(scene, track, sighting) < UNALIKE;
  }

  /** As {@link Recovery.Looks} wants it. */
  public double verdict(Scene scene, Track track, int sighting) {
    double evidence = evidence(scene, track, sighting);
    if (evidence >= ALIKE) {
      return ALIKE / 2 / evidence;
    }
    return evidence < UNALIKE ? Cost.NEVER : Appearance.UNKNOWN;
  }

  /** Compares each matched track with its own detection, and with one of the others in turn. */
  public void learn(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.isMatched() && track.confirmed && scene.sightings.isHigh(track.match)) {
        double own = appearance.distance(scene, track, track.match);
        if (!Double.isNaN(own)) {
          track.history().unlikeness += FRESH * ((float) own - track.history().unlikeness);
          learnContrast(scene, track, own);
        }
      }
    }
  }

  private void learnContrast(Scene scene, Track track, double own) {
    Sightings sightings = scene.sightings;
    Roster roster = scene.roster;
    if (sightings.size() < 2) {
      return;
    }
    int ahead = 1 + Math.floorMod(roster.records, sightings.size() - 1);
    int other = (track.match + ahead) % sightings.size();
    double different =
        sightings.isHigh(other) ? appearance.distance(scene, track, other) : Appearance.UNKNOWN;
    if (!Double.isNaN(different)) {
      if (roster.contrast == null) {
        roster.contrast = new Contrast();
      }
      roster.contrast.add(own, different);
    }
  }
}
