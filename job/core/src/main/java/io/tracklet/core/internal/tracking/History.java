package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.learning.Noise;
import io.tracklet.core.internal.motion.Boxes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What the default tracker knows of a track besides its filter. Times are in seconds. */
final class History {
  /** In sizes a second. */
  private static final double AT_REST = 0.05;

  /** From the first detection to the latest, and from that to now. */
  float life;

  float unseen;

  /** How long the track had been on one spot at its latest detection, and that spot. */
  float stood;

  float spotX;
  float spotY;

  /** Of the latest detection. */
  float confidence;

  /** What speaks for a tentative track so far. */
  float evidence;

  /** The box's usual width over its height. */
  float aspect;

  /** The usual cosine distance from the track's look to its detections; 1 until that is known. */
  float unlikeness = 1;

  /** Of the latest detection, as {@link Noise} wants them. */
  final float[] residuals = new float[Noise.VALUES];

  /** Whether the filter follows the foot of the box, and not its centre. */
  boolean onFoot;

  /** Whether the latest detection was on its way out of the picture. */
  boolean leaving;

  /** Whether the track has just been missed, and may be back at once. */
  boolean droppedOut;

  // The rest lasts for one step, and is not stored.

  /** For each value, the variance of a sure detection around the prediction. */
  final double[] variances = new double[Noise.VALUES];

  /** The log-odds that all of the track's pairs share, and its gate's size, or 0 if it has none. */
  double prior;

  double gateWidth;
  double gateHeight;

  /**
   * For a track from state of format 1. One that is at rest is taken to have stood all its life.
   */
  static History guessed(Scene scene, Track track, double velocityX, double velocityY) {
    History history = new History();
    history.life = (float) (track.life() / scene.fps);
    history.unseen = (float) ((scene.unseen(track) - scene.elapsed) / scene.fps);
    boolean atRest = Math.abs(velocityX) + Math.abs(velocityY) < AT_REST * Boxes.size(track.seen());
    history.stood = atRest ? history.life : 0;
    history.confidence = (float) scene.habits().scores().confidence(track.score);
    history.aspect = track.seen().width() / track.seen().height();
    return history;
  }

  void write(DataOutput out) throws IOException {
    for (float number :
        new float[] {life, unseen, stood, spotX, spotY, confidence, evidence, aspect, unlikeness}) {
      out.writeFloat(number);
    }
    for (float residual : residuals) {
      out.writeFloat(residual);
    }
    out.writeBoolean(onFoot);
    out.writeBoolean(leaving);
    out.writeBoolean(droppedOut);
  }

  static History read(DataInput in) throws IOException {
    History history = new History();
    history.life = in.readFloat();
    history.unseen = in.readFloat();
    history.stood = in.readFloat();
    history.spotX = in.readFloat();
    history.spotY = in.readFloat();
    history.confidence = in.readFloat();
    history.evidence = in.readFloat();
    history.aspect = in.readFloat();
    history.unlikeness = in.readFloat();
    for (int value = 0; value < Noise.VALUES; value++) {
      history.residuals[value] = in.readFloat();
    }
    history.onFoot = in.readBoolean();
    history.leaving = in.readBoolean();
    history.droppedOut = in.readBoolean();
    return history;
  }
}
