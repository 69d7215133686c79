package io.tracklet.core.internal.matching;

import io.tracklet.core.model.Box;

/** A box by its edges. It is mutable so that matching allocates nothing. */
public final class Rect {
  public double left;
  public double top;
  public double right;
  public double bottom;

  public Rect set(double left, double top, double right, double bottom) {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this;
  }

  public Rect set(Box box) {
    return set(
        box.left(),
        box.top(),
        (double) box.left() + box.width(),
        (double) box.top() + box.height());
  }

  public Rect setAround(double x, double y, double width, double height) {
    return set(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }

  public double centreX() {
    return (left + right) / 2;
  }

  public double centreY() {
    return (top + bottom) / 2;
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return bottom - top;
  }

  public Box toBox() {
    return new Box((float) left, (float) top, (float) width(), (float) height());
  }
}
