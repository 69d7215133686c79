package io.tracklet.lab.internal.tuning;

import io.tracklet.core.CameraState;
import io.tracklet.core.Tracker;
import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.lab.internal.evaluation.Scores;
import io.tracklet.lab.internal.evaluation.Truth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A stretch of one camera's detections, with its labels and the user's settings for it. */
record Clip(List<Frame> frames, Truth truth, Map<String, String> settings) {

  /** The frames from one share of the clip up to another. */
  Clip part(double from, double to) {
    List<Frame> some = frames.subList((int) (from * frames.size()), (int) (to * frames.size()));
    return new Clip(
        some, truth.between(some.get(0).number(), some.get(some.size() - 1).number()), settings);
  }

  List<TrackedFrame> track(Candidate candidate) {
    Map<String, String> options = new HashMap<>(candidate.options());
    options.putAll(settings);
    options.remove(Algorithms.ALGORITHM.name());
    Tracker tracker = Tracker.of(candidate.algorithm(), options);
    CameraState camera = new CameraState();
    List<TrackedFrame> tracks = new ArrayList<>(frames.size());
    frames.forEach(frame -> tracks.addAll(tracker.step(camera, frame).frames()));
    tracks.addAll(tracker.end(camera).frames());
    return tracks;
  }

  static Scores score(List<Clip> clips, Candidate candidate) {
    return Scores.combine(
        clips.parallelStream().map(clip -> clip.truth.score(clip.track(candidate))).toList());
  }
}
