package io.tracklet.formats.internal.files.table;

/** Gives times to frames that have only numbers. */
public record Clock(long startTime, double fps) {
  private static final double END_OF_YEAR_9999 = 253_402_300_799_999.0;

  /** The timestamp of the frame that comes this many frames after the first. */
  public long timeAfter(long frames) {
    return startTime + Math.round(millis(frames));
  }

  public boolean reaches(long frame) {
    return startTime + millis(frame) <= END_OF_YEAR_9999;
  }

  private double millis(long frames) {
    return frames * 1000.0 / fps;
  }
}
