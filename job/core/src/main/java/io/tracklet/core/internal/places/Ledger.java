package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.storage.Format;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The state of one camera's or one site's places. */
public final class Ledger {
  public static final Format<Ledger> FORMAT =
      new Format<>("places", 1, Ledger::write, (in, version) -> read(in));

  final Watch watch = new Watch();
  final Tallies tallies = new Tallies();

  /** In order of id. */
  final List<Walker> walkers = new ArrayList<>();

  String owner = "";

  /** Of the places that it was last kept for. */
  int fingerprint;

  /** How many frames it has taken. */
  long frames;

  /** The period of the latest moment, for frames that come out when no record does. */
  public double period() {
    return watch.period;
  }

  private void write(DataOutput out) throws IOException {
    Fields.writeText(owner, out);
    out.writeInt(fingerprint);
    Fields.writeCounts(out, frames, walkers.size());
    for (Walker walker : walkers) {
      walker.write(out);
    }
    watch.write(out);
    tallies.write(out);
  }

  private static Ledger read(DataInput in) throws IOException {
    Ledger ledger = new Ledger();
    ledger.owner = Fields.readText(in);
    ledger.fingerprint = in.readInt();
    ledger.frames = Fields.readLongCount(in);
    for (int left = Fields.readCount(in); left > 0; left--) {
      ledger.walkers.add(Walker.read(in));
    }
    ledger.watch.read(in);
    ledger.tallies.read(in);
    return ledger;
  }
}
