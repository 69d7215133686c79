package io.tracklet.lab.internal.evaluation;

import io.tracklet.core.model.Box;

/**
 * A labelled or tracked box.
 *
 * @param line where it stands in its file, or 0 if it was made in code
 */
record Entry(
    long frame,
    long id,
    double left,
    double top,
    double width,
    double height,
    Role role,
    long line) {

  /** What a box means to the score. Every result is counted. */
  enum Role {
    COUNTED,
    /** Neither to be found nor held against a tracker: a reflection, a person on a poster. */
    DISTRACTOR,
    /** Not to be found, and a false positive if it is: a car, a pillar. */
    IGNORED
  }

  Entry inFrame(long other) {
    return new Entry(other, id, left, top, width, height, role, line);
  }

  Box box() {
    return new Box((float) left, (float) top, (float) width, (float) height);
  }

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  /** Intersection over union; 0 if either box has no area. */
  double iou(Entry other) {
    double across = Math.min(right(), other.right()) - Math.max(left, other.left);
    double down = Math.min(bottom(), other.bottom()) - Math.max(top, other.top);
    if (across <= 0 || down <= 0) {
      return 0;
    }
    double shared = across * down;
    return shared / (area() + other.area() - shared);
  }

  /** From the corners, like the intersection, so that a box overlaps itself by exactly 1. */
  private double area() {
    return (right() - left) * (bottom() - top);
  }
}
