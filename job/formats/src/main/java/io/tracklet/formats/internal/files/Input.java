package io.tracklet.formats.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** One file or sequence folder of detections, in a known format. */
public interface Input extends Part {
  Path path();

  /** The cameras of which this input holds every frame; null if it may hold any camera's. */
  @Nullable Set<String> cameras();

  /** Every file or folder that was found as part of this input. */
  default List<Path> paths() {
    return List.of(path());
  }

  /** The input in order, in parts of about so many bytes where its format allows that. */
  default List<? extends Part> parts(long bytes) throws IOException {
    return List.of(this);
  }
}
