package io.tracklet.core.internal.camera;

import static io.tracklet.core.internal.options.TrackerOptions.CAMERA_MOTION;
import static io.tracklet.core.internal.options.TrackerOptions.LOOK_AHEAD;

import io.tracklet.core.internal.algorithms.Algorithm;
import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.algorithms.Embeddings;
import io.tracklet.core.internal.algorithms.Preset;
import io.tracklet.core.internal.appearance.Vectors;
import io.tracklet.core.internal.input.Refusals;
import io.tracklet.core.internal.input.Screen;
import io.tracklet.core.internal.input.Sequencer;
import io.tracklet.core.internal.input.Timing;
import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.internal.lookahead.Held;
import io.tracklet.core.internal.motion.WarpEstimator;
import io.tracklet.core.internal.notices.Notices;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.internal.places.Moment;
import io.tracklet.core.internal.places.Places;
import io.tracklet.core.internal.places.Rows;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.internal.tracking.Bands;
import io.tracklet.core.internal.tracking.Reporter;
import io.tracklet.core.internal.tracking.Scene;
import io.tracklet.core.internal.tracking.Sightings;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a record through a camera's state: sequence, screen, track, report. Not thread-safe. */
public final class CameraTracker {
  private final Preset preset;
  private final Timing timing;
  private final Sightings sightings;
  private final Algorithm algorithm;
  private final Reporter reporter;
  private final Notices.Rules rules;
  private final Places places;
  private final Span lookAhead;
  private final float leastHighScore;
  private final boolean learns;
  private final boolean estimatesMotion;
  private final @Nullable WarpEstimator estimator;

  /** A tracker that cannot read pictures. */
  public CameraTracker(Options settings) {
    this(settings, null);
  }

  public CameraTracker(Options settings, @Nullable WarpEstimator estimator) {
    preset = Algorithms.chosenBy(settings);
    Options options = settings.over(preset.defaults());
    timing = new Timing(options);
    sightings = new Sightings(options);
    algorithm = preset.factory().apply(options);
    reporter = new Reporter(options);
    rules = new Notices.Rules(options);
    places = new Places(options);
    lookAhead = options.get(LOOK_AHEAD);
    leastHighScore = new Bands(options).leastHigh();
    learns = preset.defaults().learns();
    estimatesMotion = options.get(CAMERA_MOTION).equals("estimate");
    this.estimator = estimatesMotion ? estimator : null;
  }

  /** The names of the options that make a difference to a tracker with these settings. */
  public static Set<String> optionsInUse(Options settings) {
    Set<String> names = new HashSet<>();
    var unused = new CameraTracker(settings.tellingReads(names::add));
    return names;
  }

  public boolean usesEmbeddings(boolean inSite) {
    return inSite || preset.embeddings() != Embeddings.IGNORED;
  }

  /** Whether an embedding is worth computing for a detection with this score. */
  public boolean usesEmbedding(float score, boolean inSite) {
    return usesEmbeddings(inSite) && score > leastHighScore;
  }

  /** Whether the options ask for warps from pictures. */
  public boolean estimatesMotion() {
    return estimatesMotion;
  }

  public Step step(Camera camera, Shelves shelves, Frame frame) {
    return step(camera, shelves, frame, null);
  }

  /** Also gives the camera's site, if it has one, a view of each frame of the step. */
  public Step step(Camera camera, Shelves shelves, Frame frame, @Nullable Consumer<View> site) {
    Call call = new Call(camera, shelves, site);
    if (Screen.accepts(frame, call.refusals)) {
      camera.notices.arrived(frame, call.refusals);
      call.sequencer().accept(frame);
    }
    return call.result();
  }

  /** Lets go of all that waits and ends the open tracks, which leaves only the id counter. */
  public Step end(Camera camera, Shelves shelves, TrackEvent.Reason reason) {
    return end(camera, shelves, reason, null);
  }

  public Step end(
      Camera camera, Shelves shelves, TrackEvent.Reason reason, @Nullable Consumer<View> site) {
    Call call = new Call(camera, shelves, site);
    call.sequencer().end();
    if (reason == TrackEvent.Reason.END_OF_INPUT) {
      camera.notices.inputEnds(camera.roster.camera(), rules, call.refusals);
    }
    call.endTracks(reason);
    camera.notices.restart(true);
    places.end(camera.places, call.rows);
    camera.places = null;
    return call.result();
  }

  /** The work of one call, and what it has given so far. */
  private final class Call implements Sequencer.Listener {
    private final Camera camera;
    private final Shelves shelves;
    private final @Nullable Consumer<View> site;
    private final List<TrackedFrame> frames = new ArrayList<>(1);
    private final List<TrackEvent> events = new ArrayList<>();
    private final Refusals refusals = new Refusals();
    private final Rows rows = new Rows();
    private double period;

    Call(Camera camera, Shelves shelves, @Nullable Consumer<View> site) {
      this.site = site;
      this.camera = camera;
      this.shelves = shelves;
      period = camera.places == null ? 0 : camera.places.period();
    }

    Sequencer sequencer() {
      return new Sequencer(
          timing, camera.roster.clock(), camera.cursor, shelves.frames(), refusals, this);
    }

    @Override
    public void track(Frame sent) {
      Frame frame = Unnumbered.is(sent.number()) ? numbered(sent) : sent;
      if (!preset.name().equals(camera.algorithm)) {
        endTracks(TrackEvent.Reason.ALGORITHM_CHANGED);
        camera.algorithm = preset.name();
      }
      if (learns) {
        camera.roster.learn();
      }
      Scene scene =
          new Scene(
              camera.roster, shelves.embeddings(), sightings, withWarp(frame), timing, refusals);
      if (preset.embeddings() == Embeddings.NEEDED) {
        camera.roster.embeddings().demand(frame, preset.name(), refusals);
      }
      algorithm.step(scene);
      TrackedFrame tracked = reporter.report(scene);
      camera.notices.tracked(frame, scene.seconds(), camera.roster, rules, refusals);
      period = camera.roster.clock().periodInPlaceOfStamps(timing, frame);
      Held output =
          new Held(tracked, site == null ? Map.of() : looks(frame, tracked), scene.events());
      camera.lookAhead.add(output, lookAhead.frames(scene.fps()), shelves.held(), this::emit);
    }

    @Override
    public void restart() {
      endTracks(TrackEvent.Reason.CAMERA_RESTARTED);
      camera.notices.restart(false);
    }

    @Override
    public boolean isScattered() {
      return camera.notices.isScattered();
    }

    private Frame numbered(Frame frame) {
      return Frame.builder(frame.camera(), camera.roster.nextNumber(), frame.timestamp())
          .detections(frame.detections())
          .fps(frame.fps())
          .warp(frame.warp())
          .image(frame.image())
          .origin(frame.origin())
          .build();
    }

    void endTracks(TrackEvent.Reason reason) {
      camera.lookAhead.flush(shelves.held(), this::emit);
      places.restart(camera.places, rows);
      camera.roster.clear(reason, events, shelves.embeddings());
      camera.picture.forget(shelves.pictures());
      camera.algorithm = "";
    }

    Step result() {
      return new Step(frames, events, refusals.letters(), rows.events(), rows.counts());
    }

    private Frame withWarp(Frame frame) {
      if (estimator == null) {
        camera.picture.forget(shelves.pictures());
        return frame;
      }
      return camera.picture.withWarp(frame, estimator, shelves.pictures());
    }

    private Map<Long, float[]> looks(Frame frame, TrackedFrame tracked) {
      Map<Long, float[]> looks = new TreeMap<>();
      Refusals toldAlready = new Refusals();
      for (TrackedBox track : tracked.tracks()) {
        int index = track.detection();
        if (index != TrackedBox.NO_DETECTION
            && sightings.isHighScore(frame.detections().score(index))) {
          float[] embedding = frame.detections().embedding(index);
          float norm = camera.roster.embeddings().norm(frame, index, toldAlready);
          if (embedding != null && norm > 0) {
            looks.put(track.id(), Vectors.scaled(embedding, 1 / norm));
          }
        }
      }
      return looks;
    }

    private void emit(Held output) {
      frames.add(output.frame());
      events.addAll(output.events());
      if (!places.isEmpty() || camera.places != null) {
        List<Long> ended = new ArrayList<>(0);
        for (TrackEvent event : output.events()) {
          if (event.type() == TrackEvent.Type.ENDED) {
            ended.add(event.id());
          }
        }
        camera.places = places.step(camera.places, new Moment(output.frame(), ended, period), rows);
      }
      if (site != null) {
        site.accept(output.view());
      }
    }
  }
}
