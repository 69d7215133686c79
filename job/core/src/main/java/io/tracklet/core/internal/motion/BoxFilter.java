package io.tracklet.core.internal.motion;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The Kalman state of one box. Its centre and its shape never affect each other, so they are two
 * filters. The {@link MotionModel} says which two numbers the shape is. Without one it is a width
 * and a height, and an array holds a number for each of x, y, width and height.
 */
public final class BoxFilter {
  final PlanarFilter centre = new PlanarFilter();
  final PlanarFilter shape = new PlanarFilter();

  public double x() {
    return centre.x1;
  }

  public double y() {
    return centre.x2;
  }

  public double width() {
    return shape.x1;
  }

  public double height() {
    return shape.x2;
  }

  public double velocityX() {
    return centre.v1;
  }

  public double velocityY() {
    return centre.v2;
  }

  public double value(int index) {
    PlanarFilter part = index < 2 ? centre : shape;
    return index % 2 == 0 ? part.x1 : part.x2;
  }

  public double velocity(int index) {
    PlanarFilter part = index < 2 ? centre : shape;
    return index % 2 == 0 ? part.v1 : part.v2;
  }

  public double variance(int index) {
    PlanarFilter part = index < 2 ? centre : shape;
    return index % 2 == 0 ? part.variance1() : part.variance2();
  }

  /** Starts at rest, with the variances of the values and of their velocities. */
  public void start(double[] values, double[] variances, double[] ofVelocity) {
    centre.start(values[0], values[1], variances[0], variances[1], ofVelocity[0], ofVelocity[1]);
    shape.start(values[2], values[3], variances[2], variances[3], ofVelocity[2], ofVelocity[3]);
  }

  public void setVelocity(double x, double y) {
    centre.v1 = x;
    centre.v2 = y;
  }

  /** As {@link PlanarFilter#advance}. The box keeps at least half of its width and height. */
  public void advance(double time, double[] walk, double[] acceleration) {
    keepShapePositive(2 * time);
    centre.advance(time, walk[0], walk[1], acceleration[0], acceleration[1]);
    shape.advance(time, walk[2], walk[3], acceleration[2], acceleration[3]);
  }

  public void correct(double[] values, double[] variances) {
    centre.correct(values[0], values[1], variances[0], variances[1]);
    shape.correct(values[2], values[3], variances[2], variances[3]);
  }

  /** Lets the next correction move the centre this far, and take that as a new velocity. */
  public void allowJump(double x, double y, double time) {
    centre.allowJump(x, y, time);
  }

  /** Multiplies the velocities of the centre and of the shape, with their uncertainty. */
  public void damp(double ofCentre, double ofShape) {
    centre.damp(ofCentre);
    shape.damp(ofShape);
  }

  /** Moves with the camera. Unlike {@link #warp} it does not turn, so x and y stay independent. */
  public void carry(Warp warp) {
    double x = warp.x(x(), y());
    double y = warp.y(x(), y());
    double zoom = warp.zoom();
    centre.scale(zoom);
    shape.scale(zoom);
    centre.x1 = x;
    centre.x2 = y;
  }

  public void set(BoxFilter other) {
    centre.set(other.centre);
    shape.set(other.shape);
  }

  public void shift(double x, double y) {
    centre.x1 += x;
    centre.x2 += y;
  }

  /** Multiplies the centre's velocity. */
  public void slow(double factor) {
    centre.v1 *= factor;
    centre.v2 *= factor;
  }

  /** Moves with the camera. The shape must be a width and a height. */
  void warp(Warp warp) {
    centre.transform(warp.linear());
    shape.transform(warp.linear());
    shift(warp.shift().a1, warp.shift().a2);
  }

  /** Stops a shape from shrinking to nothing within this many frames. */
  void keepShapePositive(double frames) {
    if (shape.x1 + frames * shape.v1 <= 0) {
      shape.v1 = 0;
    }
    if (shape.x2 + frames * shape.v2 <= 0) {
      shape.v2 = 0;
    }
  }

  /** Rounds to the precision of a box, which halves the filter's size in a checkpoint. */
  public void round() {
    centre.round();
    shape.round();
  }

  public void write(DataOutput out) throws IOException {
    centre.write(out);
    shape.write(out);
  }

  public void read(DataInput in) throws IOException {
    centre.read(in);
    shape.read(in);
  }
}
