package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.options.TrackerOptions.LOST_BUFFER;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import org.jspecify.annotations.Nullable;

/**
 * How long a track lives without a detection: for {@code lost-buffer}, or where that is learned, by
 * what the track was doing.
 */
final class Patience {
  /** A track is waited for by the first of these and as long as it has lived, up to the second. */
  private static final double LEAST_SECONDS = 1;

  private static final double USUAL_SECONDS = 4;
  private static final double LEAVING_SECONDS = 0.2;

  /** A track that has stood is also waited for by this share of that time. */
  private static final double SHARE_OF_STANDING = 0.5;

  private static final double LONGEST_SECONDS = 120;

  /**
   * A gap is no miss, so a track also gets so many records, if they come within so many seconds.
   */
  private static final int RECORDS = 3;

  private static final double GAP_SECONDS = 6;

  private final @Nullable Span buffer;

  Patience(Options options) {
    buffer = options.fixed(LOST_BUFFER);
  }

  /** A day at most, also where the buffer is set in frames. */
  long frames(Scene scene, Track track) {
    return buffer == null
        ? Math.round(seconds(track.history, scene.elapsed / scene.fps) * scene.fps)
        : Math.min(buffer.frames(scene.fps), Span.LONGEST.frames(scene.fps));
  }

  private static double seconds(@Nullable History history, double interval) {
    if (history == null) {
      return GAP_SECONDS;
    }
    if (history.leaving) {
      return LEAVING_SECONDS;
    }
    double earned =
        Math.min(USUAL_SECONDS, LEAST_SECONDS + history.life) + SHARE_OF_STANDING * history.stood;
    return Math.max(Math.min(earned, LONGEST_SECONDS), Math.min(RECORDS * interval, GAP_SECONDS));
  }
}
