package io.tracklet.formats.internal.files.mot;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.formats.internal.files.sort.FrameSort;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts rows in order of frame, and keeps their order within one. Each is a frame of one box. */
final class SortedRows implements Closeable {
  private final FrameSort sort = new FrameSort();
  private long count;

  void add(String camera, long frame, Detections box, String place) throws IOException {
    Frame row =
        Frame.builder(camera, frame, 0).detections(box).origin(new Origin(place, null)).build();
    sort.add(frame, count++, row);
  }

  /** Ends the adding, and tells how each camera's frames are numbered now. */
  Map<String, Numbering> finish() throws IOException {
    Map<String, Numbering> numberings = new TreeMap<>();
    sort.rewind();
    for (Frame row = sort.next(); row != null; row = sort.next()) {
      numberings.computeIfAbsent(row.camera(), camera -> new Numbering()).see(row.number());
    }
    sort.rewind();
    return numberings;
  }

  @Nullable Frame next() throws IOException {
    return sort.next();
  }

  static void addTo(Detections.Builder frame, Frame row) {
    Detections box = row.detections();
    if (box.isPlaceholder(0)) {
      frame.addPlaceholder();
    } else {
      frame
          .add(box.left(0), box.top(0), box.width(0), box.height(0), box.score(0))
          .label(box.label(0))
          .embedding(box.embedding(0));
    }
  }

  @Override
  public void close() throws IOException {
    sort.close();
  }
}
