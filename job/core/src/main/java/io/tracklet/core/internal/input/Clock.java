package io.tracklet.core.internal.input;

import io.tracklet.core.model.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Tells the time between one camera's records. The frame numbers give one answer and the timestamps
 * another. A stall, the start of a burst and a wild stamp all look alike when they come, so where
 * the two differ, the objects that are moving decide.
 */
public final class Clock {
  /** Timestamps that are this share of the interval off the frame rate are taken as on it. */
  private static final double ROUNDING = 0.1;

  /** The lead in the witnesses' misfit that proves or refutes a stall. */
  private static final double PROOF = 1;

  /** An unproven stall of up to so many seconds moves the tracks, for that does little harm. */
  private static final double BRIEF = 1;

  private static final double MOST_FAITH = 3;
  private static final double FAITH_KEPT = 0.9;

  /** No stall counts for more than this; every buffer is shorter. */
  private static final double LONGEST_STALL = 48 * 3600;

  private final Pace pace = new Pace();

  /** How far the timestamps are ahead of the time that was believed. */
  private double lead;

  /** The seconds of a stall that nobody witnessed, until the next record bears it out or not. */
  private double owed;

  /** Above 0 if uneven timestamps have told where objects would be, and below 0 if they jitter. */
  private double faith;

  /** The objects that were moving in the previous record. */
  public interface Witnesses {
    /** How far they are from any detection, if so many seconds have passed. 0 if there are none. */
    double misfit(double seconds);
  }

  /** The camera's frame rate as far as it is known, given the one that is stated or assumed. */
  public double fps(double nominal) {
    return pace.fps(nominal);
  }

  /** The milliseconds from frame to frame, if the timestamps cannot be believed; else 0. */
  public double periodInPlaceOfStamps(Timing timing, Frame frame) {
    boolean byFrames =
        timing.goesByFrames()
            || (timing.source() == Timing.Source.AUTO
                && pace.isBelow(timing.shortestPeriod(frame)));
    return byFrames ? 1000 / fps(timing.fps(frame)) : 0;
  }

  /** Takes a record that is so many frames and milliseconds after the previous one. */
  public Tick tick(Timing timing, Frame frame, long frames, long millis, Witnesses witnesses) {
    double nominal = timing.fps(frame);
    if (timing.source() == Timing.Source.FRAMES) {
      forget();
      return Tick.of(frames, nominal);
    }
    double stamped = millis / 1000.0;
    double before = pace.fps(nominal);
    boolean believable = pace.add(stamped / frames, nominal, timing.shortestPeriod(frame));
    Tick regular = Tick.of(frames, pace.fps(nominal));
    if (regular.fps() != before) {
      // What looked like a stall was the new rate.
      owed = 0;
    }
    if (timing.source() == Timing.Source.TIMESTAMPS) {
      double seconds = Math.max(stamped, Timing.RESOLUTION);
      return new Tick(regular.fps(), seconds, frames + stall(regular, seconds), 0);
    }
    boolean assumed = !timing.statesRate(frame) || regular.fps() != nominal;
    return judge(regular, stamped, believable, assumed, witnesses);
  }

  /** Where the witnesses have no view, a stated rate is believed, and an assumed one is not. */
  private Tick judge(
      Tick regular, double stamped, boolean believable, boolean assumed, Witnesses witnesses) {
    double expected = regular.seconds();
    long overdue = stamped > expected / 2 ? Math.round(owed * regular.fps()) : 0;
    owed = 0;
    double seconds = expected;
    // Timestamps that have fallen behind, in a burst or on a frozen clock, may catch up.
    double claimed = stamped + Math.min(lead, 0);
    long stall = stall(regular, claimed);
    if (stall > 0) {
      double vote = witnesses.misfit(expected) - witnesses.misfit(claimed);
      if (Math.abs(vote) <= PROOF && !pace.isNew()) {
        owed = Math.min(claimed - expected, LONGEST_STALL);
      }
      if (vote > PROOF || (owed > 0 && owed <= BRIEF && faith >= 0)) {
        seconds = claimed;
      }
      stall = vote > PROOF ? stall : 0;
      sway(vote);
    } else if (believable && isUneven(stamped, expected) && stall(regular, stamped) == 0) {
      sway(witnesses.misfit(expected) - witnesses.misfit(stamped));
      seconds = faith > 0 || (faith == 0 && assumed) ? stamped : expected;
    }
    // A clock that runs evenly again has been set, and will not catch up.
    boolean even = stamped > expected / 2 && stamped < 2 * expected;
    lead = (even ? lead / (1 + expected) : lead) + stamped - seconds;
    return new Tick(regular.fps(), seconds, regular.frames() + stall, overdue);
  }

  private static boolean isUneven(double stamped, double expected) {
    return Math.abs(stamped - expected) > ROUNDING * expected + Timing.RESOLUTION
        && stamped >= Math.min(expected / 2, Timing.SHORTEST_UNSTATED);
  }

  /** The frames by which a time is longer than the regular one, if that is more than jitter. */
  private static long stall(Tick regular, double seconds) {
    double late = Math.min(seconds - regular.seconds(), LONGEST_STALL);
    double jitter = Pace.SLACK + Math.max(1 / regular.fps(), Pace.TOLERANCE * regular.seconds());
    return late > jitter ? Math.round(late * regular.fps()) : 0;
  }

  private void sway(double vote) {
    faith = FAITH_KEPT * Math.max(-MOST_FAITH, Math.min(MOST_FAITH, faith)) + vote;
  }

  public void forget() {
    pace.forget();
    lead = 0;
    owed = 0;
    faith = 0;
  }

  public void write(DataOutput out) throws IOException {
    pace.write(out);
    boolean isBlank = lead == 0 && owed == 0 && faith == 0;
    out.writeBoolean(isBlank);
    if (!isBlank) {
      out.writeDouble(lead);
      out.writeDouble(owed);
      out.writeDouble(faith);
    }
  }

  public void read(DataInput in) throws IOException {
    pace.read(in);
    if (!in.readBoolean()) {
      lead = in.readDouble();
      owed = in.readDouble();
      faith = in.readDouble();
    }
  }
}
