package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.learning.Border;
import io.tracklet.core.internal.learning.Habits;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.model.Box;
import java.util.Arrays;

/** Enters a frame in each track's {@link History}, and in the camera's {@link Habits}. */
public final class Chronicle {
  /** A missed track that is back within so many seconds only dropped out. */
  static final double DROPOUT_SECONDS = 0.25;

  /** A track stands while it stays within this of one spot, in sizes. */
  private static final double SPOT = 0.17;

  /** The seconds over which a box's usual aspect is taken. */
  private static final double ASPECT_SECONDS = 3;

  /** A box at the border is cut off if it has less than this share of its usual aspect. */
  private static final double CUT_OFF = 0.8;

  /** The seconds between a moving track's contributions to the flow. */
  private static final double FLOW_SECONDS = 0.2;

  private static final double PARKED_SECONDS = 3;

  /** A track's velocity is known from so many hits on. */
  private static final int SEASONED = 3;

  private float[] scores = new float[0];

  /** Comes after the life cycle has advanced. */
  public void note(Scene scene) {
    Habits habits = scene.habits();
    if (scores.length < scene.tracks.size()) {
      scores = Arrays.copyOf(scores, 2 * scene.tracks.size());
    }
    int tracked = 0;
    for (Track track : scene.tracks) {
      track.filter.round();
      Probation.review(scene, track);
      noteDropout(scene, track);
      if (track.isMatched()) {
        if (track.confirmed) {
          scores[tracked++] = track.score;
          habits.border().include(track.seen());
          noteFlow(habits, track);
        }
        noteHit(scene, track);
      }
    }
    if (tracked > 0) {
      habits.scores().learn(scores, tracked, scene.seconds);
      habits.border().age(scene.seconds);
    }
  }

  private static void noteDropout(Scene scene, Track track) {
    History history = track.history();
    if (track.misses == 1 && track.confirmed && track.hits > SEASONED && !history.leaving) {
      history.droppedOut = true;
    } else if (history.droppedOut
        && (track.isMatched() || history.unseen > DROPOUT_SECONDS + scene.seconds)) {
      history.droppedOut = false;
      scene.habits().dropouts().add(track.isMatched());
    }
  }

  private static void noteFlow(Habits habits, Track track) {
    History history = track.history();
    BoxFilter filter = track.filter;
    boolean isDue =
        (long) (history.life / FLOW_SECONDS)
            != (long) ((history.life + history.unseen) / FLOW_SECONDS);
    if (track.hits >= SEASONED && history.stood < PARKED_SECONDS && isDue) {
      double size = Boxes.size(track.seen());
      habits.flow().add(filter.x(), filter.y(), size, filter.velocityX(), filter.velocityY());
    }
  }

  private static void noteHit(Scene scene, Track track) {
    History history = track.history();
    BoxFilter filter = track.filter;
    Box box = track.seen();
    float seconds = history.unseen;
    history.life += seconds;
    history.unseen = 0;
    history.confidence = (float) scene.sightings.confidence(track.match);

    double across = filter.x() - history.spotX;
    double down = filter.y() - history.spotY;
    history.stood += seconds;
    if (across * across + down * down > SPOT * SPOT * box.width() * box.height()) {
      history.spotX = (float) filter.x();
      history.spotY = (float) filter.y();
      history.stood = 0;
    }

    float aspect = box.width() / box.height();
    double weight = Math.max(1.0 / track.hits, scene.seconds / (scene.seconds + ASPECT_SECONDS));
    history.aspect += (float) weight * (aspect - history.aspect);
    Border border = scene.habits().border();
    history.leaving =
        (aspect < CUT_OFF * history.aspect
                && border.side(box.left(), box.width()) * filter.velocityX() > 0)
            || (CUT_OFF * aspect > history.aspect
                && border.end(box.top(), box.height()) * filter.velocityY() > 0);
  }
}
