package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The places' time. A frame whose timestamp leaps waits for the next, which tells a gap or a clock
 * that was set from one wild stamp. A wild frame is taken at the time that held before it.
 */
final class Watch {
  /** In milliseconds. A step of up to this, or three times the last, needs no second frame. */
  private static final long SHORT = 2000;

  /** A first or last frame that is further than this from its neighbour is wild. */
  private static final long FAR = 6 * 3600 * 1000;

  /** The end of the year 9999. */
  private static final long LATEST = 253_402_300_799_999L;

  /** The capture time that is believed. It goes back only when a clock is set. */
  long now = -1;

  /** The time that has passed, which never goes back. */
  long elapsed;

  long frame;

  /** That of the latest {@link Moment}. */
  double period;

  private long step;
  private @Nullable Moment held;

  /** Takes the next frame, and gives each one that is due, with the time set for it. */
  void add(Moment next, Consumer<Moment> due) {
    period = next.period();
    Moment waiting = held;
    if (waiting != null) {
      held = null;
      long its = timeOf(waiting);
      long apart = Math.abs(timeOf(next) - its);
      boolean wild =
          now < 0
              ? apart > FAR
              : apart >= Math.abs(timeOf(next) - now) || timeOf(next) < its - SHORT;
      take(waiting, !wild ? its : now < 0 ? timeOf(next) : now, due);
    }
    long leap = timeOf(next) - now;
    if (now < 0 || leap < -SHORT || leap > Math.max(SHORT, 3 * step)) {
      held = next;
    } else {
      take(next, Math.max(now, timeOf(next)), due);
    }
  }

  /** A time without frames that is longer than this is a gap, and not a slow camera's pace. */
  long longestStep() {
    return 3 * step;
  }

  /** Gives the frame that waits, as no other will come to judge it. */
  void flush(Consumer<Moment> due) {
    Moment waiting = held;
    if (waiting != null) {
      held = null;
      long its = timeOf(waiting);
      take(waiting, now < 0 || (its >= now && its - now <= FAR) ? its : now, due);
    }
  }

  private void take(Moment moment, long time, Consumer<Moment> due) {
    long passed = now < 0 ? 0 : Math.max(0, time - now);
    long number = moment.frame().frame();
    // One gap is no rate, so the step may only grow so fast.
    step = Math.min(passed, Math.max(SHORT, 2 * step));
    elapsed +=
        moment.period() == 0 || now < 0
            ? passed
            : Math.min(
                FAR,
                Math.max(
                    0, Math.round(number * moment.period()) - Math.round(frame * moment.period())));
    now = time;
    frame = number;
    due.accept(moment);
  }

  private static long timeOf(Moment moment) {
    return Math.max(0, Math.min(moment.frame().timestamp(), LATEST));
  }

  void write(DataOutput out) throws IOException {
    Fields.writeCounts(out, now + 1, elapsed, frame, step);
    out.writeDouble(period);
    out.writeBoolean(held != null);
    if (held != null) {
      held.write(out);
    }
  }

  void read(DataInput in) throws IOException {
    now = Fields.readLongCount(in) - 1;
    elapsed = Fields.readLongCount(in);
    frame = Fields.readLongCount(in);
    step = Fields.readLongCount(in);
    period = in.readDouble();
    held = in.readBoolean() ? Moment.read(in) : null;
  }
}
