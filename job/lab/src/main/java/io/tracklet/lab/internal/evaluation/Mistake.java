package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.model.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of the errors that CLEAR counts.
 *
 * @param object the label's id; null for a false box
 * @param id the track's; null for a miss
 * @param formerId for a switch, the id that the object had before
 * @param box the track's, or for a miss the label's
 */
public record Mistake(
    Kind kind,
    long frame,
    @Nullable Long object,
    @Nullable Long id,
    @Nullable Long formerId,
    Box box) {

  /** They number as many as FN, FP and IDSW. */
  public enum Kind {
    MISS,
    FALSE_BOX,
    SWITCH
  }

  /** In order of frame. */
  static List<Mistake> in(Overlaps overlaps) {
    List<Mistake> all = new ArrayList<>();
    Set<Entry> matched = new HashSet<>();
    Set<Entry> found = new HashSet<>();
    Clear.of(
        overlaps,
        (pair, former) -> {
          Entry label = overlaps.label(pair);
          Entry result = overlaps.result(pair);
          found.add(label);
          matched.add(result);
          if (former != Clear.NO_SWITCH) {
            long before = overlaps.result(former).id();
            all.add(
                new Mistake(
                    Kind.SWITCH, label.frame(), label.id(), result.id(), before, result.box()));
          }
        });
    overlaps
        .countedLabels()
        .filter(label -> !found.contains(label))
        .forEach(
            label ->
                all.add(
                    new Mistake(Kind.MISS, label.frame(), label.id(), null, null, label.box())));
    overlaps
        .countedResults()
        .filter(result -> !matched.contains(result))
        .forEach(
            result ->
                all.add(
                    new Mistake(
                        Kind.FALSE_BOX, result.frame(), null, result.id(), null, result.box())));
    all.sort(Comparator.comparingLong(Mistake::frame));
    return all;
  }
}
