package io.tracklet.lab.internal.tuning;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scores candidates on the searched footage, each once, within a budget. */
public final class Trials {
  private final int most;
  private final @Nullable Duration time;
  private final long start = System.nanoTime();
  private final Listener listener;
  private final Footage footage;
  private final Map<Candidate, Double> tried = new HashMap<>();
  private double highest;

  /** Hears how the search goes. */
  public interface Listener {
    /** The share of the budget that is spent, and the highest HOTA so far. */
    void tried(int trials, double spent, double highest);
  }

  /** The search ends after so many trials, or after the time if that comes first. */
  public Trials(Footage footage, int most, @Nullable Duration time, Listener listener) {
    this.footage = footage;
    this.most = most;
    this.time = time;
    this.listener = listener;
  }

  Footage footage() {
    return footage;
  }

  int count() {
    return tried.size();
  }

  /** The share of the budget that is spent. */
  double spent() {
    double ofTime =
        time == null ? 0 : (System.nanoTime() - start) / 1e6 / Math.max(1, time.toMillis());
    return Math.max(ofTime, (double) tried.size() / most);
  }

  /** A candidate's HOTA, also past the budget. */
  double score(Candidate candidate) {
    run(List.of(candidate));
    return Objects.requireNonNull(tried.get(candidate));
  }

  /** The best of as many as the budget allows, if it beats the holder by the margin. */
  Candidate challenge(Candidate holder, List<Candidate> rivals, double margin) {
    run(
        rivals.stream()
            .filter(rival -> !tried.containsKey(rival))
            .limit(Math.max(0, most - tried.size()))
            .toList());
    Candidate best = holder;
    double toBeat = score(holder) + margin;
    for (Candidate rival : rivals) {
      if (tried.containsKey(rival) && score(rival) > toBeat) {
        best = rival;
        toBeat = score(rival);
      }
    }
    return best;
  }

  private void run(List<Candidate> candidates) {
    List<Candidate> fresh =
        candidates.stream().filter(each -> !tried.containsKey(each)).distinct().toList();
    double[] scores =
        fresh.parallelStream()
            .mapToDouble(each -> Clip.score(footage.searched, each).hota())
            .toArray();
    for (int i = 0; i < scores.length; i++) {
      tried.put(fresh.get(i), scores[i]);
      highest = Math.max(highest, scores[i]);
      listener.tried(tried.size(), spent(), highest);
    }
  }
}
