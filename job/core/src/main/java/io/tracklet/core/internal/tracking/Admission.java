package io.tracklet.core.internal.tracking;

/** Decides which leftover detections become tentative tracks, and which of those are confirmed. */
public interface Admission {
  /** What becomes of a tentative track. */
  enum Verdict {
    CONFIRM,
    WAIT,
    DROP
  }

  /** Whether a detection that no track has starts one. */
  boolean starts(Scene scene, int sighting);

  /** Judges a tentative track in each frame, from its first, once its hit or miss is counted. */
  Verdict judge(Scene scene, Track track);
}
