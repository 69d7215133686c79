package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.text.SeqInfo;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A table and what stands around it.
 *
 * @param name the camera, unless the rows name theirs
 * @param files the first, and those in which the rows go on
 * @param npy the array with the embeddings, which may be the file of rows too
 * @param images the folder of frames
 */
public record Sequence(
    String name,
    List<RowFile> files,
    SeqInfo info,
    @Nullable Path warps,
    @Nullable Path npy,
    @Nullable Path images,
    ReadSettings settings)
    implements Serializable {

  /** A file with nothing around it. */
  public static Sequence of(RowFile file, @Nullable Path npy, ReadSettings settings) {
    return new Sequence(
        FileNames.stem(file.path()), List.of(file), SeqInfo.NONE, null, npy, null, settings);
  }

  public Path rows() {
    return files.get(0).path();
  }

  public boolean hasImages(String camera) {
    return images != null && settings.images(camera);
  }

  /** Rows of several cameras, without what could belong to only one of them. */
  Sequence withOnly(List<RowFile> rowFiles) {
    return new Sequence(name, rowFiles, info, warps, null, null, settings);
  }

  boolean rowsAreNpy() {
    return rows().equals(npy);
  }

  Clock clock(String camera) {
    Double stated = info.frameRate();
    return new Clock(settings.startTime(), stated == null ? settings.fps(camera) : stated);
  }
}
