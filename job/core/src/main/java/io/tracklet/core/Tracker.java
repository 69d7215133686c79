package io.tracklet.core;

import static java.util.Objects.requireNonNull;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A stateless step over one camera's state.
 *
 * <pre>{@code
 * Tracker tracker = Tracker.of("bytetrack", Map.of("lost-buffer", "2s"));
 * CameraState door = new CameraState();
 * for (Frame frame : frames) {
 *   tracker.step(door, frame).frames().forEach(System.out::println);
 * }
 * tracker.end(door).frames().forEach(System.out::println);
 * }</pre>
 *
 * <p>One tracker serves any number of cameras. It reuses its working memory, so give each thread
 * its own.
 */
public final class Tracker {
  private final CameraTracker tracker;

  private Tracker(CameraTracker tracker) {
    this.tracker = tracker;
  }

  /** The names that {@link #of} takes. The first is the job's default. */
  public static List<String> algorithms() {
    return Algorithms.names();
  }

  /**
   * Makes a tracker with an algorithm's defaults.
   *
   * @throws IllegalArgumentException if the algorithm is not one of {@link #algorithms}
   */
  public static Tracker of(String algorithm) {
    return of(algorithm, Map.of());
  }

  /**
   * Makes a tracker.
   *
   * @param options the job's {@code tracklet.tracker.} options, without that prefix
   * @throws IllegalArgumentException if the algorithm, an option or a value is unknown, or for
   *     {@code camera-motion=estimate}, which only the job can do
   */
  public static Tracker of(String algorithm, Map<String, String> options) {
    Map<String, String> settings = new HashMap<>(options);
    String named =
        settings.put(Algorithms.ALGORITHM.name(), requireNonNull(algorithm, "algorithm is null"));
    if (named != null && !named.equalsIgnoreCase(algorithm)) {
      throw new IllegalArgumentException(
          "algorithm is both " + algorithm + " and, in the options, " + named);
    }
    settings.forEach((name, value) -> requireNonNull(value, name + " is null"));
    Options parsed = Options.parse(Algorithms.OPTIONS, settings, "");
    PlaceOptions.requireOwnNames(parsed, "The camera");
    CameraTracker tracker = new CameraTracker(parsed);
    if (tracker.estimatesMotion()) {
      throw new IllegalArgumentException(
          "camera-motion is estimate, but only the job reads images; give each frame a warp");
    }
    return new Tracker(tracker);
  }

  /**
   * Takes a camera's next record. Bad values in it yield dead letters, never an exception. Its
   * image and crops are ignored.
   *
   * @throws IllegalArgumentException if the state is that of another camera
   */
  public Step step(CameraState state, Frame frame) {
    if (state.name != null && !state.name.equals(frame.camera())) {
      throw new IllegalArgumentException(
          "The frame is of camera %s and the state of camera %s; give each camera its own CameraState"
              .formatted(frame.camera(), state.name));
    }
    state.name = frame.camera();
    return tracker.step(state.camera, state.shelves, frame);
  }

  /** Releases what is held back and ends the open tracks. Only the id counter stays. */
  public Step end(CameraState state) {
    state.name = null;
    return tracker.end(state.camera, state.shelves, TrackEvent.Reason.END_OF_INPUT);
  }
}
