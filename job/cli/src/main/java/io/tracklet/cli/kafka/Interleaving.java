package io.tracklet.cli.kafka;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads inputs side by side, as if their cameras had all been switched on at once. Inputs that
 * share a camera are read one after another, so each camera keeps the order that a replay gives it.
 */
final class Interleaving implements Readings {
  private final List<Lane> lanes = new ArrayList<>();
  private final Queue<Lane> due =
      new PriorityQueue<>(
          Comparator.comparingLong((Lane lane) -> lane.elapsed)
              .thenComparingInt(lane -> lane.rank));

  Interleaving(List<Input> inputs) throws IOException {
    List<Group> groups = new ArrayList<>();
    for (Input input : inputs) {
      Group joined = new Group(new ArrayList<>(), new HashSet<>(camerasOf(input)));
      for (Group group : List.copyOf(groups)) {
        if (!Collections.disjoint(group.cameras(), joined.cameras())) {
          groups.remove(group);
          joined.inputs().addAll(group.inputs());
          joined.cameras().addAll(group.cameras());
        }
      }
      joined.inputs().add(input);
      groups.add(joined);
    }
    groups.forEach(group -> lanes.add(new Lane(Inputs.open(group.inputs()), lanes.size())));
    due.addAll(lanes);
  }

  @Override
  public @Nullable Reading next() throws IOException {
    for (Lane lane = due.poll(); lane != null; lane = due.poll()) {
      Reading reading = lane.next();
      if (reading != null) {
        due.add(lane);
        return reading;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    for (Lane lane : lanes) {
      lane.readings.close();
    }
  }

  private static Set<String> camerasOf(Input input) throws IOException {
    Set<String> stated = input.cameras();
    if (stated != null) {
      return stated;
    }
    Set<String> found = new HashSet<>();
    try (Readings readings = input.open()) {
      for (Reading reading = readings.next(); reading != null; reading = readings.next()) {
        if (reading instanceof Frame frame) {
          found.add(frame.camera());
        }
      }
    }
    return found;
  }

  private record Group(List<Input> inputs, Set<String> cameras) {}

  private static final class Lane {
    /** A gap or a wrong clock holds a lane back by this many milliseconds at most. */
    private static final long LONGEST_STEP = 1000;

    final Readings readings;
    final int rank;
    long elapsed;
    private long latest = Long.MAX_VALUE;

    Lane(Readings readings, int rank) {
      this.readings = readings;
      this.rank = rank;
    }

    @Nullable Reading next() throws IOException {
      Reading reading = readings.next();
      if (reading instanceof Frame frame) {
        // At least 1, so that a lane whose clock stands still lets the others in.
        elapsed += Math.max(1, Math.min(frame.timestamp() - latest, LONGEST_STEP));
        latest = frame.timestamp();
      }
      return reading;
    }
  }
}
