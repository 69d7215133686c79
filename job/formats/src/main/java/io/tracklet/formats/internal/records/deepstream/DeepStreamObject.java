package io.tracklet.formats.internal.records.deepstream;

import io.tracklet.formats.internal.records.draft.DetectionDraft;

/** What the parts of a DeepStream object mean, in either of its payloads. */
public final class DeepStreamObject {
  private DeepStreamObject() {}

  /** Takes left, top, right and bottom. */
  public static void corners(float[] corners, DetectionDraft detection) {
    detection.number(0, corners[0]);
    detection.number(1, corners[1]);
    detection.number(2, corners[2] - corners[0]);
    detection.number(3, corners[3] - corners[1]);
  }

  public static void type(String type, DetectionDraft detection) {
    detection.label(type.isEmpty() ? null : type);
  }

  public static void confidence(float value, DetectionDraft detection) {
    detection.number(DetectionDraft.SCORE, score(value));
  }

  /** DeepStream writes -0.1 where it has no confidence, and 0 where an application set none. */
  public static float score(float confidence) {
    return confidence == -0.1f || confidence == 0 ? 1 : confidence;
  }
}
