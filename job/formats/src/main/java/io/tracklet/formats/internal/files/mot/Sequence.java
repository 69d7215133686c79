package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.text.SeqInfo;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows and what stands around it.
 *
 * @param name the camera, unless the rows name theirs
 * @param npy the array with the embeddings, which may be the file of rows too
 * @param images the folder of frames
 * @param laterRows text files in which the rows go on
 */
record Sequence(
    String name,
    Path rows,
    SeqInfo info,
    @Nullable Path warps,
    @Nullable Path npy,
    @Nullable Path images,
    ReadSettings settings,
    List<Path> laterRows)
    implements Serializable {

  Sequence goingOnIn(List<Path> files) {
    return new Sequence(name, rows, info, warps, npy, images, settings, files);
  }

  boolean rowsAreNpy() {
    return rows.equals(npy);
  }

  boolean hasImages(String camera) {
    return images != null && settings.images(camera);
  }

  /** The same rows, without what could belong to only one of their cameras. */
  Sequence withoutLooks() {
    return new Sequence(name, rows, info, warps, null, null, settings, List.of());
  }

  Clock clock(String camera) {
    Double stated = info.frameRate();
    return new Clock(settings.startTime(), stated == null ? settings.fps(camera) : stated);
  }
}
