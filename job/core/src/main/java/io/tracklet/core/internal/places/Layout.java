package io.tracklet.core.internal.places;

import io.tracklet.core.internal.optics.Outline.Bearing;
import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A camera's or a site's places, and how boxes stand in them. */
final class Layout {
  /** To be clear of a place, a box must be away by this share of its width. */
  private static final double SIDEWAYS = 0.35;

  /** Or by this share of its height, if that is less and the way to the place is up or down. */
  private static final double UPWARDS = 0.15;

  /** In milliseconds. Over less, jitter would pass for speed. */
  private static final long SHORTEST_STRIDE = 150;

  final List<Place> places;
  final Place[] lines;
  final Place[] zones;
  final int fingerprint;
  final long loiterAfter;
  final long window;

  /** How far down a box its position is. */
  private final double anchor;

  private final Function<Box, @Nullable Point> floor;

  Layout(Options options, Function<Box, @Nullable Point> floor) {
    this.floor = floor;
    places = PlaceOptions.places(options);
    lines = places.stream().filter(place -> !place.isZone).toArray(Place[]::new);
    zones = places.stream().filter(place -> place.isZone).toArray(Place[]::new);
    fingerprint = places.stream().map(Place::fingerprint).toList().hashCode();
    loiterAfter = options.get(PlaceOptions.LOITER_AFTER);
    window = options.get(PlaceOptions.WINDOW);
    anchor = options.get(PlaceOptions.ANCHOR).equals("feet") ? 1 : 0.5;
  }

  double x(Box box) {
    return box.left() + box.width() / 2.0;
  }

  double y(Box box) {
    return box.top() + anchor * box.height();
  }

  boolean isClear(Box box, Bearing bearing) {
    double upwards = Math.min(widestMargin(box), UPWARDS * box.height());
    return bearing.distance() > upwards + bearing.across() * (widestMargin(box) - upwards);
  }

  double widestMargin(Box box) {
    return SIDEWAYS * box.width();
  }

  /** In metres a second, or null without a floor or a path. */
  @Nullable Float speed(Walker walker) {
    Spot from = walker.older;
    long millis = walker.latest.elapsed() - from.elapsed();
    Point start = millis < SHORTEST_STRIDE ? null : floor.apply(from.box());
    Point end = start == null ? null : floor.apply(walker.latest.box());
    return start == null || end == null
        ? null
        : Float.valueOf(
            (float) (1000 * StrictMath.hypot(end.x() - start.x(), end.y() - start.y()) / millis));
  }
}
