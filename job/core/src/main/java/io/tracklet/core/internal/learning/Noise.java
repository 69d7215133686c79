package io.tracklet.core.internal.learning;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * How much a camera's boxes jitter, and how much its objects really change, in each of a box's four
 * values. Both are factors on a variance, and start at 1.
 *
 * <p>They are learned from the filters' residuals. Large residuals raise both. Residuals that keep
 * their sign from frame to frame show a filter that lags, and move weight from jitter to change.
 */
public final class Noise {
  public static final int X = 0;
  public static final int Y = 1;
  public static final int WIDTH = 2;
  public static final int HEIGHT = 3;
  public static final int VALUES = 4;

  /** The share by which one residual may move a factor. */
  private static final double RATE = 0.088;

  /** With so many tracks, each has half of that. */
  private static final double CROWD = 100;

  /** The mean square of the residuals at which the factors rest. */
  private static final double USUAL_SQUARE = 0.11;

  /** How fast a lag lowers the jitter, and raises the change. */
  private static final double LAG_ON_JITTER = 0.19;

  private static final double LAG_ON_CHANGE = 0.52;

  /** A detector repeats its errors in like frames, so some of a lag is none. It fades with time. */
  private static final double ECHO = 0.17;

  private static final double ECHO_SECONDS = 0.056;

  private static final double LEAST = 0.01;
  private static final double MOST = 1000;

  private final float[] jitter = new float[VALUES];
  private final float[] change = new float[VALUES];

  Noise() {
    Arrays.fill(jitter, 1);
    Arrays.fill(change, 1);
  }

  public double jitter(int value) {
    return jitter[value];
  }

  public double change(int value) {
    return change[value];
  }

  /** The residuals of one frame, summed. */
  public static final class Lesson {
    private final double[] squares = new double[VALUES];
    private final double[] products = new double[VALUES];
    private int count;

    /** A residual in deviations, pressed to between -1 and 1 so that a wild one teaches little. */
    public static float residual(double error, double variance) {
      return (float) (error / Math.sqrt(variance + error * error));
    }

    /** Takes a track's {@link #residual}s, and those that it had in the previous frame. */
    public void add(float[] residuals, float[] before) {
      for (int value = 0; value < VALUES; value++) {
        squares[value] += residuals[value] * residuals[value];
        products[value] += residuals[value] * before[value];
      }
      count++;
    }
  }

  /** Takes the lesson of a frame that came so many seconds after the previous one. */
  public void learn(Lesson lesson, double seconds) {
    // The filters must have time to answer, so a crowd teaches only so much in a frame.
    double rate = RATE / (1 + lesson.count / CROWD);
    double echo = ECHO * ECHO_SECONDS / (ECHO_SECONDS + seconds);
    for (int value = 0; value < VALUES; value++) {
      double excess = lesson.squares[value] - lesson.count * USUAL_SQUARE;
      double lag = lesson.products[value] - lesson.count * echo;
      jitter[value] = moved(jitter[value], rate * (excess - LAG_ON_JITTER * lag));
      change[value] = moved(change[value], rate * (excess + LAG_ON_CHANGE * lag));
    }
  }

  private static float moved(float factor, double step) {
    double next = step > 0 ? factor * (1 + step) : factor / (1 - step);
    return (float) (next > MOST ? MOST : next > LEAST ? next : LEAST);
  }

  void write(DataOutput out) throws IOException {
    for (int value = 0; value < VALUES; value++) {
      out.writeFloat(jitter[value]);
      out.writeFloat(change[value]);
    }
  }

  void read(DataInput in) throws IOException {
    for (int value = 0; value < VALUES; value++) {
      jitter[value] = in.readFloat();
      change[value] = in.readFloat();
    }
  }
}
