package io.tracklet.formats.internal.files.sort;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Records in the order of their unsigned bytes. */
interface Run {
  /** The next record, or null after the last. */
  byte @Nullable [] next() throws IOException;

  /** Sorts the list in place. */
  static Run of(List<byte[]> records) {
    records.sort(Arrays::compareUnsigned);
    Iterator<byte[]> sorted = records.iterator();
    return () -> sorted.hasNext() ? sorted.next() : null;
  }

  static Run merge(List<Run> runs) throws IOException {
    final class Head {
      final Run run;
      byte[] record = {};

      Head(Run run) {
        this.run = run;
      }

      void advanceInto(Queue<Head> heads) throws IOException {
        byte[] next = run.next();
        if (next != null) {
          record = next;
          heads.add(this);
        }
      }
    }
    Queue<Head> heads = new PriorityQueue<>((a, b) -> Arrays.compareUnsigned(a.record, b.record));
    for (Run run : runs) {
      new Head(run).advanceInto(heads);
    }
    return () -> {
      Head first = heads.poll();
      if (first == null) {
        return null;
      }
      byte[] record = first.record;
      first.advanceInto(heads);
      return record;
    };
  }
}
