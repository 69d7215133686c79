package io.tracklet.core.internal.learning;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.writeCount;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The latest velocities of a camera's objects, and where they were. A new track starts on them. */
public final class Flow {
  private static final int MOST_SAMPLES = 32;

  /** A sample is x, y, the object's size, and its velocity in sizes a second. */
  private static final int FIELDS = 5;

  /** The distance in sizes at which a sample has a quarter of its weight. */
  private static final double NEAR = 1.2;

  /** An object of another size is at another depth, so that counts for more than a distance. */
  private static final double DEPTH = 4;

  /** The weight of knowing nothing, against that of a sample on the spot. */
  private static final double IGNORANCE = 0.079;

  /** Samples are few, so they understate the variance. */
  private static final double CAUTION = 3.3;

  private float[] samples = new float[0];
  private int next;

  /** A mean and a variance on each axis, in sizes a second. */
  public record Velocity(double x, double y, double varianceX, double varianceY) {}

  public void add(double x, double y, double size, double velocityX, double velocityY) {
    if (next == samples.length) {
      samples = Arrays.copyOf(samples, next + FIELDS);
    }
    samples[next] = coarse(x);
    samples[next + 1] = coarse(y);
    samples[next + 2] = coarse(size);
    samples[next + 3] = coarse(velocityX / size);
    samples[next + 4] = coarse(velocityY / size);
    next = (next + FIELDS) % (MOST_SAMPLES * FIELDS);
  }

  /** What to expect of a new object. Far from all samples it is at rest, with these variances. */
  public Velocity at(double x, double y, double size, double varianceX, double varianceY) {
    double weights = IGNORANCE;
    double sumX = 0;
    double sumY = 0;
    double squaresX = IGNORANCE * varianceX / CAUTION;
    double squaresY = IGNORANCE * varianceY / CAUTION;
    double near = NEAR * NEAR * size * size;
    for (int at = 0; at < samples.length; at += FIELDS) {
      double across = samples[at] - x;
      double down = samples[at + 1] - y;
      double deep = DEPTH * (samples[at + 2] - size);
      double nearness = near / (near + across * across + down * down + deep * deep);
      double weight = nearness * nearness;
      weights += weight;
      sumX += weight * samples[at + 3];
      sumY += weight * samples[at + 4];
      squaresX += weight * samples[at + 3] * samples[at + 3];
      squaresY += weight * samples[at + 4] * samples[at + 4];
    }
    double meanX = sumX / weights;
    double meanY = sumY / weights;
    return new Velocity(
        meanX,
        meanY,
        CAUTION * (squaresX / weights - meanX * meanX),
        CAUTION * (squaresY / weights - meanY * meanY));
  }

  /** The upper half of a float. It has two or three digits, which is enough for a sample. */
  private static float coarse(double number) {
    return Float.intBitsToFloat((Float.floatToIntBits((float) number) + 0x8000) & 0xFFFF0000);
  }

  void write(DataOutput out) throws IOException {
    writeCount(next, out);
    writeCount(samples.length, out);
    for (float number : samples) {
      out.writeShort(Float.floatToIntBits(number) >> Short.SIZE);
    }
  }

  void read(DataInput in) throws IOException {
    next = readCount(in);
    samples = new float[readCount(in)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Float.intBitsToFloat(in.readShort() << Short.SIZE);
    }
  }
}
