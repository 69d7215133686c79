package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.model.Box;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A box that was observed, with its capture time and the time that had passed by then. It is
 * changed in place: with thousands of cameras, a new one for each track and frame would outlive the
 * garbage collector's next run.
 */
final class Spot {
  private float left;
  private float top;
  private float width;
  private float height;
  private long timestamp;
  private long elapsed;

  Spot(Box box, long timestamp, long elapsed) {
    left = box.left();
    top = box.top();
    width = box.width();
    height = box.height();
    this.timestamp = timestamp;
    this.elapsed = elapsed;
  }

  Box box() {
    return new Box(left, top, width, height);
  }

  long timestamp() {
    return timestamp;
  }

  long elapsed() {
    return elapsed;
  }

  void set(Spot other) {
    left = other.left;
    top = other.top;
    width = other.width;
    height = other.height;
    timestamp = other.timestamp;
    elapsed = other.elapsed;
  }

  Spot copy() {
    return new Spot(box(), timestamp, elapsed);
  }

  void write(DataOutput out) throws IOException {
    Fields.writeBox(box(), out);
    Fields.writeCount(timestamp, out);
    Fields.writeCount(elapsed, out);
  }

  static Spot read(DataInput in) throws IOException {
    return new Spot(Fields.readBox(in), Fields.readLongCount(in), Fields.readLongCount(in));
  }
}
