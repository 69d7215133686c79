package io.tracklet.core.internal.input;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.writeCount;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A camera's frame rate, as its latest timestamps show it. */
final class Pace {
  /** Timestamps may be this many seconds out, and still agree with a frame rate. */
  static final double SLACK = 0.3;

  /** And their rate may differ from it by this share. */
  static final double TOLERANCE = 0.25;

  private static final int MOST_INTERVALS = 64;

  /** In seconds. It keeps a wild stamp from taking the sum's precision. */
  private static final double LONGEST_INTERVAL = 24 * 3600;

  /** Fewer intervals than this must span less time, or they may be a stall and not a rate. */
  private static final int FEWEST_INTERVALS = 3;

  private static final double LONGEST_FIRST_INTERVAL = 2.5;

  /** Seconds from frame to frame, in a ring. */
  private float[] intervals = new float[0];

  private int next;
  private double sum;

  /** The seconds that a frame takes, or 0 if the nominal rate holds. */
  private double period;

  double fps(double nominal) {
    return period == 0 ? nominal : 1 / period;
  }

  /**
   * Takes the next interval.
   *
   * @param shortest the least period that can be believed
   * @return whether the timestamps run slowly enough to be those of capture
   */
  boolean add(double interval, double nominal, double shortest) {
    if (next == intervals.length) {
      intervals = Arrays.copyOf(intervals, next + 1);
    }
    sum -= intervals[next];
    intervals[next] = (float) Math.max(-LONGEST_INTERVAL, Math.min(LONGEST_INTERVAL, interval));
    sum += intervals[next];
    next = (next + 1) % MOST_INTERVALS;
    double mean = sum / intervals.length;
    if (agrees(mean, 1 / nominal)) {
      period = 0;
    } else if (period == 0 || !agrees(mean, period)) {
      measure(1 / nominal, shortest);
    }
    return mean >= shortest;
  }

  /**
   * Whether the timestamps have for some time run too fast to be those of capture, or not at all.
   */
  boolean isBelow(double shortest) {
    return intervals.length > FEWEST_INTERVALS && sum + SLACK < shortest * intervals.length;
  }

  /** Whether there has been one interval only, so that the first stamp may be the wild one. */
  boolean isNew() {
    return intervals.length == 1;
  }

  void forget() {
    intervals = new float[0];
    next = 0;
    sum = 0;
    period = 0;
  }

  private boolean agrees(double mean, double expected) {
    return Math.abs(mean - expected) <= TOLERANCE * expected + SLACK / intervals.length;
  }

  /**
   * The median ignores stalls and wild stamps. In bursts it is near 0, and the mean serves, without
   * the extremes. If neither can be believed, as on a frozen clock, the rate stays as it was.
   */
  private void measure(double nominal, double shortest) {
    float[] sorted = intervals.clone();
    Arrays.sort(sorted);
    boolean few = sorted.length < FEWEST_INTERVALS;
    double usual = sorted[(sorted.length - 1) / 2];
    if (usual < shortest && !few) {
      usual = IntStream.range(1, sorted.length - 1).mapToDouble(i -> sorted[i]).average().orElse(0);
    }
    if (usual >= shortest && !(few && usual > LONGEST_FIRST_INTERVAL)) {
      period = Math.abs(usual - nominal) <= TOLERANCE * nominal ? 0 : usual;
    }
  }

  void write(DataOutput out) throws IOException {
    writeCount(intervals.length, out);
    if (intervals.length > 0) {
      for (float interval : intervals) {
        out.writeFloat(interval);
      }
      writeCount(next, out);
      out.writeDouble(sum);
      out.writeDouble(period);
    }
  }

  void read(DataInput in) throws IOException {
    intervals = new float[readCount(in)];
    if (intervals.length > 0) {
      for (int i = 0; i < intervals.length; i++) {
        intervals[i] = in.readFloat();
      }
      next = readCount(in);
      sum = in.readDouble();
      period = in.readDouble();
    }
  }
}
