package io.tracklet.core.internal.input;

/**
 * The time from a camera's previous record to its present one.
 *
 * @param fps the camera's frame rate
 * @param seconds the time for which objects have moved; above 0
 * @param frames the same in whole frames: the rise in the frame number, and any stall
 * @param overdue the frames of a stall before the previous record, which this one has borne out
 */
public record Tick(double fps, double seconds, long frames, long overdue) {
  /** As the frame numbers and a frame rate have it. */
  public static Tick of(long frames, double fps) {
    return new Tick(fps, frames / fps, frames, 0);
  }
}
