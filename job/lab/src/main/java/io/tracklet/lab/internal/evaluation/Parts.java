package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.internal.site.GlobalTracks;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.results.ResultFiles;
import io.tracklet.formats.internal.results.ResultListener;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tracks in a replay's part files, by camera. They score as its MOTChallenge files would. */
final class Parts implements ResultListener {
  private record Key(String camera, long frame, long timestamp) {}

  private final List<TrackedFrame> frames = new ArrayList<>();
  private final Map<Key, IdentifiedFrame> identities = new HashMap<>();

  private Parts() {}

  /** Nothing if the results are not in part files. */
  static Optional<SortedMap<String, Boxes>> read(Path results, boolean global) throws IOException {
    Parts parts = new Parts();
    var place = Locations.of(results);
    if (Locations.isFolder(Subfolder.TRACKS.in(place))) {
      ResultFiles.readParts(Subfolder.TRACKS.in(place), parts);
      if (global) {
        ResultFiles.readParts(Subfolder.IDENTITIES.in(place), parts);
      }
    } else if (!Files.isRegularFile(results) || !ResultFiles.read(place, parts)) {
      return Optional.empty();
    }
    if (parts.frames.isEmpty()) {
      throw new UserMistake(results + ": nothing to score; it holds no track");
    }
    return Optional.of(parts.boxes(results));
  }

  @Override
  public void add(TrackedFrame frame) {
    frames.add(frame);
  }

  @Override
  public void add(TrackEvent event) {}

  @Override
  public void add(IdentifiedFrame frame) {
    identities.put(new Key(frame.camera(), frame.frame(), frame.timestamp()), frame);
  }

  private SortedMap<String, Boxes> boxes(Path results) {
    Map<String, List<Entry>> entries = new HashMap<>();
    for (TrackedFrame frame : frames) {
      IdentifiedFrame identified =
          identities.get(new Key(frame.camera(), frame.frame(), frame.timestamp()));
      if (identified != null || identities.isEmpty()) {
        List<Entry> own = entries.computeIfAbsent(frame.camera(), any -> new ArrayList<>());
        (identified == null ? frame : GlobalTracks.of(frame, identified))
            .tracks()
            .forEach(track -> own.add(entry(frame.frame(), track)));
      }
    }
    SortedMap<String, Boxes> boxes = new TreeMap<>();
    entries.forEach(
        (camera, own) -> boxes.put(camera, new Boxes(results + ", camera " + camera, own)));
    return boxes;
  }

  private static Entry entry(long frame, TrackedBox track) {
    Box box = track.box();
    return new Entry(
        frame,
        track.id(),
        asWritten(box.left()),
        asWritten(box.top()),
        asWritten(box.width()),
        asWritten(box.height()),
        Entry.Role.COUNTED,
        0);
  }

  private static double asWritten(float value) {
    return Double.parseDouble(Decimals.text(value));
  }
}
