package io.tracklet.formats.internal.files.table;

import java.util.NavigableMap;
import java.util.TreeMap;

/** Which frames of one camera have rows, at about a byte for each frame. */
final class Census {
  /** A bit for each of 64 frames, by the first one's number. */
  private final NavigableMap<Long, Long> words = new TreeMap<>();

  private long latest = -1;
  private long firstKey = Long.MAX_VALUE;
  private long lastKey;
  private boolean inOrder = true;

  /** Takes a row's frame, and the key by which the row sorts. */
  void see(long frame, long key) {
    if (frame != latest) {
      words.merge(frame & -Long.SIZE, 1L << frame, (one, other) -> one | other);
      latest = frame;
    }
    inOrder &= key >= lastKey;
    firstKey = Math.min(firstKey, key);
    lastKey = key;
  }

  /** Takes the rows of a later file. */
  void add(Census later) {
    later.words.forEach((first, bits) -> words.merge(first, bits, (one, other) -> one | other));
    inOrder &= later.inOrder && later.firstKey >= lastKey;
    lastKey = later.lastKey;
  }

  boolean isInOrder() {
    return inOrder;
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
