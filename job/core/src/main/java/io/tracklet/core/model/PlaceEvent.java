package io.tracklet.core.model;

import org.jspecify.annotations.Nullable;

/**
 * One record of the place-events topic. Times are epoch milliseconds.
 *
 * @param camera for a camera's place; else null, as {@code frame} is
 * @param site for a site's place, whose ids are global and whose positions are metres
 * @param timestamp when it became sure
 * @param at when it happened, at {@code x} and {@code y}
 * @param direction of a crossing
 * @param dwellMillis for {@code LOITERING} and {@code LEFT}, up to when it was last seen inside
 * @param speed in metres a second, where there is a floor
 */
public record PlaceEvent(
    @Nullable String camera,
    @Nullable String site,
    @Nullable Long frame,
    long timestamp,
    String place,
    Type type,
    long id,
    @Nullable String label,
    long at,
    float x,
    float y,
    @Nullable Direction direction,
    @Nullable Long dwellMillis,
    @Nullable Float speed) {

  /** What happened. Later releases may add to these. */
  public enum Type {
    /** The object is over a line. */
    CROSSED,
    /** It has come into a zone. Each such event gets its {@code LEFT}. */
    ENTERED,
    /** It has been in the zone for {@code loiter-after}. A visit has one at most. */
    LOITERING,
    /** It is out of the zone, or its track has ended. */
    LEFT
  }

  /** For a line that is drawn from left to right, {@code IN} is towards greater y. */
  public enum Direction {
    IN,
    OUT
  }
}
