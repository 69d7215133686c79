package io.tracklet.formats.internal.files.ultralytics;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.Clock;
import io.tracklet.formats.internal.files.table.Numbering;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A video's frames in order, with empty records and gaps by the rules of MOTChallenge text. */
final class VideoReadings implements Readings {
  /**
   * What a small file takes on a disk. To ask each for its size would take as long as to read it.
   */
  static final long BYTES_A_FILE = 4096;

  private final Path folder;
  private final Video video;
  private final ReadSettings settings;
  private final Clock clock;
  private final long origin;
  private final long step;
  private final Queue<Reading> ready = new ArrayDeque<>();
  private long due;
  private long previous = -1;
  private long filesRead;

  VideoReadings(Path folder, Video video, ReadSettings settings) {
    this.folder = folder;
    this.video = video;
    this.settings = settings;
    clock = new Clock(settings.startTime(), settings.fps(video.camera()));
    Numbering numbering = new Numbering();
    video.files().keySet().forEach(numbering::see);
    step = numbering.step();
    origin = Math.min(1, video.files().firstKey());
    due = origin + (video.files().firstKey() - origin) % step;
  }

  @Override
  public @Nullable Reading next() throws IOException {
    Map.Entry<Long, String> file = video.files().higherEntry(previous);
    if (ready.isEmpty() && file != null) {
      if (due < file.getKey() && file.getKey() - due <= Numbering.LONGEST_EMPTY_STRETCH) {
        previous = due;
        ready.add(frame(due, Detections.NONE, folder));
      } else {
        previous = file.getKey();
        read(file.getKey(), Locations.child(folder, file.getValue()));
      }
      due = previous + step;
    }
    return ready.poll();
  }

  @Override
  public long bytesRead() {
    return filesRead * BYTES_A_FILE;
  }

  @Override
  public void close() {}

  private void read(long number, Path file) throws IOException {
    filesRead++;
    int most = settings.limits().detections();
    Detections.Builder detections = Detections.builder();
    try (Table table = LabelFile.open(file)) {
      for (Row row = table.next(); row != null; row = table.next()) {
        if (detections.size() == most) {
          String message =
              "frame " + number + " has too many rows" + Limits.allows(Limits.DETECTIONS, most);
          refuse(Reason.LIMIT_EXCEEDED, message, row.source().origin());
          return;
        }
        try {
          LabelFile.addTo(detections, row, settings.imageSize());
        } catch (BadRowException e) {
          refuse(Reason.BAD_DETECTION, e.getMessage(), row.source().origin());
          detections.addPlaceholder();
        }
      }
      ready.add(frame(number, detections.build(), file));
    } catch (BadFileException e) {
      refuse(Reason.UNREADABLE_RECORD, e.getMessage(), new Origin(Locations.show(file), null));
    }
  }

  private void refuse(Reason reason, String message, Origin place) {
    ready.add(new DeadLetter(reason, message, video.camera(), place));
  }

  private Frame frame(long number, Detections detections, Path place) {
    return Frame.builder(video.camera(), number, clock.timeAfter(number - origin))
        .detections(detections)
        .origin(new Origin(Locations.show(place), null))
        .build();
  }
}
