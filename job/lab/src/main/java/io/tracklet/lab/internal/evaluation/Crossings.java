package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.internal.matching.Assignment;
import io.tracklet.core.model.PlaceEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The true crossings of an upright line, and how well a line's events match them. */
public final class Crossings {
  /** To have crossed, a label's foot must be this share of its width away on each side. */
  private static final double CLEAR = 0.5;

  private static final double MARGINAL = 0.1;
  private static final long MOST_MILLIS_APART = 1000;

  /** A label's last change of side on its way over. */
  private record Crossing(long frame, boolean rightwards, double y, double height) {}

  /** Events that are right, events that are wrong, and true crossings without an event. */
  public record Score(int hits, int wrong, int missed) {
    public Score plus(Score other) {
      return new Score(hits + other.hits, wrong + other.wrong, missed + other.missed);
    }

    public double f1() {
      return 200.0 * hits / (2 * hits + wrong + missed);
    }
  }

  private final List<Crossing> clear;
  private final List<Crossing> marginal;

  public Crossings(Truth truth, double x) {
    clear = find(truth.labels(), x, CLEAR);
    marginal = find(truth.labels(), x, MARGINAL);
  }

  public long count(boolean rightwards) {
    return clear.stream().filter(crossing -> crossing.rightwards == rightwards).count();
  }

  /**
   * Scores the events of a line that is drawn upwards, so that IN is rightwards. An event that hits
   * only a marginal crossing is left out.
   */
  public Score score(List<PlaceEvent> events, java.util.function.LongUnaryOperator timeOfFrame) {
    List<PlaceEvent> left = new ArrayList<>(events);
    int hits = match(left, clear, timeOfFrame);
    match(
        left,
        marginal.stream().filter(crossing -> !clear.contains(crossing)).toList(),
        timeOfFrame);
    return new Score(hits, left.size(), clear.size() - hits);
  }

  /** One to one. It removes the events that hit, and returns their number. */
  private static int match(
      List<PlaceEvent> events,
      List<Crossing> truth,
      java.util.function.LongUnaryOperator timeOfFrame) {
    Assignment assignment = new Assignment();
    assignment.reset(truth.size());
    for (PlaceEvent event : events) {
      assignment.addRow();
      for (int i = 0; i < truth.size(); i++) {
        Crossing crossing = truth.get(i);
        long apart = Math.abs(event.at() - timeOfFrame.applyAsLong(crossing.frame));
        if (crossing.rightwards == (event.direction() == PlaceEvent.Direction.IN)
            && apart <= MOST_MILLIS_APART
            && Math.abs(event.y() - crossing.y) <= crossing.height / 2) {
          assignment.addPair(i, 1 - apart / (100.0 * MOST_MILLIS_APART));
        }
      }
    }
    assignment.solve();
    int before = events.size();
    for (int row = before - 1; row >= 0; row--) {
      if (assignment.columnOf(row) != Assignment.NONE) {
        events.remove(row);
      }
    }
    return before - events.size();
  }

  private static List<Crossing> find(Boxes labels, double x, double margin) {
    List<Crossing> found = new ArrayList<>();
    Map<Long, Crossing> lastChange = new HashMap<>();
    Map<Long, Boolean> lastClear = new HashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      Entry label = labels.entry(i);
      if (label.role() != Entry.Role.COUNTED) {
        continue;
      }
      double off = label.left() + label.width() / 2 - x;
      Crossing here = new Crossing(label.frame(), off > 0, label.bottom(), label.height());
      Crossing change =
          lastChange.merge(
              label.id(), here, (old, fresh) -> old.rightwards == fresh.rightwards ? old : fresh);
      if (Math.abs(off) > margin * label.width()
          && Objects.equals(lastClear.put(label.id(), off > 0), off <= 0)) {
        found.add(change);
      }
    }
    return found;
  }
}
