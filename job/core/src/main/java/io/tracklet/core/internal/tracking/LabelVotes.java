package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readOptionalText;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The summed scores of the labels that a track's detections had, the heaviest first. */
final class LabelVotes {
  /** With more labels than this, the lightest makes room. */
  private static final int MOST_LABELS = 8;

  /** It changes in place, as a {@link Track}'s box does. */
  private static final class Tally {
    final @Nullable String label;
    double weight;

    Tally(@Nullable String label, double weight) {
      this.label = label;
      this.weight = weight;
    }
  }

  private final List<Tally> tallies = new ArrayList<>();

  void add(@Nullable String label, double weight) {
    int at = 0;
    while (at < tallies.size() && !Objects.equals(tallies.get(at).label, label)) {
      at++;
    }
    if (at == MOST_LABELS) {
      tallies.remove(--at);
    }
    if (at == tallies.size()) {
      tallies.add(new Tally(label, 0));
    }
    tallies.get(at).weight += Math.max(weight, 0);
    for (; at > 0 && tallies.get(at - 1).weight < tallies.get(at).weight; at--) {
      Collections.swap(tallies, at - 1, at);
    }
  }

  @Nullable String majority() {
    return tallies.get(0).label;
  }

  void write(DataOutput out) throws IOException {
    writeCount(tallies.size(), out);
    for (Tally tally : tallies) {
      writeText(tally.label, out);
      out.writeDouble(tally.weight);
    }
  }

  static LabelVotes read(DataInput in) throws IOException {
    LabelVotes votes = new LabelVotes();
    for (int left = readCount(in); left > 0; left--) {
      votes.tallies.add(new Tally(readOptionalText(in), in.readDouble()));
    }
    return votes;
  }
}
