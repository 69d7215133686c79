package io.tracklet.lab.internal.tuning;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.algorithms.Embeddings;
import io.tracklet.core.internal.algorithms.Preset;
import io.tracklet.lab.internal.evaluation.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a search found, beside the defaults.
 *
 * @param isReal whether it also beats them on the footage that the search did not see
 */
public record Tuning(Entrant defaults, Entrant found, boolean isReal) {
  /** In HOTA. */
  private static final double LEAST_GAIN = 0.5;

  private static final int FEWEST_PIECES = 4;

  /** A candidate, with its scores on both parts of the footage. */
  public record Entrant(Candidate candidate, Scores searched, Scores unseen) {
    static Entrant of(Candidate candidate, Footage footage) {
      return new Entrant(
          candidate,
          Clip.score(footage.searched, candidate),
          Clip.score(footage.unseen, candidate));
    }
  }

  /** Searches one algorithm's options, or with null those of all that suit the footage. */
  public static Tuning of(Trials trials, @Nullable String algorithm, long seed) {
    Footage footage = trials.footage();
    List<String> algorithms =
        algorithm != null
            ? List.of(algorithm)
            : Algorithms.PRESETS.stream()
                .filter(
                    preset -> preset.embeddings() != Embeddings.NEEDED || footage.hasEmbeddings())
                .map(Preset::name)
                .toList();
    Entrant found = Entrant.of(new Search(trials, seed).best(algorithms), footage);
    Entrant defaults = Entrant.of(Candidate.defaultsOf(algorithms.get(0)), footage);
    boolean isReal =
        found.searched.hota() >= defaults.searched.hota() + LEAST_GAIN
            && found.unseen.hota() >= defaults.unseen.hota() + LEAST_GAIN
            && isSteady(gains(footage.unseen, found.candidate, defaults.candidate));
    return new Tuning(defaults, found, isReal);
  }

  public Candidate chosen() {
    return isReal ? found.candidate : defaults.candidate;
  }

  /** The gain in HOTA on each piece of the clips. */
  private static double[] gains(List<Clip> clips, Candidate found, Candidate defaults) {
    int pieces = (FEWEST_PIECES + clips.size() - 1) / clips.size();
    return clips.stream()
        .flatMap(
            clip ->
                IntStream.range(0, pieces)
                    .mapToObj(i -> List.of(clip.part(1.0 * i / pieces, (i + 1.0) / pieces))))
        .mapToDouble(piece -> Clip.score(piece, found).hota() - Clip.score(piece, defaults).hota())
        .toArray();
  }

  /** Whether the mean gain is above its standard error. A gain in one piece alone equals it. */
  static boolean isSteady(double... gains) {
    double mean = Arrays.stream(gains).average().orElse(0);
    double squares = Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum();
    return mean > 1.01 * Math.sqrt(squares / (gains.length - 1) / gains.length);
  }
}
