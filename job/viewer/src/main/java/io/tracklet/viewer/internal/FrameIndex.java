package io.tracklet.viewer.internal;

import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Finds a frame's place in a camera's list of frames. */
final class FrameIndex {
  private final List<TrackedFrame> frames;
  private final Map<Long, List<Integer>> byNumber = new HashMap<>();
  private final NavigableMap<Long, Integer> byTime = new TreeMap<>();

  FrameIndex(List<TrackedFrame> frames) {
    this.frames = frames;
    for (int at = 0; at < frames.size(); at++) {
      byNumber.computeIfAbsent(frames.get(at).frame(), same -> new ArrayList<>(1)).add(at);
      byTime.putIfAbsent(frames.get(at).timestamp(), at);
    }
  }

  /** After a restart, a number may come again. A table's empty frames have only rough times. */
  Optional<Integer> of(long number, long timestamp, int earliest) {
    return byNumber.getOrDefault(number, List.of()).stream()
        .filter(at -> at >= earliest)
        .min(Comparator.comparingLong(at -> Math.abs(frames.get(at).timestamp() - timestamp)));
  }

  /** The first frame from this time on, or else the last. */
  int from(long timestamp) {
    Map.Entry<Long, Integer> next = byTime.ceilingEntry(timestamp);
    return next == null ? frames.size() - 1 : next.getValue();
  }
}
