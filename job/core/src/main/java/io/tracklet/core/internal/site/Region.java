package io.tracklet.core.internal.site;

import io.tracklet.core.internal.optics.Outline;
import io.tracklet.core.internal.optics.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A polygon in a camera's picture, in pixels. */
public record Region(String camera, Outline outline) {
  static final String ALLOWED =
      "a region is left, top, width and height in pixels, or x and y of 3 to 100 corners";

  /** A box from four numbers, or a polygon from more; empty if it has no area. */
  static Optional<Region> of(String camera, double... numbers) {
    if (numbers.length == 4 && numbers[2] > 0 && numbers[3] > 0) {
      return of(camera, Outline.corners(numbers));
    }
    List<Point> corners = new ArrayList<>();
    for (int i = 0; numbers.length % 2 == 0 && i < numbers.length; i += 2) {
      corners.add(new Point(numbers[i], numbers[i + 1]));
    }
    return Optional.of(corners)
        .filter(all -> all.size() >= 3 && all.size() <= 100)
        .map(all -> new Region(camera, new Outline(all, true)))
        .filter(region -> region.outline.area() > 0);
  }

  /** How far inside the region a track stood, in units of its box's size; negative outside. */
  double depthOf(Sight sight) {
    Outline.Bearing bearing = outline.bearing(sight.u(), sight.v());
    return bearing.side() * bearing.distance() / sight.size();
  }
}
