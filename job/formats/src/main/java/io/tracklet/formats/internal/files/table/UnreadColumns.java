package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.text.Columns;
import io.tracklet.formats.internal.text.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the columns that are not read, although their writer will expect them to count. */
public final class UnreadColumns {
  private static final String[] VIDEOS = {
    "video", "video_id", "video_name", "clip", "sequence", "source", "stream", "sensor_id"
  };

  private final Columns columns;
  private final int video;

  private @Nullable String lastVideo;
  private long lastFrame;
  private boolean videosOverlap;

  UnreadColumns(Columns columns) {
    this.columns = columns;
    video = columns.column(VIDEOS);
  }

  /** The names of all that is looked at here. */
  public static List<String> names() {
    return List.of(VIDEOS);
  }

  /** A name that changes only as the frames go on may be one camera's next file. */
  void see(Row row, long frame) {
    String name = row.text(video);
    videosOverlap |= lastVideo != null && !lastVideo.equals(name) && frame <= lastFrame;
    lastVideo = name;
    lastFrame = frame;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (videosOverlap && !columns.has(Field.CAMERA)) {
      warnings.add(
          "all rows are tracked as one camera; if column %s tells videos apart, name it camera"
              .formatted(video + 1));
    }
    if (columns.mayBeCentred()) {
      warnings.add(
          "x and y are read as the top left corner; if they are the centre, as Roboflow writes, set %s=cxcywh, and else ltwh"
              .formatted(Vocabulary.BOX));
    }
    return warnings;
  }
}
