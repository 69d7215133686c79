package io.tracklet.flink.internal.replay;

import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Part;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides inputs among readers, so that each has about as many bytes. */
final class Shares {
  private static final long SMALLEST_PART = 1 << 18;
  private static final long LARGEST_PART = 64 << 20;
  private static final int PARTS_A_READER = 8;

  /** A record's place is its part's rank, and then so many bits that count within the part. */
  private static final int PLACE_BITS = 38;

  /**
   * A part as a reader gets it.
   *
   * @param input its index among the inputs
   * @param firstPlace rises with the part's place in the archive
   */
  record Task(int input, Part part, long bytes, long firstPlace) implements Serializable {}

  private final List<Task> tasks = new ArrayList<>();
  private final int readers;

  Shares(List<Input> inputs, int readers) throws IOException {
    this.readers = readers;
    long total = bytes(inputs);
    long size =
        readers == 1
            ? Long.MAX_VALUE
            : Math.max(SMALLEST_PART, Math.min(LARGEST_PART, total / readers / PARTS_A_READER));
    for (int input = 0; input < inputs.size(); input++) {
      for (Part part : inputs.get(input).parts(size)) {
        tasks.add(new Task(input, part, part.bytes(), (long) tasks.size() << PLACE_BITS));
      }
    }
  }

  static long bytes(List<Input> inputs) throws IOException {
    long total = 0;
    for (Input input : inputs) {
      total += input.bytes();
    }
    return total;
  }

  List<Task> tasks() {
    return tasks;
  }

  /** For each reader, its tasks among those that are wanted. */
  List<List<Task>> divide(Predicate<Task> wanted) {
    List<List<Task>> shares = Stream.<List<Task>>generate(ArrayList::new).limit(readers).toList();
    long[] loads = new long[readers];
    Queue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.comparingLong((Integer reader) -> loads[reader])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, readers).forEach(lightest::add);
    for (Task task :
        tasks.stream()
            .filter(wanted)
            .sorted(Comparator.comparingLong(Task::bytes).reversed())
            .toList()) {
      int reader = lightest.remove();
      shares.get(reader).add(task);
      loads[reader] += task.bytes() + 1;
      lightest.add(reader);
    }
    shares.forEach(share -> share.sort(Comparator.comparingLong(Task::firstPlace)));
    return shares;
  }
}
