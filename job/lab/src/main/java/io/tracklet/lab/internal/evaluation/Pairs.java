package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.internal.matching.Assignment;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** A sparse matrix with labels for rows and results for columns, filled row by row. */
final class Pairs {
  private final Assignment assignment = new Assignment();
  private int[] labels = new int[256];
  private int[] results = new int[256];
  private double[] values = new double[256];
  private int size;

  void add(int label, int result, double value) {
    if (size == labels.length) {
      labels = Arrays.copyOf(labels, 2 * size);
      results = Arrays.copyOf(results, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    labels[size] = label;
    results[size] = result;
    values[size++] = value;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int label(int pair) {
    return labels[pair];
  }

  int result(int pair) {
    return results[pair];
  }

  double value(int pair) {
    return values[pair];
  }

  /**
   * Among the pairs from {@code start} up to {@code end}, chooses those with the greatest total
   * gain that use no label or result twice. A gain of 0 rules a pair out. Every gain is asked for
   * before the first choice is reported.
   */
  void match(int start, int end, IntToDoubleFunction gains, IntConsumer chosen) {
    if (start == end) {
      return;
    }
    int first = results[start];
    int last = first;
    for (int pair = start; pair < end; pair++) {
      first = Math.min(first, results[pair]);
      last = Math.max(last, results[pair]);
    }
    assignment.reset(last - first + 1);
    for (int pair = start; pair < end; pair++) {
      if (pair == start || labels[pair] != labels[pair - 1]) {
        assignment.addRow();
      }
      double gain = gains.applyAsDouble(pair);
      if (gain > 0) {
        assignment.addPair(results[pair] - first, gain);
      }
    }
    assignment.solve();
    int row = -1;
    for (int pair = start; pair < end; pair++) {
      if (pair == start || labels[pair] != labels[pair - 1]) {
        row++;
      }
      if (assignment.columnOf(row) == results[pair] - first) {
        chosen.accept(pair);
      }
    }
  }
}
