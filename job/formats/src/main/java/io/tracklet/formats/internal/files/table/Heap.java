package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The fragments of one frame. It keeps none once the frame is past the limit. */
final class Heap {
  final long number;
  final long firstKey;
  long lastKey;
  long boxes;

  /** Of the fragment that stands first in the table. */
  Frame first;

  private long firstOrder = Long.MAX_VALUE;
  private final NavigableMap<Long, Detections> byOrder = new TreeMap<>();

  Heap(long key, Frame fragment) {
    number = fragment.number();
    firstKey = key;
    first = fragment;
  }

  void add(long key, long order, Frame fragment, int mostBoxes) {
    lastKey = key;
    boxes += fragment.detections().size();
    if (order < firstOrder) {
      firstOrder = order;
      first = fragment;
    }
    byOrder.put(order, fragment.detections());
    if (boxes > mostBoxes) {
      byOrder.clear();
    }
  }

  /** In the order of the table's rows. */
  Detections detections() {
    if (byOrder.size() == 1) {
      return first.detections();
    }
    Detections.Builder all = Detections.builder();
    for (Detections some : byOrder.values()) {
      for (int i = 0; i < some.size(); i++) {
        if (some.isPlaceholder(i)) {
          all.addPlaceholder();
        } else {
          all.add(some.left(i), some.top(i), some.width(i), some.height(i), some.score(i))
              .label(some.label(i))
              .embedding(some.embedding(i));
        }
      }
    }
    return all.build();
  }
}
