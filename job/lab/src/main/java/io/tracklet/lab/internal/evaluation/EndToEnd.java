package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A site's cameras laid end to end as one sequence, keeping the ids. Results score well on it only
 * if an object has one id in all cameras.
 */
public final class EndToEnd {
  private final List<Entry> labels = new ArrayList<>();
  private final List<Entry> results = new ArrayList<>();

  /** Where each of the frames came from. */
  private final List<Source> frames = new ArrayList<>();

  private record Source(String camera, long frame) {}

  EndToEnd() {}

  /** Scores tracks whose ids are global. Both maps are by camera; one without tracks misses all. */
  public static Scores score(Map<String, Truth> truth, Map<String, List<TrackedFrame>> tracks) {
    EndToEnd site = new EndToEnd();
    new TreeMap<>(truth)
        .forEach(
            (camera, labelled) ->
                site.add(
                    camera,
                    labelled.labels(),
                    labelled.results(tracks.getOrDefault(camera, List.of()))));
    return site.scores();
  }

  /** Appends a camera. Its frames are numbered on without gaps, which no metric looks at. */
  void add(String camera, Boxes labelled, Boxes tracked) {
    int label = 0;
    int result = 0;
    while (label < labelled.size() || result < tracked.size()) {
      long frame = Math.min(labelled.frameAt(label), tracked.frameAt(result));
      frames.add(new Source(camera, frame));
      label = copy(labelled, label, frame, labels);
      result = copy(tracked, result, frame, results);
    }
  }

  Scores scores() {
    return new Scores(overlaps());
  }

  /** Also those from one camera to the next. */
  List<Switch> switches() {
    List<Switch> all = new ArrayList<>();
    for (Switch each : Switch.in(overlaps(), "")) {
      Source source = frames.get((int) each.frame());
      all.add(new Switch(source.camera, source.frame, each.object(), each.from(), each.to()));
    }
    return all;
  }

  private Overlaps overlaps() {
    return new Overlaps(new Boxes("the site", labels), new Boxes("the site", results));
  }

  private int copy(Boxes boxes, int start, long frame, List<Entry> to) {
    int end = boxes.endOf(frame, start);
    for (int i = start; i < end; i++) {
      to.add(boxes.entry(i).inFrame(frames.size() - 1));
    }
    return end;
  }
}
