package io.tracklet.formats.internal.files.table;

import java.io.Serializable;

/** What the frame numbers of one camera's rows say about the frames that have none. */
public final class Numbering implements Serializable {
  /** A longer stretch of frames without rows is a gap, and costs nothing. */
  public static final long LONGEST_EMPTY_STRETCH = 10_000;

  private static final long serialVersionUID = 1;

  private long first = -1;
  private long last = -1;
  private long steps;
  private long shortestStep = Long.MAX_VALUE;
  private long commonStep;

  /** Takes the frames in rising order. */
  public void see(long frame) {
    if (first < 0) {
      first = frame;
    } else if (frame > last && frame - last <= LONGEST_EMPTY_STRETCH) {
      steps++;
      shortestStep = Math.min(shortestStep, frame - last);
      commonStep = greatestCommonDivisor(commonStep, frame - last);
    }
    last = frame;
  }

  /** The first frame with rows, or -1. */
  long first() {
    return first;
  }

  long last() {
    return last;
  }

  /** How many frames lie between runs of the detector. Two frames make no pattern. */
  public long step() {
    return steps >= 2 && shortestStep == commonStep ? commonStep : 1;
  }

  private static long greatestCommonDivisor(long a, long b) {
    return b == 0 ? a : greatestCommonDivisor(b, a % b);
  }
}
