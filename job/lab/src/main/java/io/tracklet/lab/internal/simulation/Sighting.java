package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A walker in one image, and how much the image's edge and nearer walkers hide of them. */
final class Sighting {
  private final long id;
  private final Box box;
  private final double nearness;
  private double visibility;
  private long occluder;
  private double cover;

  /** Of two who overlap, the one with the greater nearness is in front. */
  Sighting(long id, Box box, double nearness, Viewport view) {
    this.id = id;
    this.box = box;
    this.nearness = nearness;
    visibility = shareUnder(new Box(0, 0, (float) view.width(), (float) view.height()));
    occluder = id;
  }

  static List<Sighting> of(List<Walker> walkers, Viewport view) {
    return hidingEachOther(
        walkers.stream()
            .map(one -> new Sighting(one.id(), one.boxIn(view), one.feet(), view))
            .toList());
  }

  static List<Sighting> hidingEachOther(List<Sighting> sightings) {
    List<Sighting> sweep = new ArrayList<>(sightings);
    sweep.sort(Comparator.comparingDouble(sighting -> sighting.box.left()));
    for (int i = 0; i < sweep.size(); i++) {
      Sighting one = sweep.get(i);
      float right = one.box.left() + one.box.width();
      for (int j = i + 1; j < sweep.size() && sweep.get(j).box.left() < right; j++) {
        Sighting other = sweep.get(j);
        if (one.nearness < other.nearness) {
          one.hideBehind(other);
        } else {
          other.hideBehind(one);
        }
      }
    }
    return sightings;
  }

  long id() {
    return id;
  }

  Box box() {
    return box;
  }

  double visibility() {
    return visibility;
  }

  /** The id of whoever hides most of this walker; their own if nobody does. */
  long occluder() {
    return occluder;
  }

  /** The share of the box that the occluder hides. */
  double cover() {
    return cover;
  }

  Label label() {
    return new Label(id(), box, Math.round(visibility * 100) / 100f);
  }

  /** Several occluders are taken to hide independent shares. */
  private void hideBehind(Sighting nearer) {
    double share = shareUnder(nearer.box);
    visibility *= 1 - share;
    if (share > cover) {
      cover = share;
      occluder = nearer.id();
    }
  }

  private double shareUnder(Box other) {
    return shared(box.left(), box.width(), other.left(), other.width())
        * shared(box.top(), box.height(), other.top(), other.height());
  }

  private static double shared(double start, double length, double otherStart, double otherLength) {
    double end = Math.min(start + length, otherStart + otherLength);
    return Math.max(0, end - Math.max(start, otherStart)) / length;
  }
}
