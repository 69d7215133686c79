package io.tracklet.viewer.internal;

import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Makes one camera's rows into frames, with the empty ones and the times that the file lacks. */
final class MotFrames {
  /** Of a longer run of frames without rows, the rest is skipped. */
  static final int LONGEST_GAP = 300;

  private MotFrames() {}

  static void forEach(List<MotRow> written, double fps, Consumer<TrackedFrame> frames) {
    List<MotRow> rows = new ArrayList<>(written);
    if (!goesBackOnlyToRestart(rows)) {
      rows.sort(Comparator.comparingLong(MotRow::frame));
    }
    long step = step(rows);
    String camera = rows.get(0).camera();
    List<TrackedBox> tracks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      long frame = rows.get(i).frame();
      long next = i + 1 < rows.size() ? rows.get(i + 1).frame() : Long.MIN_VALUE;
      tracks.add(rows.get(i).track());
      if (next != frame || i + 1 == rows.size()) {
        tracks.sort(Comparator.comparingLong(TrackedBox::id));
        long empty =
            next > frame ? Math.min(LONGEST_GAP, Math.max(0, (next - frame) / step - 1)) : 0;
        for (long n = 0; n <= empty; n++) {
          long number = frame + n * step;
          long time = Math.round((number - 1) * 1000.0 / fps);
          frames.accept(new TrackedFrame(camera, number, time, List.copyOf(tracks)));
          tracks.clear();
        }
      }
    }
  }

  /** No id outlives a restart. That holds for rows in order of id too, which have none. */
  private static boolean goesBackOnlyToRestart(List<MotRow> rows) {
    Map<Long, Integer> runOfId = new HashMap<>();
    int run = 0;
    boolean byId = true;
    MotRow before = rows.get(0);
    for (MotRow row : rows) {
      run += row.frame() < before.frame() ? 1 : 0;
      byId &= row.track().id() >= before.track().id();
      Integer earlier = runOfId.put(row.track().id(), run);
      if (earlier != null && earlier != run) {
        return false;
      }
      before = row;
    }
    return !byId;
  }

  /** 3 for a detector that ran on every third frame. It takes three frames to tell. */
  private static long step(List<MotRow> rows) {
    long[] frames = rows.stream().mapToLong(MotRow::frame).distinct().toArray();
    BigInteger step = BigInteger.ZERO;
    for (long frame : frames) {
      step = step.gcd(BigInteger.valueOf(frame - frames[0]));
    }
    return frames.length < 3 ? 1 : Math.max(1, step.longValue());
  }
}
