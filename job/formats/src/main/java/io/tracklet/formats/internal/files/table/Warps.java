package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The camera motion in {@code gmc.txt}: the warp into each frame, by the frame's index from 0. */
final class Warps {
  private static final List<String> TERMS = List.of("a11", "a12", "tx", "a21", "a22", "ty");

  private final NavigableMap<Long, double[]> byIndex = new TreeMap<>();

  private Warps() {}

  static Warps read(Sequence sequence, Consumer<DeadLetter> letters) throws IOException {
    Warps warps = new Warps();
    if (sequence.warps() == null) {
      return warps;
    }
    try (Table table = Table.open(sequence.warps())) {
      for (Row row = table.next(); row != null; row = table.next()) {
        try {
          warps.add(row);
        } catch (BadRowException e) {
          letters.accept(Rows.letter(Reason.BAD_WARP, e.getMessage(), sequence.name(), row));
        }
      }
    }
    return warps;
  }

  /** The motion from one frame to a later one, over any that were skipped; null if unknown. */
  double @Nullable [] between(long from, long to) {
    double[] total = null;
    for (double[] warp : byIndex.subMap(Math.min(from, to), false, to, true).values()) {
      total = total == null ? warp : compose(total, warp);
    }
    return total;
  }

  private void add(Row row) throws BadRowException {
    if (row.size() != 1 + TERMS.size()) {
      throw new BadRowException(
          "the row has "
              + row.size()
              + " cells; it must have an index, then "
              + String.join(" ", TERMS));
    }
    long index = row.whole(0, "index");
    double[] warp = new double[TERMS.size()];
    for (int i = 0; i < warp.length; i++) {
      warp[i] = row.number(1 + i, TERMS.get(i));
      if (!Double.isFinite(warp[i])) {
        throw new BadRowException(TERMS.get(i), row.text(1 + i), "it must be finite");
      }
    }
    if (index < 0 || byIndex.putIfAbsent(index, warp) != null) {
      throw new BadRowException(
          "index is " + index + "; it must be 0 or more, and on one row only");
    }
  }

  private static double[] compose(double[] first, double[] then) {
    return new double[] {
      then[0] * first[0] + then[1] * first[3],
      then[0] * first[1] + then[1] * first[4],
      then[0] * first[2] + then[1] * first[5] + then[2],
      then[3] * first[0] + then[4] * first[3],
      then[3] * first[1] + then[4] * first[4],
      then[3] * first[2] + then[4] * first[5] + then[5]
    };
  }
}
