package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.model.Count;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The counts of the open window. */
final class Tallies {
  /** Past so many tallies, a new label counts as none. */
  private static final int MOST = 10_000;

  /** Past so many, a label has no rows of zeros. */
  private static final int MOST_IDLE = 1000;

  private static final Comparator<Key> ORDER =
      Comparator.comparing(Key::place)
          .thenComparing(Key::isZone)
          .thenComparing(Key::label, Comparator.nullsFirst(Comparator.naturalOrder()));

  private record Key(String place, boolean isZone, @Nullable String label) {}

  /** Of one place and label. */
  static final class Tally {
    long in;
    long out;
    long dwell;

    /** The sum of the frames that each visitor was there for. */
    long occupied;

    long peak;

    // The visitors in one frame, which need not be stored.
    private long frame = -1;
    private long present;

    boolean isClosed;

    void addPresent(long number) {
      present = (number == frame ? present : 0) + 1;
      frame = number;
      peak = Math.max(peak, present);
    }
  }

  private final NavigableMap<Key, Tally> all = new TreeMap<>(ORDER);
  private long start;
  private long end;

  /** Of this window; none is open without one. */
  long frames;

  Tally of(String place, boolean isZone, @Nullable String label) {
    Key key = new Key(place, isZone, label);
    return all.computeIfAbsent(
        all.size() < MOST || all.containsKey(key) ? key : new Key(place, isZone, null),
        any -> new Tally());
  }

  boolean isDue(long time) {
    return frames > 0 && (time < start || time >= end);
  }

  /**
   * Counts a frame into the open window, or opens one. A new length starts where the old one ended.
   */
  void addFrame(long time, long length) {
    if (frames++ == 0) {
      long aligned = time - time % length;
      start = time >= end ? Math.max(aligned, end) : aligned;
      end = aligned + length;
    }
  }

  void close(List<Place> places, Rows rows) {
    if (frames == 0) {
      return;
    }
    Set<Key> current = new HashSet<>();
    for (Place place : places) {
      Key bare = new Key(place.name, place.isZone, null);
      Key first = all.ceilingKey(bare);
      current.add(bare);
      if (first == null || !first.place.equals(place.name) || first.isZone != place.isZone) {
        all.put(bare, new Tally());
      }
    }
    List<Key> kept = new ArrayList<>();
    all.forEach(
        (key, tally) -> {
          boolean stays = current.contains(new Key(key.place, key.isZone, null));
          if (stays || tally.in + tally.out + tally.occupied > 0) {
            rows.add(count(key, tally, rows));
          }
          if (stays && key.label != null && kept.size() < MOST_IDLE) {
            kept.add(key);
          }
          tally.isClosed = true;
        });
    all.clear();
    kept.forEach(key -> all.put(key, new Tally()));
    frames = 0;
  }

  private Count count(Key key, Tally tally, Rows rows) {
    // Those who were hidden for a while count in the mean, but in no one frame.
    long peak = Math.max(tally.peak, (tally.occupied + frames - 1) / frames);
    return new Count(
        rows.camera(),
        rows.site(),
        key.place,
        key.label,
        start,
        end,
        tally.in,
        tally.out,
        key.isZone ? Float.valueOf((float) tally.occupied / frames) : null,
        key.isZone ? Long.valueOf(peak) : null,
        key.isZone && tally.out > 0
            ? Long.valueOf(Math.round((double) tally.dwell / tally.out))
            : null);
  }

  void write(DataOutput out) throws IOException {
    Fields.writeCounts(out, start, end, frames, all.size());
    for (Map.Entry<Key, Tally> entry : all.entrySet()) {
      Fields.writeText(entry.getKey().place, out);
      out.writeBoolean(entry.getKey().isZone);
      Fields.writeText(entry.getKey().label, out);
      Tally tally = entry.getValue();
      Fields.writeCounts(out, tally.in, tally.out, tally.dwell, tally.occupied, tally.peak);
    }
  }

  void read(DataInput in) throws IOException {
    start = Fields.readLongCount(in);
    end = Fields.readLongCount(in);
    frames = Fields.readLongCount(in);
    for (int left = Fields.readCount(in); left > 0; left--) {
      Tally tally = new Tally();
      all.put(new Key(Fields.readText(in), in.readBoolean(), Fields.readOptionalText(in)), tally);
      tally.in = Fields.readLongCount(in);
      tally.out = Fields.readLongCount(in);
      tally.dwell = Fields.readLongCount(in);
      tally.occupied = Fields.readLongCount(in);
      tally.peak = Fields.readLongCount(in);
    }
  }
}
