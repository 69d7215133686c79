package io.tracklet.core.internal.input;

import static io.tracklet.core.internal.options.TrackerOptions.CLOCK;
import static io.tracklet.core.internal.options.TrackerOptions.FPS;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_JUMP;
import static io.tracklet.core.internal.options.TrackerOptions.REORDER_BUFFER;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Frame;
import java.util.Locale;

/** Judges a frame's number by its timestamp and the camera's frame rate. */
public final class Timing {
  private static final int MOST_WAITING = 1000;

  /**
   * In milliseconds, or thousandths of a slower camera's frames. A longer step may be a wild stamp.
   */
  private static final long LONGEST_STEP = 2500;

  /** Of timestamps, in seconds. */
  static final double RESOLUTION = 0.001;

  /** Frames that are stamped closer than this are from a file, unless they state such a rate. */
  public static final double SHORTEST_UNSTATED = 1 / 65.0;

  /** The same where a rate is stated, as a share of its period. */
  private static final double SHORTEST_STATED = 0.75;

  private final Source source;
  private final boolean fpsIsSet;
  private final double defaultFps;
  private final Span reorderBuffer;
  private final Span maxJump;

  /** The values of the option {@code clock}. */
  enum Source {
    AUTO,
    TIMESTAMPS,
    FRAMES
  }

  /** How a frame stands to an earlier record. */
  enum Move {
    /** On, by no more than the timestamps bear out. */
    ON,
    /** On, by more than the timestamps bear out: a gap, if the next record agrees. */
    LEAP,
    /** Not on, in number or in time: a late frame or a duplicate. */
    BACK,
    /** Back while time goes on, or far either way: a restart, if the next record agrees. */
    JUMP
  }

  public Timing(Options options) {
    source = Source.valueOf(options.get(CLOCK).toUpperCase(Locale.ROOT));
    fpsIsSet = options.isSet(FPS);
    defaultFps = options.get(FPS);
    reorderBuffer = options.get(REORDER_BUFFER);
    maxJump = options.get(MAX_JUMP);
  }

  Source source() {
    return source;
  }

  public boolean goesByFrames() {
    return source == Source.FRAMES;
  }

  public boolean statesRate(Frame frame) {
    return fpsIsSet || frame.fps() != null;
  }

  /** The least time from frame to frame at which timestamps are believed. */
  double shortestPeriod(Frame frame) {
    if (source == Source.TIMESTAMPS) {
      return RESOLUTION;
    }
    return statesRate(frame) ? SHORTEST_STATED / fps(frame) : SHORTEST_UNSTATED;
  }

  /** The rate that is stated or assumed. */
  public double fps(Frame frame) {
    Double fps = frame.fps();
    return fps == null ? defaultFps : fps;
  }

  /** How many frames may wait for an earlier one. */
  long patience(Frame frame, Clock clock) {
    return patience(clock.fps(fps(frame)));
  }

  private long patience(double fps) {
    return Math.min(reorderBuffer.frames(fps), MOST_WAITING);
  }

  Move move(long fromNumber, long fromTimestamp, Frame to, Clock clock) {
    double fps = fps(to);
    long frames = to.number() - fromNumber;
    long millis = to.timestamp() - fromTimestamp;
    long far = Math.max(maxJump.frames(fps), patience(fps));
    if (Unnumbered.is(fromNumber) != Unnumbered.is(to.number())) {
      return Move.JUMP;
    } else if (Unnumbered.is(fromNumber)) {
      if (frames <= 0) {
        return millis > 0 || -millis * fps / 1000 > far ? Move.JUMP : Move.BACK;
      }
      return millis > LONGEST_STEP * Math.max(1, 1 / clock.fps(fps)) ? Move.LEAP : Move.ON;
    } else if (frames <= 0) {
      return millis > 0 || -frames > far ? Move.JUMP : Move.BACK;
    }
    // The true rate may be twice the stated one, and timestamps may be a second out.
    double unexplained = frames - 1 - 2 * fps * Math.max(millis, 0) / 1000;
    if (unexplained > far) {
      return Move.JUMP;
    }
    return unexplained > Math.max(fps, (double) patience(fps)) ? Move.LEAP : Move.ON;
  }

  /** Whether a frame was captured before a timestamp, by no more than the longest jump. */
  boolean isShortlyBefore(Frame frame, long timestamp) {
    double frames = (timestamp - frame.timestamp()) * fps(frame) / 1000;
    return frames >= 0 && frames <= maxJump.frames(fps(frame));
  }
}
