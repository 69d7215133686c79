package io.tracklet.core.internal.input;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.readOptionalText;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeText;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How far a camera's numbering has come: the state of the {@link Sequencer}. */
public final class Cursor {
  static final long NONE = -1;

  /** The highest frame number admitted since the camera started, and that frame's timestamp. */
  long newest = NONE;

  long newestTimestamp;

  /** The last frame handed to the tracker. Bit i of {@code recent} is for frame released − i. */
  long released = NONE;

  private long recent;

  /** The frames in the reorder buffer, each shelved under its number. */
  final NavigableSet<Long> waiting = new TreeSet<>();

  /** Whether a frame whose number jumped is shelved until the next record bears it out. */
  boolean hasSuspect;

  /**
   * The run's first frame with boxes, and their hash. A resend has the same, and a restart has not.
   */
  private long landmark = NONE;

  private int landmarkHash;

  @Nullable String stream;
  @Nullable String previousStream;

  public boolean hasStarted() {
    return newest != NONE;
  }

  /** Whether a frame has the number of one long past, but not its boxes. */
  boolean contradicts(Frame frame) {
    return frame.number() == landmark
        && newest - landmark > 2
        && hash(frame.detections()) != landmarkHash;
  }

  private static int hash(Detections all) {
    int hash = 0;
    for (int i = 0; i < all.size(); i++) {
      hash =
          31 * hash
              + Objects.hash(all.left(i), all.top(i), all.width(i), all.height(i), all.score(i));
    }
    return hash;
  }

  void release(Frame frame) {
    long number = frame.number();
    if (landmark == NONE && frame.detections().size() > 0) {
      landmark = number;
      landmarkHash = hash(frame.detections());
    }
    long step = number - released;
    recent = (step > 0 && step < Long.SIZE ? recent << step : 0) | 1;
    released = number;
  }

  /** Whether this frame is known to have come already; only recent ones are remembered. */
  boolean hasSeen(long number) {
    long age = released - number;
    return age < 0 ? waiting.contains(number) : age < Long.SIZE && (recent >> age & 1) != 0;
  }

  void forgetNumbering() {
    newest = NONE;
    newestTimestamp = 0;
    released = NONE;
    recent = 0;
    landmark = NONE;
    landmarkHash = 0;
  }

  public void write(DataOutput out) throws IOException {
    writeCount(newest + 1, out);
    writeCount(newestTimestamp, out);
    writeCount(released + 1, out);
    writeCount(recent, out);
    writeCount(waiting.size(), out);
    for (long number : waiting) {
      writeCount(number, out);
    }
    out.writeBoolean(hasSuspect);
    writeText(stream, out);
    writeText(previousStream, out);
    if (hasStarted()) {
      writeCount(landmark + 1, out);
      out.writeInt(landmarkHash);
    }
  }

  public void read(DataInput in, int version) throws IOException {
    newest = readLongCount(in) - 1;
    newestTimestamp = readLongCount(in);
    released = readLongCount(in) - 1;
    recent = readLongCount(in);
    for (int left = readCount(in); left > 0; left--) {
      waiting.add(readLongCount(in));
    }
    hasSuspect = in.readBoolean();
    stream = readOptionalText(in);
    previousStream = readOptionalText(in);
    if (version >= 2 && hasStarted()) {
      landmark = readLongCount(in) - 1;
      landmarkHash = in.readInt();
    }
  }
}
