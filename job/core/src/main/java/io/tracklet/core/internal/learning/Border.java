package io.tracklet.core.internal.learning;

import io.tracklet.core.model.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The edges of a camera's picture. Records do not state its size, so it reaches from 0 to as far as
 * tracked boxes have of late.
 */
public final class Border {
  /** How near a box comes to an edge that it touches, as a share of its own extent. */
  private static final double TOUCH = 0.03;

  /** An edge that no box has reached for one or two such spells of tracking is forgotten. */
  private static final float SPELL_SECONDS = 300;

  private float right;
  private float bottom;

  /** The same, in this spell alone. */
  private float lateRight;

  private float lateBottom;
  private float spell;

  public void include(Box box) {
    lateRight = Math.max(lateRight, box.left() + box.width());
    lateBottom = Math.max(lateBottom, box.top() + box.height());
    right = Math.max(right, lateRight);
    bottom = Math.max(bottom, lateBottom);
  }

  /** Counts time in which something was tracked. */
  public void age(double seconds) {
    spell += (float) seconds;
    if (spell > SPELL_SECONDS) {
      right = lateRight;
      bottom = lateBottom;
      lateRight = 0;
      lateBottom = 0;
      spell = 0;
    }
  }

  /** The side that a box touches: -1 for the left, 1 for the right, and 0 for neither. */
  public int side(double left, double width) {
    return touched(left, width, right);
  }

  /** The same for the top and the bottom. */
  public int end(double top, double height) {
    return touched(top, height, bottom);
  }

  private static int touched(double start, double extent, double limit) {
    if (Math.abs(start) < TOUCH * extent) {
      return -1;
    }
    return limit - start - extent < TOUCH * extent ? 1 : 0;
  }

  void write(DataOutput out) throws IOException {
    out.writeFloat(right);
    out.writeFloat(bottom);
    out.writeFloat(lateRight);
    out.writeFloat(lateBottom);
    out.writeFloat(spell);
  }

  void read(DataInput in) throws IOException {
    right = in.readFloat();
    bottom = in.readFloat();
    lateRight = in.readFloat();
    lateBottom = in.readFloat();
    spell = in.readFloat();
  }
}
