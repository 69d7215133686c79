package io.tracklet.core.internal.motion;

import static io.tracklet.core.internal.motion.Boxes.centreX;
import static io.tracklet.core.internal.motion.Boxes.centreY;
import static io.tracklet.core.internal.options.TrackerOptions.POSITION_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.VELOCITY_NOISE;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;

/**
 * BoT-SORT's model: centre, width and height, with noise in proportion to the size on each axis.
 */
public final class Xywh implements MotionModel {
  /** Variances for a box of size 1. */
  private final double position;

  private final double velocity;

  public Xywh(Options options) {
    position = options.get(POSITION_NOISE) * options.get(POSITION_NOISE);
    velocity = options.get(VELOCITY_NOISE) * options.get(VELOCITY_NOISE);
  }

  @Override
  public void start(BoxFilter filter, Box box) {
    double w = box.width();
    double h = box.height();
    double p = 4 * position;
    double v = 100 * velocity;
    filter.centre.start(centreX(box), centreY(box), p * w * w, p * h * h, v * w * w, v * h * h);
    filter.shape.start(w, h, p * w * w, p * h * h, v * w * w, v * h * h);
  }

  @Override
  public void predict(BoxFilter filter, double frames, double noiseScale) {
    double ww = width(filter) * width(filter) * noiseScale;
    double hh = height(filter) * height(filter) * noiseScale;
    filter.keepShapePositive(frames);
    filter.centre.predict(frames, position * ww, position * hh, velocity * ww, velocity * hh);
    filter.shape.predict(frames, position * ww, position * hh, velocity * ww, velocity * hh);
  }

  @Override
  public void correct(BoxFilter filter, Box box, double noiseScale) {
    double rw = position * width(filter) * width(filter) * noiseScale;
    double rh = position * height(filter) * height(filter) * noiseScale;
    filter.centre.correct(centreX(box), centreY(box), rw, rh);
    filter.shape.correct(box.width(), box.height(), rw, rh);
  }

  @Override
  public void holdSize(BoxFilter filter) {
    filter.shape.v1 = 0;
    filter.shape.v2 = 0;
  }

  @Override
  public void warp(BoxFilter filter, Warp warp) {
    filter.warp(warp);
  }

  @Override
  public double width(BoxFilter filter) {
    return filter.shape.x1;
  }

  @Override
  public double height(BoxFilter filter) {
    return filter.shape.x2;
  }
}
