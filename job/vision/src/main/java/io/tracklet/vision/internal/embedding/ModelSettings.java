package io.tracklet.vision.internal.embedding;

import static java.util.Collections.nCopies;

import java.io.Serializable;
import java.util.List;

/**
 * How a model is fed and run. A channel's input is (value - mean) / deviation, for values from 0 to
 * 1.
 *
 * @param mean three numbers, in the order of the model's channels, as in {@code deviation}
 * @param chosen whether the user has set the mean or the deviation
 * @param batchSize the most patches in one run, unless the model fixes that
 */
public record ModelSettings(
    Channels channels,
    List<Float> mean,
    List<Float> deviation,
    boolean chosen,
    int threads,
    int batchSize)
    implements Serializable {

  /** The order of a model's colour channels. */
  public enum Channels {
    RGB,
    BGR
  }

  /** For a model that scales its input itself, and takes values from 0 to {@code white}. */
  ModelSettings unlessChosen(double white) {
    return chosen
        ? this
        : new ModelSettings(
            channels, nCopies(3, 0f), nCopies(3, (float) (1 / white)), false, threads, batchSize);
  }
}
