package io.tracklet.viewer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.IdentifiedFrame.Identity;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.core.fs.Path;

/** Reads a file of MOTChallenge results, and its twin with global ids if replay wrote one. */
final class MotResults {
  /** The files do not name their sites, so a folder counts as one. */
  private static final String SITE = "global";

  private final Recording recording;
  private final Sequences sequences;
  private final Plan plan;

  /** What a row has in common with its twin. */
  private record Spot(long frame, Box box) {}

  MotResults(Recording recording, Sequences sequences, Plan plan) {
    this.recording = recording;
    this.sequences = sequences;
    this.plan = plan;
  }

  void read(Path file) throws IOException {
    String name = camera(file);
    Map<Spot, Deque<Long>> globalIds = new HashMap<>();
    Path twin = Locations.child(Locations.child(file.getParent(), SITE), file.getName());
    if (Locations.exists(twin)) {
      for (MotRow row : MotRow.read(twin, name, recording)) {
        globalIds
            .computeIfAbsent(new Spot(row.frame(), row.track().box()), spot -> new ArrayDeque<>(1))
            .add(row.track().id());
      }
    }
    var rows = MotRow.read(file, name, recording).stream();
    for (var camera : rows.collect(groupingBy(MotRow::camera)).entrySet()) {
      MotFrames.forEach(
          camera.getValue(),
          Objects.requireNonNullElse(
              sequences.frameRate(camera.getKey()), plan.frameRate(camera.getKey())),
          frame -> {
            recording.add(frame);
            if (!globalIds.isEmpty()) {
              recording.add(identify(frame, globalIds));
            }
          });
    }
  }

  private static IdentifiedFrame identify(TrackedFrame frame, Map<Spot, Deque<Long>> globalIds) {
    List<Identity> tracks = new ArrayList<>();
    for (TrackedBox track : frame.tracks()) {
      Deque<Long> ids = globalIds.get(new Spot(frame.frame(), track.box()));
      if (ids != null && !ids.isEmpty()) {
        tracks.add(new Identity(track.id(), ids.remove(), null, null));
      }
    }
    return new IdentifiedFrame(SITE, frame.camera(), frame.frame(), frame.timestamp(), tracks);
  }

  /** Undoes {@link CameraFiles#stem}. */
  private static String camera(Path file) throws IOException {
    String stem = FileNames.stem(file);
    Path whole = Locations.child(file.getParent(), stem + ".camera");
    if (stem.contains("~") && Locations.exists(whole)) {
      try (InputStream in = TextFiles.open(whole)) {
        return new String(in.readNBytes(1 << 16), UTF_8);
      }
    }
    return stem.matches("([^%+]|%\\p{XDigit}{2})*") ? URLDecoder.decode(stem, UTF_8) : stem;
  }
}
