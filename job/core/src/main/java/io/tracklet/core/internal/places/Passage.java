package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How a walker stands with one line, since it was last clear of it. A side is 1 for IN, or -1. */
final class Passage {
  /** The line's fingerprint. */
  final int line;

  /** The side that it has got to without being counted, or 0. */
  int pending;

  int changes;

  /** When its track began too near the line to have come from a side; else -1. */
  long bornNear = -1;

  // Of the latest change of side.
  long at;
  long elapsed;
  float x;
  float y;

  /** The direction of the id's latest crossing, or 0. */
  int counted;

  /** Whether its path has been broken since, so that the same direction again is not believed. */
  boolean broken;

  Passage(int line) {
    this.line = line;
  }

  boolean isSettled() {
    return pending == 0 && changes == 0 && bornNear < 0;
  }

  void settle() {
    pending = 0;
    changes = 0;
    bornNear = -1;
  }

  /** Takes over what another has begun. */
  void takeFrom(Passage other) {
    pending = other.pending;
    changes = other.changes;
    bornNear = other.bornNear;
    at = other.at;
    elapsed = other.elapsed;
    x = other.x;
    y = other.y;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(line);
    out.writeByte(pending);
    out.writeByte(counted);
    out.writeBoolean(broken);
    Fields.writeCount(changes, out);
    Fields.writeCount(bornNear + 1, out);
    Fields.writeCount(at, out);
    Fields.writeCount(elapsed, out);
    out.writeFloat(x);
    out.writeFloat(y);
  }

  static Passage read(DataInput in) throws IOException {
    Passage passage = new Passage(in.readInt());
    passage.pending = in.readByte();
    passage.counted = in.readByte();
    passage.broken = in.readBoolean();
    passage.changes = Fields.readCount(in);
    passage.bornNear = Fields.readLongCount(in) - 1;
    passage.at = Fields.readLongCount(in);
    passage.elapsed = Fields.readLongCount(in);
    passage.x = in.readFloat();
    passage.y = in.readFloat();
    return passage;
  }
}
