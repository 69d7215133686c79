package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A walker's stay in one zone. It keeps the label that it began with. */
final class Visit {
  final String zone;
  final @Nullable String label;
  final Spot first;

  /** The latest spot inside, and the number that the {@link Ledger} gave to its frame. */
  final Spot last;

  long lastFrame;

  /** Whether it was inside when it was last seen. */
  boolean inside = true;

  boolean entered;
  boolean loitering;

  /** Its tally, once looked up in this window. It is not stored. */
  Tallies.@Nullable Tally tally;

  Visit(String zone, @Nullable String label, Spot first) {
    this.zone = zone;
    this.label = label;
    this.first = first.copy();
    last = first.copy();
  }

  long dwell() {
    return last.elapsed() - first.elapsed();
  }

  void write(DataOutput out) throws IOException {
    Fields.writeText(zone, out);
    Fields.writeText(label, out);
    first.write(out);
    last.write(out);
    Fields.writeCount(lastFrame, out);
    out.writeBoolean(inside);
    out.writeBoolean(entered);
    out.writeBoolean(loitering);
  }

  static Visit read(DataInput in) throws IOException {
    Visit visit = new Visit(Fields.readText(in), Fields.readOptionalText(in), Spot.read(in));
    visit.last.set(Spot.read(in));
    visit.lastFrame = Fields.readLongCount(in);
    visit.inside = in.readBoolean();
    visit.entered = in.readBoolean();
    visit.loitering = in.readBoolean();
    return visit;
  }
}
