package io.tracklet.core.internal.input;

import static io.tracklet.core.model.DeadLetter.Reason.DUPLICATE_FRAME;
import static io.tracklet.core.model.DeadLetter.Reason.LATE_FRAME;
import static io.tracklet.core.model.DeadLetter.Reason.WILD_FRAME;

import io.tracklet.core.internal.input.Timing.Move;
import io.tracklet.core.internal.storage.Shelf;
import io.tracklet.core.model.Frame;

/**
 * Puts one camera's records in order of frame number, refuses late and duplicate ones, and notices
 * restarts. A frame whose number jumps is a suspect, and waits until the next record agrees with it
 * or with the frames before it.
 */
public final class Sequencer {
  private static final long SUSPECT = -1;

  private final Timing timing;
  private final Clock clock;
  private final Cursor cursor;
  private final Shelf<Frame> shelf;
  private final Refusals refusals;
  private final Listener listener;

  /** Takes the frames, whose numbers rise strictly between restarts. */
  public interface Listener {
    void track(Frame frame);

    void restart();

    /** Whether the camera's records are known to lack one way through Kafka. */
    boolean isScattered();
  }

  public Sequencer(
      Timing timing,
      Clock clock,
      Cursor cursor,
      Shelf<Frame> shelf,
      Refusals refusals,
      Listener listener) {
    this.timing = timing;
    this.clock = clock;
    this.cursor = cursor;
    this.shelf = shelf;
    this.refusals = refusals;
    this.listener = listener;
  }

  public void accept(Frame frame) {
    String stream = frame.stream();
    if (stream != null && !stream.equals(cursor.stream)) {
      changeStream(frame, stream);
    } else if (cursor.hasSuspect) {
      judgeSuspect(shelf.get(SUSPECT), frame);
    } else {
      place(frame);
    }
  }

  /** Lets go of all that waits, and forgets the camera's numbering. */
  public void end() {
    flush();
    cursor.stream = null;
    cursor.previousStream = null;
  }

  private void changeStream(Frame frame, String stream) {
    if (stream.equals(cursor.previousStream)
        && timing.isShortlyBefore(frame, cursor.newestTimestamp)) {
      String cause = " is of stream " + stream + ", which stream " + cursor.stream + " has ended";
      refusals.add(frame, LATE_FRAME, title(frame) + cause);
      return;
    }
    restart();
    cursor.previousStream = cursor.stream;
    cursor.stream = stream;
    admit(frame);
  }

  private void place(Frame frame) {
    switch (move(frame)) {
      case ON -> admit(frame);
      case BACK -> refuseAsOld(frame);
      case LEAP, JUMP -> {
        dropSuspect();
        shelf.put(SUSPECT, frame);
        cursor.hasSuspect = true;
      }
    }
  }

  private void judgeSuspect(Frame suspect, Frame next) {
    if (next.number() == suspect.number() && next.timestamp() == suspect.timestamp()) {
      refuseAsDuplicate(next);
    } else if (agrees(suspect, next)) {
      shelf.remove(SUSPECT);
      cursor.hasSuspect = false;
      if (move(suspect) == Move.JUMP) {
        restart();
      }
      admit(suspect);
      place(next);
    } else {
      place(next);
    }
  }

  private boolean agrees(Frame suspect, Frame next) {
    Move fromBefore = move(next);
    if (next.number() < suspect.number()) {
      // The first frames after a jump may be out of order too.
      return fromBefore == move(suspect)
          && suspect.number() - next.number() <= timing.patience(next, clock);
    }
    Move fromSuspect = timing.move(suspect.number(), suspect.timestamp(), next, clock);
    boolean follows =
        next.number() > suspect.number() && (fromSuspect == Move.ON || fromSuspect == Move.LEAP);
    return follows
        && (suspect.number() > cursor.newest
            || (fromBefore != Move.ON && next.timestamp() >= suspect.timestamp()));
  }

  private Move move(Frame frame) {
    long number = frame.number();
    if (!cursor.hasStarted()) {
      return Move.ON;
    }
    // Before the first release nothing marks the lower end of the holes, so the buffer's size does.
    long lowest =
        cursor.released == Cursor.NONE
            ? cursor.waiting.first() - timing.patience(frame, clock)
            : cursor.released + 1;
    if (number >= lowest && number < cursor.newest && !cursor.hasSeen(number)) {
      return Move.ON;
    }
    Move move = timing.move(cursor.newest, cursor.newestTimestamp, frame, clock);
    if (move == Move.BACK && cursor.contradicts(frame)) {
      return Move.JUMP;
    }
    boolean inTime = number > cursor.released && !cursor.hasSeen(number);
    return move == Move.BACK && inTime ? Move.ON : move;
  }

  private void admit(Frame frame) {
    dropSuspect();
    if (frame.number() > cursor.newest) {
      cursor.newest = frame.number();
      cursor.newestTimestamp = frame.timestamp();
    }
    long patience = timing.patience(frame, clock);
    if (isNext(frame.number()) || (patience == 0 && cursor.waiting.isEmpty())) {
      release(frame);
    } else {
      shelf.put(frame.number(), frame);
      cursor.waiting.add(frame.number());
    }
    releaseWaiting(patience);
  }

  private void releaseWaiting(long patience) {
    while (!cursor.waiting.isEmpty()
        && (cursor.waiting.size() > patience || isNext(cursor.waiting.first()))) {
      long first = cursor.waiting.first();
      cursor.waiting.remove(first);
      release(shelf.take(first));
    }
  }

  private boolean isNext(long number) {
    return cursor.released != Cursor.NONE && number == cursor.released + 1;
  }

  private void release(Frame frame) {
    cursor.release(frame);
    listener.track(frame);
  }

  private void restart() {
    flush();
    listener.restart();
  }

  private void flush() {
    dropSuspect();
    releaseWaiting(0);
    cursor.forgetNumbering();
  }

  private void dropSuspect() {
    if (!cursor.hasSuspect) {
      return;
    }
    cursor.hasSuspect = false;
    Frame suspect = shelf.take(SUSPECT);
    if (cursor.hasSeen(suspect.number())) {
      refuseAsDuplicate(suspect);
    } else {
      String cause =
          " jumps from "
              + Unnumbered.title(cursor.newest, cursor.newestTimestamp)
              + ", and no next record agreed with it";
      refusals.add(suspect, WILD_FRAME, title(suspect) + cause);
    }
  }

  private void refuseAsOld(Frame frame) {
    if (cursor.hasSeen(frame.number())) {
      refuseAsDuplicate(frame);
    } else {
      String cause =
          " came after "
              + (Unnumbered.is(cursor.released) ? "a later one" : "frame " + cursor.released)
              + " was tracked";
      String advice =
          listener.isScattered()
              ? "; send the camera's name as each record's Kafka key"
              : "; tracklet.tracker.reorder-buffer mends local disorder" + restartAdvice(frame);
      refusals.add(frame, LATE_FRAME, title(frame) + cause + advice);
    }
  }

  private void refuseAsDuplicate(Frame frame) {
    refusals.add(frame, DUPLICATE_FRAME, title(frame) + " has come already" + restartAdvice(frame));
  }

  /** From the same numbers and times, a restart cannot be told from a resend. */
  private String restartAdvice(Frame frame) {
    return frame.number() < cursor.newest - 1 && frame.stream() == null
        ? "; if the camera has started again, give each run its own value of the field stream"
        : "";
  }

  private static String title(Frame frame) {
    return Unnumbered.title(frame.number(), frame.timestamp());
  }
}
