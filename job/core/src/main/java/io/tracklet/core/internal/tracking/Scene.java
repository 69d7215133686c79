package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.input.Refusals;
import io.tracklet.core.internal.input.Screen;
import io.tracklet.core.internal.input.Tick;
import io.tracklet.core.internal.input.Timing;
import io.tracklet.core.internal.learning.Habits;
import io.tracklet.core.internal.motion.Warp;
import io.tracklet.core.internal.storage.Shelf;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One frame being tracked: a camera's tracks face to face with its new detections. */
public final class Scene {
  final Roster roster;
  final List<Track> tracks;
  final Sightings sightings;
  final Shelf<float[]> shelf;
  final List<TrackEvent> events = new ArrayList<>();
  final @Nullable Warp warp;
  final double fps;

  /** Frames since the previous record: 1, or more after a gap or a stall. */
  final long elapsed;

  /** The same time in seconds, which also shows uneven frames. */
  final double seconds;

  /** Whether more time has passed than the records since some track's detection account for. */
  final boolean afterGap;

  /** Moves the roster on to a frame, and loads the frame's detections into the sightings. */
  public Scene(
      Roster roster,
      Shelf<float[]> shelf,
      Sightings sightings,
      Frame frame,
      Timing timing,
      Refusals refusals) {
    this.roster = roster;
    this.tracks = roster.tracks;
    this.sightings = sightings;
    this.shelf = shelf;
    warp = Screen.warp(frame, refusals);
    if (roster.embeddings.learn(frame)) {
      tracks.forEach(track -> track.forgetLooks(shelf));
      roster.contrast = null;
    }
    double rate = roster.clock.fps(timing.fps(frame));
    long frames = roster.records == 0 ? 1 : frame.number() - roster.frame;
    if (roster.habits != null) {
      roster.habits.scores().survey(frame.detections(), frames / rate);
    }
    sightings.load(
        frame, roster.habits == null ? null : roster.habits.scores(), roster.embeddings, refusals);
    Tick tick =
        roster.records == 0
            ? Tick.of(1, rate)
            : roster.clock.tick(
                timing,
                frame,
                frames,
                frame.timestamp() - roster.timestamp,
                new Movers(tracks, sightings, warp, rate));
    fps = tick.fps();
    elapsed = tick.frames();
    seconds = tick.seconds();
    afterGap = elapsed > 1 || tick.overdue() > 0;
    roster.advanceTo(frame, tick);
    for (Track track : tracks) {
      track.match = Track.UNMATCHED;
    }
  }

  public double seconds() {
    return seconds;
  }

  public double fps() {
    return fps;
  }

  /** For the parts of a tracker that {@linkplain Roster#learn learns}. */
  Habits habits() {
    return Objects.requireNonNull(roster.habits);
  }

  /** What has happened in this frame so far. */
  public List<TrackEvent> events() {
    return events;
  }

  /**
   * Frames since a track's latest detection; one of this frame counts once the {@link LifeCycle}
   * has advanced.
   */
  public long unseen(Track track) {
    return roster.present() - track.seenFrame;
  }

  void end(Track track, TrackEvent.Reason reason) {
    roster.end(track, reason, events, shelf);
  }
}
