package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.LOST_AFTER;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_MISSES;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_TRACKS;
import static io.tracklet.core.internal.options.TrackerOptions.mixesLabels;
import static io.tracklet.core.model.TrackEvent.Reason.EXPIRED;
import static io.tracklet.core.model.TrackEvent.Reason.PRUNED;

import io.tracklet.core.internal.options.Options;
import java.util.Comparator;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Starts, confirms, loses and ends tracks: tentative → live ⇄ lost → ended. */
public final class LifeCycle {
  private static final Comparator<Track> STRONGEST_FIRST =
      Comparator.comparingLong((Track track) -> -track.hits)
          .thenComparingLong(track -> -track.seenFrame)
          .thenComparingDouble(track -> -track.score);

  private final Admission admission;
  private final BiConsumer<Scene, Track> startFilter;
  private final Patience patience;
  private final int lostAfter;
  private final int maxMisses;
  private final int maxTracks;
  private final boolean vote;

  /** With the {@link Thresholds} of the published trackers. */
  public LifeCycle(Options options, Motion motion) {
    this(options, new Thresholds(options), (scene, track) -> motion.start(track));
  }

  public LifeCycle(Options options, Admission admission, BiConsumer<Scene, Track> startFilter) {
    this.admission = admission;
    this.startFilter = startFilter;
    patience = new Patience(options);
    lostAfter = options.get(LOST_AFTER);
    maxMisses = options.get(MAX_MISSES);
    maxTracks = options.get(MAX_TRACKS);
    vote = mixesLabels(options);
  }

  /** Ends the tracks whose time ran out in frames that were never sent. */
  public void expireInGap(Scene scene) {
    if (scene.afterGap) {
      for (Track track : scene.tracks) {
        if (scene.unseen(track) - 1 > patience.frames(scene, track)) {
          scene.end(track, EXPIRED);
        }
      }
      scene.roster.sweep();
    }
  }

  /** Counts each track's hit or miss, and starts tracks on the detections that are left. */
  public void advance(Scene scene) {
    for (Track track : scene.tracks) {
      if (track.isMatched()) {
        track.streak++;
        hit(scene, track);
      } else {
        miss(scene, track);
      }
      judge(scene, track);
    }
    startTracks(scene);
    scene.roster.sweep();
    if (scene.tracks.size() > maxTracks) {
      prune(scene);
    }
  }

  private void miss(Scene scene, Track track) {
    if (scene.unseen(track) > patience.frames(scene, track) || track.misses >= maxMisses) {
      scene.end(track, EXPIRED);
    }
    track.misses++;
    track.streak = 0;
    track.lost |= track.confirmed && track.misses >= lostAfter;
  }

  private void judge(Scene scene, Track track) {
    if (track.isTentative()) {
      Admission.Verdict verdict = admission.judge(scene, track);
      track.confirmed = verdict == Admission.Verdict.CONFIRM;
      if (verdict == Admission.Verdict.DROP) {
        scene.end(track, EXPIRED);
      }
    }
  }

  private void hit(Scene scene, Track track) {
    track.seenFrame = scene.roster.present();
    track.see(scene.sightings.box(track.match));
    track.score = scene.sightings.score(track.match);
    track.hits++;
    track.misses = 0;
    track.lost = false;
    label(track, scene.sightings.label(track.match));
  }

  private void label(Track track, @Nullable String label) {
    if (!vote) {
      track.votes = null;
      track.relabel(label);
    } else if (label != null) {
      if (track.votes == null) {
        track.votes = new LabelVotes();
      }
      track.votes.add(label, track.score);
      track.relabel(track.votes.majority());
    }
  }

  private void startTracks(Scene scene) {
    Sightings sightings = scene.sightings;
    for (int sighting = 0; sighting < sightings.size(); sighting++) {
      if (sightings.isFree(sighting, Band.ANY) && admission.starts(scene, sighting)) {
        Track track =
            new Track(scene.roster.present(), scene.roster.timestamp, sightings.box(sighting));
        track.match = sighting;
        startFilter.accept(scene, track);
        hit(scene, track);
        judge(scene, track);
        scene.tracks.add(track);
      }
    }
  }

  private void prune(Scene scene) {
    scene.tracks.stream()
        .sorted(STRONGEST_FIRST)
        .skip(maxTracks)
        .forEachOrdered(track -> scene.end(track, PRUNED));
    scene.roster.sweep();
  }
}
