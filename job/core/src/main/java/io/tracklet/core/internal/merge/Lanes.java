package io.tracklet.core.internal.merge;

import io.tracklet.core.internal.site.View;
import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.storage.Format;
import io.tracklet.core.internal.storage.Shelf;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The state of a site's {@link Merge}. The waiting views themselves are on a shelf. */
public final class Lanes {
  public static final Format<Lanes> FORMAT =
      new Format<>("lanes", 1, Lanes::write, (in, version) -> read(in));

  final SortedMap<String, Lane> byCamera = new TreeMap<>();

  /** The site's clock: the capture time of its latest moment. */
  long time = Lane.NEVER;

  /** By that clock, since when most cameras have been far behind it. */
  long outvotedSince = Lane.NEVER;

  /** Whether a site that takes any camera has stopped waiting for its first ones. */
  boolean gathered;

  long waitingBytes;
  long receivedBytes;

  public Set<String> cameras() {
    return Collections.unmodifiableSet(byCamera.keySet());
  }

  /** Tells a site that takes any camera that it has heard of them all. */
  public void endGathering() {
    gathered = true;
  }

  /** How many views wait. */
  public long waiting() {
    return byCamera.values().stream().mapToLong(Lane::size).sum();
  }

  /** In order of the cameras' names. */
  List<Lane> that(Predicate<Lane> test) {
    return byCamera.values().stream().filter(test).toList();
  }

  void open(String camera, Lane.Standing standing) {
    BitSet slots = new BitSet();
    byCamera.values().forEach(lane -> slots.set(lane.slot));
    byCamera.put(camera, new Lane(slots.nextClearBit(0), standing));
  }

  void add(Lane lane, Arrival arrival, Shelf<Arrival> shelf) {
    lane.add(arrival, shelf);
    waitingBytes += arrival.bytes();
    receivedBytes += arrival.bytes();
    lane.heardAtByte = receivedBytes;
  }

  View take(Lane lane, Shelf<Arrival> shelf) {
    Arrival first = lane.take(shelf);
    waitingBytes -= first.bytes();
    lane.previous = first.captured();
    return first.view();
  }

  private void write(DataOutput out) throws IOException {
    for (long field : new long[] {time, outvotedSince, waitingBytes, receivedBytes}) {
      Fields.writeCount(field, out);
    }
    out.writeBoolean(gathered);
    Fields.writeCount(byCamera.size(), out);
    for (Map.Entry<String, Lane> lane : byCamera.entrySet()) {
      Fields.writeText(lane.getKey(), out);
      lane.getValue().write(out);
    }
  }

  private static Lanes read(DataInput in) throws IOException {
    Lanes lanes = new Lanes();
    lanes.time = Fields.readLongCount(in);
    lanes.outvotedSince = Fields.readLongCount(in);
    lanes.waitingBytes = Fields.readLongCount(in);
    lanes.receivedBytes = Fields.readLongCount(in);
    lanes.gathered = in.readBoolean();
    for (int left = Fields.readCount(in); left > 0; left--) {
      lanes.byCamera.put(Fields.readText(in), Lane.read(in));
    }
    return lanes;
  }
}
