package io.tracklet.lab.internal.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Turns one knob at a time, and keeps what helps. When no single turn does, it tries several at
 * once. Rivals are scored in batches, so the number of cores does not change the result.
 */
final class Search {
  /** In HOTA. A smaller gain is taken for noise. */
  private static final double STEP = 0.1;

  /** In HOTA. An option that is worth less goes back to its default. */
  private static final double WORTH = 0.25;

  /** So many trackers are searched, of those that score best with their defaults. */
  private static final int FINALISTS = 3;

  private static final int SHAKES = 8;

  private final Trials trials;
  private final Random random;

  Search(Trials trials, long seed) {
    this.trials = trials;
    this.random = new Random(seed);
  }

  Candidate best(List<String> algorithms) {
    Comparator<Candidate> byScore = Comparator.comparingDouble(trials::score);
    List<Candidate> finalists =
        algorithms.stream()
            .map(Candidate::defaultsOf)
            .sorted(byScore.reversed())
            .limit(FINALISTS)
            .toList();
    List<Candidate> found = new ArrayList<>();
    for (Candidate finalist : finalists) {
      found.add(climb(finalist, (found.size() + 1.0) / finalists.size()));
    }
    return pruned(Collections.max(found, byScore));
  }

  /** Until this share of the budget is spent, or nothing new is left to try. */
  private Candidate climb(Candidate start, double share) {
    Knobs knobs = new Knobs(start.algorithm(), trials.footage());
    Candidate best = start;
    for (int before = -1;
        trials.count() > before && knobs.count() > 0 && trials.spent() < share; ) {
      before = trials.count();
      Candidate atStart = best;
      for (int knob = 0; knob < knobs.count() && trials.spent() < share; knob++) {
        best = trials.challenge(best, knobs.turned(best, knob), STEP);
      }
      if (best.equals(atStart) && trials.spent() < share) {
        best =
            trials.challenge(
                best,
                Stream.generate(() -> knobs.shaken(atStart, random)).limit(SHAKES).toList(),
                STEP);
      }
    }
    return best;
  }

  /** Drops the option that is missed least, for as long as that is hardly missed. */
  private Candidate pruned(Candidate candidate) {
    return candidate.options().keySet().stream()
        .map(candidate::without)
        .max(Comparator.comparingDouble(trials::score))
        .filter(plainer -> trials.score(plainer) > trials.score(candidate) - WORTH)
        .map(this::pruned)
        .orElse(candidate);
  }
}
