package io.tracklet.formats.internal.files.table;

import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.Locations;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Makes one camera's frames, the empty ones too, of fragments that come in order of their keys. */
public final class Timeline implements Closeable {
  private final String camera;
  private final Sequence sequence;
  private final Numbering numbering;
  private final boolean timed;
  private final Clock clock;
  private final int mostDetections;
  private final Queue<Reading> ready = new ArrayDeque<>();
  private final Warps warps;
  private final Images images;
  private final @Nullable StoredEmbeddings embeddings;

  private final Map<Long, Heap> byNumber = new HashMap<>();
  private final NavigableSet<Heap> held =
      new TreeSet<>(
          Comparator.comparingLong((Heap heap) -> heap.firstKey)
              .thenComparingLong(heap -> heap.number));

  private long key = -1;

  /** A frame's rows may differ in time. It is whole once a key has passed without one of them. */
  private long keyBefore = -1;

  private boolean ended;
  private long previous = -1;
  private @Nullable Frame previousWithRows;

  /** Of a sequence's cameras, one {@code reports} the faults in what they share. */
  Timeline(String camera, Sequence sequence, Numbering numbering, boolean timed, boolean reports)
      throws IOException {
    this.camera = camera;
    this.sequence = sequence;
    this.numbering = numbering;
    this.timed = timed;
    clock = sequence.clock(camera);
    mostDetections = sequence.settings().limits().detections();
    warps = Warps.read(sequence, reports ? ready::add : letter -> {});
    images = new Images(sequence, camera);
    Path npy = sequence.npy();
    embeddings = npy == null ? null : new StoredEmbeddings(npy, sequence);
  }

  /** Takes a fragment, and a number that rises with its place in the table. */
  public void add(long fragmentKey, long order, Frame fragment) {
    if (fragment.detections().size() == 0) {
      return;
    } else if (fragmentKey != key) {
      keyBefore = key;
      key = fragmentKey;
    }
    Heap heap = byNumber.computeIfAbsent(fragment.number(), any -> new Heap(key, fragment));
    heap.add(key, order, fragment, mostDetections);
    held.add(heap);
  }

  public void end() {
    ended = true;
  }

  /** The next frame that is due or a dead letter, or null if there is none for now. */
  public @Nullable Reading poll() throws IOException {
    Heap next = held.isEmpty() ? null : held.first();
    if (ready.isEmpty() && (ended || (next != null && next.lastKey < keyBefore))) {
      long expected = previous < 0 ? firstRun() : previous + numbering.step();
      if (isEmptyFrame(expected, next)) {
        Origin origin = new Origin(Locations.show(sequence.rows()), null);
        emit(frame(expected, timeBetweenRows(expected, next), Detections.NONE, origin));
      } else if (next != null) {
        take(next);
      }
    }
    return ready.poll();
  }

  @Override
  public void close() throws IOException {
    if (embeddings != null) {
      embeddings.close();
    }
  }

  private void take(Heap heap) throws IOException {
    held.remove(heap);
    byNumber.remove(heap.number);
    previousWithRows = heap.first;
    long time = timed ? heap.first.timestamp() : timeByNumber(heap.number);
    Frame frame = frame(heap.number, time, heap.detections(), heap.first.origin());
    if (heap.boxes <= mostDetections) {
      emit(frame);
    } else {
      String finding = "frame " + heap.number + " has " + heap.boxes + " rows";
      String message = finding + Limits.allows(Limits.DETECTIONS, mostDetections);
      ready.add(new DeadLetter(Reason.LIMIT_EXCEEDED, message, camera, frame.origin()));
    }
  }

  /** Images and embeddings come last, so that frames that wait for their turn hold none. */
  private void emit(Frame frame) throws IOException {
    Frame pictured = images.addTo(frame, frame.number() - origin(), ready::add);
    Frame whole = embeddings == null ? pictured : embeddings.addTo(pictured, ready::add);
    ready.add(whole);
  }

  /** Whether the stretch that this frame starts, up to the next rows or the end, is a short one. */
  private boolean isEmptyFrame(long frame, @Nullable Heap next) {
    Long length = sequence.info().length();
    long end = length == null ? 0 : origin() + length;
    long nextRows = next == null ? Long.MAX_VALUE : next.number;
    return frame >= 0
        && !Unnumbered.is(frame)
        && frame < nextRows
        && (isJustBefore(frame, end) || (next != null && isJustBefore(frame, nextRows)))
        // A camera that starts its numbers again need not begin with the lowest.
        && (previousWithRows != null || next == null || nextRows == numbering.first());
  }

  private static boolean isJustBefore(long frame, long later) {
    return frame < later && later - frame <= Numbering.LONGEST_EMPTY_STRETCH;
  }

  /** On the line through the frames with rows around it, or through the first two. */
  private long timeBetweenRows(long number, @Nullable Heap next) {
    if (!timed || next == null) {
      return timeByNumber(number);
    }
    Heap second = held.higher(next);
    Frame other = previousWithRows != null || second == null ? previousWithRows : second.first;
    double period =
        other == null
            ? 1000 / clock.fps()
            : (double) (next.first.timestamp() - other.timestamp())
                / (next.number - other.number());
    return Math.max(
        0, next.first.timestamp() - Math.round((next.number - number) * Math.max(0, period)));
  }

  private long timeByNumber(long number) {
    return clock.timeAfter(Math.max(0, number - origin()));
  }

  /** The number of the sequence's first frame. Rows in frame seqLength show that it is not 0. */
  private long origin() {
    Long length = sequence.info().length();
    return numbering.first() == 0 && (length == null || numbering.last() != length) ? 0 : 1;
  }

  /** The first frame that the detector ran on. */
  private long firstRun() {
    long first = numbering.first();
    if (first <= 0) {
      return first < 0 ? 1 : 0;
    }
    return 1 + (first - 1) % numbering.step();
  }

  private Frame frame(long number, long time, Detections detections, Origin place) {
    long origin = origin();
    long since = previous < 0 ? number - 1 : previous;
    previous = number;
    return Frame.builder(camera, number, time)
        .detections(detections)
        .fps(sequence.info().frameRate())
        .warp(warps.between(since - origin, number - origin))
        .origin(place)
        .build();
  }
}
