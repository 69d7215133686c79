package io.tracklet.core.internal.learning;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How often something has happened of late. It starts at a half, as if from four cases. */
public final class Share {
  private static final int MEMORY = 50;

  private int cases = 4;
  private float value = 0.5f;

  public double value() {
    return value;
  }

  public void add(boolean happened) {
    cases = Math.min(cases + 1, MEMORY);
    value += ((happened ? 1 : 0) - value) / cases;
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(cases);
    out.writeFloat(value);
  }

  void read(DataInput in) throws IOException {
    cases = in.readUnsignedByte();
    value = in.readFloat();
  }
}
