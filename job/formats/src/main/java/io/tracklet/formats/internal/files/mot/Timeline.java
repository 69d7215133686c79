package io.tracklet.formats.internal.files.mot;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.Locations;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One camera's frames in order, the empty ones too. Its rows come in order, so a frame is due once
 * a later one has begun.
 */
final class Timeline {
  private static final class Rows {
    final Detections.Builder detections = Detections.builder(1);
    final String place;
    long count;

    Rows(String place) {
      this.place = place;
    }
  }

  private final String camera;
  private final Sequence sequence;
  private final Warps warps;
  private final Clock clock;
  private final int mostDetections;
  private final NavigableMap<Long, Rows> held = new TreeMap<>();
  private final Numbering numbering;
  private boolean ended;
  private long previous = -1;

  Timeline(String camera, Sequence sequence, Numbering numbering, Warps warps) {
    this.camera = camera;
    this.sequence = sequence;
    this.numbering = numbering;
    this.warps = warps;
    clock = sequence.clock(camera);
    mostDetections = sequence.settings().limits().detections();
  }

  /** Counts a row and gives its frame's detections, or null if the frame is past the limit. */
  Detections.@Nullable Builder roomIn(long frame, Supplier<String> place) {
    Rows rows = held.computeIfAbsent(frame, number -> new Rows(place.get()));
    return ++rows.count > mostDetections ? null : rows.detections;
  }

  void end() {
    ended = true;
  }

  /** The next frame that is due, or a dead letter in its place, or null if none is. */
  @Nullable Reading poll() {
    if (!ended && held.size() <= 1) {
      return null;
    }
    long expected = previous < 0 ? firstRun() : previous + numbering.step();
    if (isEmptyFrame(expected)) {
      return frame(expected, Detections.NONE, Locations.show(sequence.rows()));
    }
    var next = held.pollFirstEntry();
    if (next == null) {
      return null;
    }
    Rows rows = next.getValue();
    Frame frame = frame(next.getKey(), rows.detections.build(), rows.place);
    return rows.count > mostDetections
        ? tooMany(frame.number(), rows.count, frame.origin())
        : frame;
  }

  /** The frame's place in the sequence, from 0. */
  long index(Frame frame) {
    return frame.number() - origin();
  }

  /** Whether the stretch that this frame starts, up to the next rows or the end, is a short one. */
  private boolean isEmptyFrame(long frame) {
    Long length = sequence.info().length();
    long end = length == null ? 0 : origin() + length;
    long nextRows = held.isEmpty() ? Long.MAX_VALUE : held.firstKey();
    return frame < nextRows && (isJustBefore(frame, nextRows) || isJustBefore(frame, end));
  }

  private static boolean isJustBefore(long frame, long later) {
    return frame < later && later - frame <= Numbering.LONGEST_EMPTY_STRETCH;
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

  private Frame frame(long number, Detections detections, String place) {
    long origin = origin();
    long since = previous < 0 ? number - 1 : previous;
    previous = number;
    return Frame.builder(camera, number, clock.timeAfter(Math.max(0, number - origin)))
        .detections(detections)
        .fps(sequence.info().frameRate())
        .warp(warps.between(since - origin, number - origin))
        .origin(new Origin(place, null))
        .build();
  }

  private DeadLetter tooMany(long frame, long count, Origin origin) {
    String finding = "frame " + frame + " has " + count + " rows";
    String message = finding + Limits.allows(Limits.DETECTIONS, mostDetections);
    return new DeadLetter(Reason.LIMIT_EXCEEDED, message, camera, origin);
  }
}
