package io.tracklet.formats.internal.files;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** One file or sequence folder of detections, in a known format. */
public interface Input extends Serializable {
  Path path();

  /** The cameras of which this input holds every frame; null if it may hold any camera's. */
  @Nullable Set<String> cameras();

  /** Every file or folder that was found as part of this input. */
  default List<Path> paths() {
    return List.of(path());
  }

  /** Whether it may be read beside others of which that holds too, as they share no camera. */
  default boolean isIndependent() {
    return cameras() != null;
  }

  /** About how many frames it holds, if that is known without reading it. */
  default OptionalLong roughFrames() {
    return OptionalLong.empty();
  }

  /** Starts to read. Every pass gives the same readings, in the same order. */
  Readings open() throws IOException;
}
