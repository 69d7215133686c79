package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Frame;
import io.tracklet.lab.internal.evaluation.Truth;
import java.util.List;

/** One frame of a scene: what the detector reports, and the truth in order of id. */
public record Shot(Frame frame, List<Label> labels) {
  static Truth truthOf(String camera, Iterable<Shot> shots) {
    Truth.Builder truth = Truth.builder(camera);
    for (Shot shot : shots) {
      shot.labels.forEach(label -> truth.add(shot.frame.number(), label.id(), label.box()));
    }
    return truth.build();
  }
}
