package io.tracklet.viewer.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.PlaceEvent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What has been counted at one place, in all and as the bars of a chart. Its size is fixed. */
final class Tally {
  private static final int BARS = 40;

  /** In seconds. Bars widen as time passes, and then the oldest go. Each divides the next. */
  private static final int[] WIDTHS = {1, 5, 10, 30, 60, 300, 900, 1800};

  private boolean zone;
  private long in;
  private long out;
  private long inside;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private long width = 1000;

  /** The first bar's start, in widths since the epoch. */
  private long start;

  /** In and out, by turns. */
  private int[] bars = new int[2 * BARS];

  /** By the place's name. */
  static Map<String, Tally> of(List<PlaceEvent> events) {
    Map<String, Tally> tallies = new TreeMap<>();
    events.forEach(event -> tallies.computeIfAbsent(event.place(), any -> new Tally()).add(event));
    return tallies;
  }

  /** 1 for in, -1 for out, and 0 for loitering. */
  static int way(PlaceEvent event) {
    return switch (event.type()) {
      case CROSSED -> event.direction() == PlaceEvent.Direction.IN ? 1 : -1;
      case ENTERED -> 1;
      case LEFT -> -1;
      case LOITERING -> 0;
    };
  }

  void add(PlaceEvent event) {
    int way = way(event);
    zone = event.type() != PlaceEvent.Type.CROSSED;
    in += way > 0 ? 1 : 0;
    out += way < 0 ? 1 : 0;
    // Someone may leave who came before the oldest record that was read.
    inside = zone ? Math.max(0, inside + way) : 0;
    reach(event.timestamp());
    long bar = Math.floorDiv(event.timestamp(), width) - start;
    if (way != 0 && bar >= 0) {
      bars[2 * (int) bar + (way > 0 ? 0 : 1)]++;
    }
  }

  /** The events have the same sums, so a count only shows the place and moves its chart on. */
  void add(Count count) {
    zone = count.meanOccupancy() != null;
    if (first <= last && count.start() > last) {
      reach(count.start());
    }
  }

  Tally copy() {
    Tally copy = new Tally();
    copy.zone = zone;
    copy.in = in;
    copy.out = out;
    copy.inside = inside;
    copy.first = first;
    copy.last = last;
    copy.width = width;
    copy.start = start;
    copy.bars = bars.clone();
    return copy;
  }

  boolean isZone() {
    return zone;
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeNumberField("in", in);
    json.writeNumberField("out", out);
    json.writeNumberField("inside", inside);
    if (first <= last) {
      json.writeNumberField("since", first);
      json.writeNumberField("start", start * width);
      json.writeNumberField("width", width);
      json.writeFieldName("bars");
      json.writeArray(bars, 0, 2 * (int) (Math.floorDiv(last, width) - start + 1));
    }
  }

  private void reach(long time) {
    first = Math.min(first, time);
    last = Math.max(last, time);
    long wider = width;
    for (int seconds : WIDTHS) {
      if (Math.floorDiv(last, wider) - Math.floorDiv(first, wider) >= BARS) {
        wider = Math.max(wider, 1000L * seconds);
      }
    }
    long from = Math.max(Math.floorDiv(first, wider), Math.floorDiv(last, wider) - BARS + 1);
    if (wider != width || from != start) {
      int[] moved = new int[bars.length];
      for (int i = 0; i < bars.length; i++) {
        long bar = Math.floorDiv((start + i / 2) * width, wider) - from;
        if (bar >= 0 && bar < BARS) {
          moved[2 * (int) bar + i % 2] += bars[i];
        }
      }
      bars = moved;
      width = wider;
      start = from;
    }
  }
}
