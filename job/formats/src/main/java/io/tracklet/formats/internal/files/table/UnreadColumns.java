package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.MotColumns;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that are not read, although their writer will expect them to count. */
public final class UnreadColumns {
  private static final String[] VIDEOS = {
    "video", "video_id", "video_name", "clip", "sequence", "source", "stream", "sensor_id"
  };

  private final MotColumns columns;
  private final int time;
  private final int video;

  private @Nullable String lastVideo;
  private long lastFrame;
  private boolean videosOverlap;

  UnreadColumns(MotColumns columns, boolean timesAreRead) {
    this.columns = columns;
    time = timesAreRead ? MotColumns.ABSENT : columns.column(Rows.TIMES.toArray(String[]::new));
    video = columns.column(VIDEOS);
  }

  /** The names of all that is looked at here. */
  public static List<String> names() {
    return Stream.of(Rows.TIMES, List.of(VIDEOS), List.of("name")).flatMap(List::stream).toList();
  }

  /** A name that changes only as the frames go on may be one camera's next file. */
  void see(Row row, long frame) {
    String name = row.text(video);
    videosOverlap |= lastVideo != null && !lastVideo.equals(name) && frame <= lastFrame;
    lastVideo = name;
    lastFrame = frame;
  }

  /** Takes the frame rate by which the rows are timed. */
  List<String> warnings(double fps) {
    List<String> warnings = new ArrayList<>();
    if (videosOverlap && !columns.has(Field.CAMERA)) {
      warnings.add(
          "all rows are tracked as one camera; if column %s tells videos apart, name it camera"
              .formatted(video + 1));
    }
    if (time != MotColumns.ABSENT) {
      warnings.add(
          "the times in column %s are not read; frames are taken to come at %s a second, which tracklet.tracker.fps sets"
              .formatted(time + 1, Decimals.text(fps)));
    }
    if (!columns.has(Field.LABEL) && columns.column("name") != MotColumns.ABSENT) {
      warnings.add("the column name is not read; if it holds classes, name it label");
    }
    return warnings;
  }
}
