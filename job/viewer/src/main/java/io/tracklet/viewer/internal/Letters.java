package io.tracklet.viewer.internal;

import io.tracklet.core.model.DeadLetter;
import java.util.ArrayList;
import java.util.List;

/** The latest few kinds of dead letter and notice, each with its count and its newest message. */
final class Letters {
  private static final int MOST_REASONS = 5;
  private static final int LONGEST_MESSAGE = 500;

  record Pile(DeadLetter.Reason reason, long count, String message, long heard) {}

  private final List<Pile> piles = new ArrayList<>(0);

  void add(DeadLetter letter, long heard) {
    long before =
        piles.stream().filter(pile -> pile.reason == letter.reason()).mapToLong(Pile::count).sum();
    piles.removeIf(pile -> pile.reason == letter.reason());
    String message = letter.message();
    piles.add(
        0,
        new Pile(
            letter.reason(),
            before + 1,
            message.length() > LONGEST_MESSAGE
                ? message.substring(0, LONGEST_MESSAGE) + "…"
                : message,
            heard));
    if (piles.size() > MOST_REASONS) {
      piles.remove(MOST_REASONS);
    }
  }

  List<Pile> piles() {
    return List.copyOf(piles);
  }
}
