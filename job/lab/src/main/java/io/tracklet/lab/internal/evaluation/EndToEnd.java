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
  private long frames;

  EndToEnd() {}

  /** Scores tracks whose ids are global. Both maps are by camera; one without tracks misses all. */
  public static Scores score(Map<String, Truth> truth, Map<String, List<TrackedFrame>> tracks) {
    EndToEnd site = new EndToEnd();
    new TreeMap<>(truth)
        .forEach(
            (camera, labelled) ->
                site.add(
                    labelled.labels(), labelled.results(tracks.getOrDefault(camera, List.of()))));
    return site.scores();
  }

  /** Appends a camera. Its frames are numbered on without gaps, which no metric looks at. */
  void add(Boxes labelled, Boxes tracked) {
    int label = 0;
    int result = 0;
    while (label < labelled.size() || result < tracked.size()) {
      long frame = Math.min(labelled.frameAt(label), tracked.frameAt(result));
      frames++;
      label = copy(labelled, label, frame, labels);
      result = copy(tracked, result, frame, results);
    }
  }

  Scores scores() {
    return new Scores(new Overlaps(new Boxes("the site", labels), new Boxes("the site", results)));
  }

  private int copy(Boxes boxes, int start, long frame, List<Entry> to) {
    int end = boxes.endOf(frame, start);
    for (int i = start; i < end; i++) {
      to.add(boxes.entry(i).inFrame(frames));
    }
    return end;
  }
}
