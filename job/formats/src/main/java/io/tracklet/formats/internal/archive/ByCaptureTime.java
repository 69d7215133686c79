package io.tracklet.formats.internal.archive;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Reads several runs of readings side by side, the earliest frame first. Each keeps its order. */
final class ByCaptureTime implements Readings {
  /** In milliseconds. A clock that goes back by more has been set, or was wrong. */
  private static final long FAR = 10_000;

  private static final long LONGEST_STEP = 1000;

  private final List<Run> runs = new ArrayList<>();
  private final Queue<Run> unread = new ArrayDeque<>();
  private final Queue<Run> due =
      new PriorityQueue<>(
          Comparator.comparingLong((Run run) -> run.turn).thenComparingInt(run -> run.rank));

  ByCaptureTime(List<Readings> all) {
    all.forEach(readings -> runs.add(new Run(readings, runs.size())));
    unread.addAll(runs);
  }

  @Override
  public @Nullable Reading next() throws IOException {
    while (!unread.isEmpty()) {
      Reading letter = unread.element().readAhead();
      if (letter != null) {
        return letter;
      }
      Run run = unread.remove();
      if (!run.frames.isEmpty()) {
        run.findTurn();
        due.add(run);
      }
    }
    Run first = due.poll();
    if (first == null) {
      return null;
    }
    unread.add(first);
    return first.frames.remove();
  }

  @Override
  public void close() throws IOException {
    for (Run run : runs) {
      run.readings.close();
    }
  }

  private static final class Run {
    final Readings readings;
    final int rank;
    final Deque<Frame> frames = new ArrayDeque<>();
    long turn;
    private long latest;

    Run(Readings readings, int rank) {
      this.readings = readings;
      this.rank = rank;
    }

    /** Reads until it has two frames or ends, and stops early with a dead letter. */
    @Nullable Reading readAhead() throws IOException {
      while (frames.size() < 2) {
        Reading reading = readings.next();
        if (!(reading instanceof Frame frame)) {
          return reading;
        }
        frames.add(frame);
      }
      return null;
    }

    /** One wild timestamp holds no run back, and a run whose clock was set back keeps its pace. */
    void findTurn() {
      long time =
          Math.max(0, Math.min(frames.getFirst().timestamp(), frames.getLast().timestamp()));
      turn = turn - time <= FAR ? time : turn + Math.max(0, Math.min(time - latest, LONGEST_STEP));
      latest = time;
    }
  }
}
