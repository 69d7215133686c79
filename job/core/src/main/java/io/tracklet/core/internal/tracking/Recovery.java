package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.motion.Boxes.centreX;
import static io.tracklet.core.internal.motion.Boxes.centreY;
import static io.tracklet.core.internal.motion.Boxes.size;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_SPEED;
import static io.tracklet.core.internal.options.TrackerOptions.RECOVERY_RADIUS;

import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Box;

/**
 * Gives a leftover detection to a track that was missed, if the object could have got there in the
 * time. Looks decide where both have them. Otherwise the detection must be near where the track was
 * last seen.
 */
public final class Recovery implements Cost {
  /** What embeddings say of a pair. */
  public interface Looks {
    /**
     * Below 1 if alike, and the lower the more so; {@link Appearance#UNKNOWN} if they do not say.
     */
    double of(Scene scene, Track track, int sighting);
  }

  /** Of the radius, for a track that has only just begun: its very own box. */
  private static final double LEAST_SHARE = 0.12;

  private final Looks looks;
  private final double sizeWeight;
  private final Span settlingTime;
  private final double maxSpeed;
  private final double radius;
  private final Rect region = new Rect();

  /**
   * Makes the cost. The last two arguments apply where looks do not say.
   *
   * @param sizeWeight how many pixels of distance a pixel of change in width or height weighs
   * @param settlingTime the life at which a track has a quarter of the radius; 0 for all at once
   */
  public Recovery(Options options, Looks looks, double sizeWeight, Span settlingTime) {
    this.sizeWeight = sizeWeight;
    this.looks = looks;
    this.settlingTime = settlingTime;
    maxSpeed = options.get(MAX_SPEED);
    radius = options.get(RECOVERY_RADIUS);
  }

  /** Below 1/2 for a likeness, and from there to 1 for a detection that is only near. */
  @Override
  public double of(Scene scene, Track track, int sighting, double iou) {
    Box box = scene.sightings.box(sighting);
    Box seen = track.seen();
    double x = centreX(box) - centreX(seen);
    double y = centreY(box) - centreY(seen);
    double distance = Math.sqrt(x * x + y * y) / size(seen);
    if (distance > reach(scene, track)) {
      return NEVER;
    }
    double unlikeness = looks.of(scene, track, sighting);
    if (Double.isNaN(unlikeness)) {
      double width = sizeWeight * (box.width() - seen.width());
      double height = sizeWeight * (box.height() - seen.height());
      double change = Math.sqrt(x * x + y * y + width * width + height * height) / size(seen);
      double near = radius(scene, track);
      return change < near ? (1 + change / near) / 2 : NEVER;
    }
    return unlikeness < 1 ? unlikeness / 2 : NEVER;
  }

  @Override
  public Rect region(Scene scene, Track track) {
    Box seen = track.seen();
    double reach = reach(scene, track);
    double side =
        2 * size(seen) * (track.gallery == null ? Math.min(radius(scene, track), reach) : reach);
    return region.setAround(centreX(seen), centreY(seen), side, side);
  }

  /** The longer an object has been in view, the likelier it is that it has not left. */
  private double radius(Scene scene, Track track) {
    long settling = settlingTime.frames(scene.fps);
    double settled = settling == 0 ? 1 : track.life() / (double) (track.life() + settling);
    return radius * Math.max(LEAST_SHARE, settled * settled);
  }

  /** In sizes of the track's box. The half allows for a detection of only a part of the object. */
  private double reach(Scene scene, Track track) {
    return 0.5 + maxSpeed * scene.unseen(track) / scene.fps;
  }
}
