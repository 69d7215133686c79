package io.tracklet.lab.internal.evaluation;

import io.tracklet.formats.internal.text.UserMistake;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One sequence's labels or results, in order of frame and then of left edge. */
final class Boxes {
  private static final Comparator<Entry> ORDER =
      Comparator.comparingLong(Entry::frame)
          .thenComparingDouble(Entry::left)
          .thenComparingLong(Entry::id);

  private final String source;
  private final Entry[] entries;
  private final int[] tracks;
  private final int trackCount;

  /**
   * Sorts the entries, and refuses an id that counts twice in a frame.
   *
   * @param source the file or camera that they came from, for messages
   */
  Boxes(String source, List<Entry> unsorted) {
    this.source = source;
    entries = unsorted.toArray(new Entry[0]);
    Arrays.sort(entries, ORDER);
    tracks = new int[entries.length];
    Map<Long, Integer> numbers = new HashMap<>();
    Entry[] latest = new Entry[entries.length];
    for (int i = 0; i < entries.length; i++) {
      Entry entry = entries[i];
      tracks[i] = numbers.computeIfAbsent(entry.id(), id -> numbers.size());
      if (entry.role() == Entry.Role.COUNTED) {
        Entry before = latest[tracks[i]];
        if (before != null && before.frame() == entry.frame()) {
          throw before.line() < entry.line() ? twice(before, entry) : twice(entry, before);
        }
        latest[tracks[i]] = entry;
      }
    }
    trackCount = numbers.size();
  }

  int size() {
    return entries.length;
  }

  Entry entry(int index) {
    return entries[index];
  }

  /** The entry's id, renumbered from 0. */
  int track(int index) {
    return tracks[index];
  }

  int trackCount() {
    return trackCount;
  }

  /** The entry's frame; past the last entry, no earlier than any frame. */
  long frameAt(int index) {
    return index < entries.length ? entries[index].frame() : Long.MAX_VALUE;
  }

  /** The first index from {@code start} on whose frame comes after {@code frame}. */
  int endOf(long frame, int start) {
    int end = start;
    while (end < entries.length && entries[end].frame() <= frame) {
      end++;
    }
    return end;
  }

  Boxes between(long first, long last) {
    return new Boxes(
        source,
        Stream.of(entries)
            .filter(entry -> entry.frame() >= first && entry.frame() <= last)
            .toList());
  }

  /** Refuses frames that the sequence lacks: they betray the wrong split or the wrong numbering. */
  void requireWithin(long first, long last) {
    for (Entry entry : entries) {
      if (entry.frame() < first || entry.frame() > last) {
        throw mistake(
            entry,
            "frame is " + entry.frame() + ", but the sequence has frames " + first + " to " + last);
      }
    }
  }

  private UserMistake twice(Entry first, Entry second) {
    return mistake(
        second,
        ("id " + first.id() + " occurs twice in frame " + first.frame())
            + (first.line() == 0 ? "" : ", first on line " + first.line())
            + (first.id() == -1
                ? "; -1 marks a detection, which has to be tracked before it can be scored"
                : "; an id has one box a frame"));
  }

  private UserMistake mistake(Entry entry, String fault) {
    return new UserMistake(source + (entry.line() == 0 ? "" : ":" + entry.line()) + ": " + fault);
  }
}
