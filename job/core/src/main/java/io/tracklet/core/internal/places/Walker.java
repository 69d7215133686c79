package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the places remember of one track. Its times are those of the {@link Watch}. */
final class Walker {
  /** In milliseconds. Speed is taken over one to two such times. */
  private static final long STRIDE = 500;

  final long id;
  @Nullable String label;
  final Spot latest;
  final Spot older;
  private final Spot newer;
  boolean ended;

  /** The number that the {@link Ledger} gave to its latest frame. */
  long seenIn;

  /** Whether a new track has gone on in its place. If it comes back, it starts afresh. */
  boolean succeeded;

  /** Only for the lines that it has business with. */
  final List<Passage> passages = new ArrayList<>(0);

  final List<Visit> visits = new ArrayList<>(0);

  // No place is within the slack of this point. That only saves work, so it is not stored.
  double slack;
  double slackX;
  double slackY;

  Walker(long id, Spot spot) {
    this.id = id;
    latest = spot.copy();
    older = spot.copy();
    newer = spot.copy();
  }

  void moveTo(Spot spot) {
    latest.set(spot);
    if (spot.elapsed() - newer.elapsed() >= STRIDE) {
      older.set(newer);
      newer.set(spot);
    }
  }

  /** Takes up a path at a walker's latest spot. */
  void goOnFrom(Walker other) {
    latest.set(other.latest);
    older.set(other.older);
    newer.set(other.newer);
    succeeded = false;
    slack = 0;
  }

  void write(DataOutput out) throws IOException {
    Fields.writeCount(id, out);
    latest.write(out);
    older.write(out);
    newer.write(out);
    Fields.writeText(label, out);
    Fields.writeCount(seenIn, out);
    out.writeBoolean(ended);
    out.writeBoolean(succeeded);
    Fields.writeCount(passages.size(), out);
    for (Passage passage : passages) {
      passage.write(out);
    }
    Fields.writeCount(visits.size(), out);
    for (Visit visit : visits) {
      visit.write(out);
    }
  }

  static Walker read(DataInput in) throws IOException {
    Walker walker = new Walker(Fields.readLongCount(in), Spot.read(in));
    walker.older.set(Spot.read(in));
    walker.newer.set(Spot.read(in));
    walker.label = Fields.readOptionalText(in);
    walker.seenIn = Fields.readLongCount(in);
    walker.ended = in.readBoolean();
    walker.succeeded = in.readBoolean();
    for (int left = Fields.readCount(in); left > 0; left--) {
      walker.passages.add(Passage.read(in));
    }
    for (int left = Fields.readCount(in); left > 0; left--) {
      walker.visits.add(Visit.read(in));
    }
    return walker;
  }
}
