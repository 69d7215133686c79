package io.tracklet.core.internal.notices;

import io.tracklet.core.internal.input.Timing;
import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.model.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Compares a camera's timestamps with its frame rate, a few records at a time. A stall or a wild
 * stamp spoils one or two such windows, so only a run of them counts.
 */
final class Drift {
  private static final int RECORDS = 5;
  private static final int WINDOWS = 4;
  private static final double TOLERANCE = 1.4;

  /** In seconds. A burst of a wall clock's stamps may be this long. */
  private static final double LONGEST_BURST = 4;

  private static final double MOST_JITTER = 1;

  /** Times since a stream began stay below this, and epoch milliseconds are above it. */
  private static final long EPOCH = 900_000_000_000L;

  /** In seconds. Slower frames, with times that are no dates, are in too fine a unit. */
  private static final double SLOWEST = 10;

  private static final double DAY = 86_400;

  private int records;
  private long number;
  private long timestamp;

  /** The windows in a row that were too slow, or below 0 too fast, and what they spanned. */
  private int run;

  private long frames;
  private double seconds;

  @Nullable String see(Frame frame, Timing timing) {
    if (timing.goesByFrames() || (records > 0 && records++ < RECORDS)) {
      return null;
    }
    if (records > 0) {
      judge(frame.number() - number, (frame.timestamp() - timestamp) / 1000.0, timing, frame);
    }
    records = 1;
    number = frame.number();
    timestamp = frame.timestamp();
    double apart = Math.abs(seconds - frames / timing.fps(frame));
    if (Math.abs(run) < WINDOWS
        || apart <= (run < 0 && timestamp > EPOCH ? LONGEST_BURST : MOST_JITTER)) {
      return null;
    }
    return "its timestamps go on by %s ms a frame, where %s frames a second would be %s ms; if they are in another unit, set tracklet.input.timestamp-unit, and else state the true rate as tracklet.tracker.fps, with tracklet.tracker.clock=frames if they are not the times of capture"
        .formatted(
            Notices.rounded(1000 * seconds / frames),
            Notices.rounded(timing.fps(frame)),
            Notices.rounded(1000 / timing.fps(frame)));
  }

  private void judge(long moreFrames, double moreSeconds, Timing timing, Frame frame) {
    double period = moreSeconds / moreFrames;
    boolean stated = timing.statesRate(frame);
    double slowest = stated ? TOLERANCE / timing.fps(frame) : timestamp < EPOCH ? SLOWEST : DAY;
    double fastest = stated ? 1 / TOLERANCE / timing.fps(frame) : Timing.SHORTEST_UNSTATED;
    int verdict = period > slowest ? 1 : period < fastest ? -1 : 0;
    if (verdict * run <= 0) {
      run = 0;
      frames = 0;
      seconds = 0;
    }
    if (verdict != 0) {
      run = Math.max(-WINDOWS, Math.min(WINDOWS, run + verdict));
      frames += moreFrames;
      seconds += moreSeconds;
    }
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(records);
    Fields.writeCount(number, out);
    Fields.writeCount(timestamp, out);
    out.writeByte(run);
    if (run != 0) {
      Fields.writeCount(frames, out);
      out.writeDouble(seconds);
    }
  }

  void read(DataInput in) throws IOException {
    records = in.readByte();
    number = Fields.readLongCount(in);
    timestamp = Fields.readLongCount(in);
    run = in.readByte();
    if (run != 0) {
      frames = Fields.readLongCount(in);
      seconds = in.readDouble();
    }
  }
}
