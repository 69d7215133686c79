package io.tracklet.core.internal.notices;

import io.tracklet.core.internal.tracking.Roster;
import io.tracklet.core.internal.tracking.Twins;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Counts the frames in which one object has two labels. A few may be two objects that pass. */
final class Flicker {
  private static final double ENOUGH = 4;
  private static final double FORGOTTEN_A_SECOND = 0.1;

  private float evidence;

  @Nullable String see(Roster roster, double seconds) {
    String labels = Twins.in(roster);
    evidence =
        (float) Math.max(0, evidence - FORGOTTEN_A_SECOND * seconds) + (labels == null ? 0 : 1);
    return labels == null || evidence < ENOUGH
        ? null
        : "one object goes under the labels "
            + labels
            + ", and gets a track for each; set tracklet.tracker.labels=vote, and have the detector suppress overlapping boxes across classes";
  }

  void write(DataOutput out) throws IOException {
    out.writeFloat(evidence);
  }

  void read(DataInput in) throws IOException {
    evidence = in.readFloat();
  }
}
