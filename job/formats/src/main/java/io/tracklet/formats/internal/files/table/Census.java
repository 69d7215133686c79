package io.tracklet.formats.internal.files.table;

import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.formats.internal.files.TimeKey;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which frames of one camera have rows, at about a byte for each frame. */
final class Census {
  /** A bit for each of 64 frames, by the first one's number. */
  private final NavigableMap<Long, Long> words = new TreeMap<>();

  private long latest = -1;
  private final Order byNumber = new Order();
  private final Order byTime = new Order();

  /** Whether keys have come in order. */
  private static final class Order {
    long first = Long.MAX_VALUE;
    long last;
    boolean holds = true;

    void see(long key) {
      holds &= key >= last;
      first = Math.min(first, key);
      last = key;
    }

    void add(Order later) {
      holds &= later.holds && later.first >= last;
      last = later.last;
    }
  }

  /** Takes a row's frame, and its time. */
  void see(long frame, long time) {
    if (frame != latest && !Unnumbered.is(frame)) {
      words.merge(frame & -Long.SIZE, 1L << frame, (one, other) -> one | other);
      latest = frame;
    }
    byNumber.see(frame);
    byTime.see(TimeKey.of(time, frame));
  }

  /** Takes the rows of a later file. */
  void add(Census later) {
    later.words.forEach((first, bits) -> words.merge(first, bits, (one, other) -> one | other));
    byNumber.add(later.byNumber);
    byTime.add(later.byTime);
  }

  boolean isInOrder(boolean ofTime) {
    return (ofTime ? byTime : byNumber).holds;
  }

  Numbering numbering() {
    Numbering numbering = new Numbering();
    words.forEach(
        (first, bits) -> {
          for (long rest = bits; rest != 0; rest &= rest - 1) {
            numbering.see(first + Long.numberOfTrailingZeros(rest));
          }
        });
    return numbering;
  }
}
