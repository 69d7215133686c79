package io.tracklet.core.testing;

import io.tracklet.core.CameraState;
import io.tracklet.core.Tracker;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One camera going through a tracker, with all that has come out. */
public final class Run {
  public final List<TrackedFrame> frames = new ArrayList<>();
  public final List<TrackEvent> events = new ArrayList<>();
  public final List<DeadLetter> deadLetters = new ArrayList<>();

  public final List<PlaceEvent> placeEvents = new ArrayList<>();
  public final List<Count> counts = new ArrayList<>();
  private final CameraState state = new CameraState();
  private Tracker tracker;

  private Run() {}

  /** Options are written as {@code name=value}. */
  public static Run of(String algorithm, String... options) {
    return new Run().switchTo(algorithm, options);
  }

  /** Goes on with the same state and another tracker, as after a savepoint. */
  public Run switchTo(String algorithm, String... options) {
    Map<String, String> settings = new HashMap<>();
    for (String option : options) {
      int equals = option.indexOf('=');
      settings.put(option.substring(0, equals), option.substring(equals + 1));
    }
    tracker = Tracker.of(algorithm, settings);
    return this;
  }

  public Run send(Frame frame) {
    return take(tracker.step(state, frame));
  }

  public Run send(List<Frame> some) {
    some.forEach(this::send);
    return this;
  }

  public Run end() {
    return take(tracker.end(state));
  }

  public List<Long> frameNumbers() {
    return frames.stream().map(TrackedFrame::frame).toList();
  }

  public List<TrackedBox> boxes() {
    return frames.stream().flatMap(frame -> frame.tracks().stream()).toList();
  }

  /** The tracks in the latest output frame with this number. */
  public List<TrackedBox> in(long number) {
    return frames.get(frameNumbers().lastIndexOf(number)).tracks();
  }

  public List<Long> ids() {
    return boxes().stream().map(TrackedBox::id).distinct().toList();
  }

  /** The events, as in "1 STARTED" and "1 ENDED EXPIRED". */
  public List<String> story() {
    return events.stream()
        .map(e -> e.id() + " " + e.type() + (e.reason() == null ? "" : " " + e.reason()))
        .toList();
  }

  public List<DeadLetter.Reason> reasons() {
    return deadLetters.stream().map(DeadLetter::reason).toList();
  }

  private Run take(Step step) {
    frames.addAll(step.frames());
    events.addAll(step.events());
    placeEvents.addAll(step.placeEvents());
    counts.addAll(step.counts());
    deadLetters.addAll(step.deadLetters());
    return this;
  }
}
