package io.tracklet.formats.internal.files.mot;

import java.io.Serializable;

/** What the frame numbers of one camera's rows say about the frames that have none. */
public final class Numbering implements Serializable {
  /** A longer stretch of frames without rows is a gap, and costs nothing. */
  public static final long LONGEST_EMPTY_STRETCH = 10_000;

  private static final long serialVersionUID = 1;

  private long first = -1;
  private long last = -1;
  private long lowest = Long.MAX_VALUE;
  private long highest = -1;
  private boolean ascending = true;
  private long steps;
  private long shortestStep = Long.MAX_VALUE;
  private long commonStep;

  public void see(long frame) {
    if (first < 0) {
      first = frame;
    } else if (frame < last) {
      ascending = false;
    } else if (frame > last && frame - last <= LONGEST_EMPTY_STRETCH) {
      steps++;
      shortestStep = Math.min(shortestStep, frame - last);
      commonStep = greatestCommonDivisor(commonStep, frame - last);
    }
    last = frame;
    lowest = Math.min(lowest, frame);
    highest = Math.max(highest, frame);
  }

  /** The lowest frame with rows, in whatever order they came. */
  long lowest() {
    return lowest;
  }

  long highest() {
    return highest;
  }

  /** Whether the frames came in order. If not, the other answers do not hold. */
  boolean isAscending() {
    return ascending;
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
