package io.tracklet.core.internal.places;

import io.tracklet.core.internal.storage.Fields;
import io.tracklet.core.internal.storage.OutputFormats;
import io.tracklet.core.model.TrackedFrame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A frame as the places take it.
 *
 * @param ended the ids whose tracks end with it
 * @param period in milliseconds, where the timestamps cannot tell how much time passes; else 0
 */
public record Moment(TrackedFrame frame, List<Long> ended, double period) {
  void write(DataOutput out) throws IOException {
    OutputFormats.TRACKS.write(frame, out);
    Fields.writeCount(ended.size(), out);
    for (long id : ended) {
      Fields.writeCount(id, out);
    }
    out.writeDouble(period);
  }

  static Moment read(DataInput in) throws IOException {
    TrackedFrame frame = OutputFormats.TRACKS.read(in);
    List<Long> ended = new ArrayList<>();
    for (int left = Fields.readCount(in); left > 0; left--) {
      ended.add(Fields.readLongCount(in));
    }
    return new Moment(frame, ended, in.readDouble());
  }
}
