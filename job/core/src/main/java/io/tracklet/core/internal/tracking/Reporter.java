package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.LOOK_AHEAD;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_BOX;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_COVERED;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_HIDDEN;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_STREAK;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_TENTATIVE;
import static io.tracklet.core.internal.options.TrackerOptions.WARM_UP;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which tracks consumers see, gives them their ids, and tells of their comings and goings.
 */
public final class Reporter {
  /** Where it is learned, how long a hidden track is reported. */
  private static final Span BRIEFLY = new Span(Chronicle.DROPOUT_SECONDS, 0);

  /** A missed track is reported in the open on a camera where this share of them come back. */
  private static final double MOSTLY = 0.75;

  private final boolean reportTentative;
  private final int leastStreak;
  private final int warmUp;
  private final boolean detectedBox;
  private final Span reportHidden;
  private final Span reportCovered;
  private final boolean bridgesDropouts;
  private final Span lookAhead;

  public Reporter(Options options) {
    reportTentative = options.get(REPORT_TENTATIVE);
    leastStreak = options.get(REPORT_STREAK);
    warmUp = options.get(WARM_UP);
    detectedBox = options.get(REPORT_BOX).equals("detected");
    reportHidden = options.get(REPORT_HIDDEN);
    reportCovered = options.isLearned(REPORT_COVERED) ? BRIEFLY : options.get(REPORT_COVERED);
    bridgesDropouts = options.isLearned(REPORT_HIDDEN) && options.isLearned(REPORT_COVERED);
    lookAhead = options.get(LOOK_AHEAD);
  }

  public TrackedFrame report(Scene scene) {
    Roster roster = scene.roster;
    long hiddenFrames = reportHidden.frames(scene.fps);
    long coveredFrames = coveredFrames(scene);
    List<TrackedBox> boxes = new ArrayList<>(scene.tracks.size());
    for (Track track : scene.tracks) {
      if (track.isMatched() && isSteady(roster, track)) {
        bringIntoView(scene, track);
        boxes.add(observed(scene, track));
      } else if (track.lost && track.inView) {
        track.inView = false;
        scene.events.add(roster.event(track, TrackEvent.Type.LOST, null));
      }
      if (!track.isMatched()
          && track.id != 0
          && (scene.unseen(track) <= hiddenFrames
              || (scene.unseen(track) <= coveredFrames && isLikelyThere(scene, track)))) {
        boxes.add(predicted(track));
      } else if (track.isMatched() && !track.inView && track.id != 0 && hiddenFrames > 0) {
        // It is matched again but not yet steady, and must not blink.
        boxes.add(observed(scene, track));
      }
    }
    boxes.sort((one, other) -> Long.compare(one.id(), other.id()));
    return new TrackedFrame(roster.camera, roster.frame, roster.timestamp, boxes);
  }

  /** A look-ahead fills the gaps that close, and a guess in one that stays open is often wrong. */
  private long coveredFrames(Scene scene) {
    long frames = reportCovered.frames(scene.fps);
    return frames > lookAhead.frames(scene.fps) ? frames : 0;
  }

  private boolean isLikelyThere(Scene scene, Track track) {
    return (bridgesDropouts
            && track.history().droppedOut
            && scene.habits().dropouts().value() > MOSTLY)
        || scene.sightings.covers(track.box);
  }

  private boolean isSteady(Roster roster, Track track) {
    return (track.confirmed || reportTentative)
        && (track.streak >= leastStreak || roster.records <= warmUp);
  }

  private static void bringIntoView(Scene scene, Track track) {
    if (track.id == 0) {
      track.id = ++scene.roster.lastId;
      scene.events.add(scene.roster.event(track, TrackEvent.Type.STARTED, null));
    } else if (!track.inView) {
      scene.events.add(scene.roster.event(track, TrackEvent.Type.RECOVERED, null));
    }
    track.inView = true;
  }

  private TrackedBox observed(Scene scene, Track track) {
    Box box = detectedBox ? track.seen() : track.box.toBox();
    int detection = scene.sightings.sentIndex(track.match);
    return new TrackedBox(
        track.id, box, track.score, track.label, detection, TrackedBox.Kind.OBSERVED);
  }

  private static TrackedBox predicted(Track track) {
    return new TrackedBox(
        track.id,
        track.box.toBox(),
        track.score,
        track.label,
        TrackedBox.NO_DETECTION,
        TrackedBox.Kind.PREDICTED);
  }
}
