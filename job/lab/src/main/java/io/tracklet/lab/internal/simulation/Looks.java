package io.tracklet.lab.internal.simulation;

import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Embeddings of unit length: what all people share, plus a person's own vector, plus noise. Under
 * overlap the occluder's vector takes the place of the hidden share.
 *
 * <p>Two clear views of one person have a cosine near 0.9, and of two people near 0.3.
 */
final class Looks {
  private static final double SHARED = 0.7;
  private static final double NOISE = 0.4;

  private final int dimensions;
  private final Random random;
  private final long seed;
  private final double[] shared;

  Looks(int dimensions, Random random) {
    this.dimensions = dimensions;
    this.random = random;
    seed = random.nextLong();
    shared = direction(random.nextLong());
  }

  float @Nullable [] of(Sighting sighting) {
    return embed(seed + sighting.id(), seed + sighting.occluder(), sighting.cover());
  }

  /** Like nothing seen before or after. */
  float @Nullable [] ofClutter() {
    long own = random.nextLong();
    return embed(own, own, 0);
  }

  private float @Nullable [] embed(long ownSeed, long occluderSeed, double cover) {
    if (dimensions == 0) {
      return null;
    }
    double[] own = direction(ownSeed);
    double[] occluder = occluderSeed == ownSeed ? own : direction(occluderSeed);
    double[] sum = direction(random.nextLong());
    for (int i = 0; i < dimensions; i++) {
      sum[i] = NOISE * sum[i] + SHARED * shared[i] + (1 - cover) * own[i] + cover * occluder[i];
    }
    normalise(sum);
    float[] embedding = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      embedding[i] = (float) (Math.round(sum[i] * 10_000) / 10_000.0);
    }
    return embedding;
  }

  /** Drawn again from its seed each time, so that nothing is kept of those who have left. */
  private double[] direction(long from) {
    SplittableRandom values = new SplittableRandom(from);
    double[] vector = new double[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = values.nextInt() + 0.5;
    }
    normalise(vector);
    return vector;
  }

  private static void normalise(double[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    double scale = 1 / StrictMath.sqrt(squares);
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= scale;
    }
  }
}
