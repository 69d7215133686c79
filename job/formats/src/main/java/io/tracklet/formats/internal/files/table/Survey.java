package io.tracklet.formats.internal.files.table;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** The first pass over a file of rows: which cameras it has, and how their frames are numbered. */
public final class Survey {
  private final Sequence sequence;
  private final Rows rows;
  private final List<String> warnings = new ArrayList<>();
  private final OtherLayouts layouts = new OtherLayouts();
  private final UnreadColumns unread;
  private final Map<String, Census> censuses = new TreeMap<>();
  private final Map<String, Clock> clocks = new HashMap<>();
  private @Nullable BadFileException firstFault;
  private @Nullable String timeFault;
  private long timesRead;
  private long timesRefused;
  private boolean readable;
  private boolean warnedOfScores;

  private Survey(Sequence sequence, Rows rows) {
    this.sequence = sequence;
    this.rows = rows;
    unread = new UnreadColumns(rows.columns());
  }

  /**
   * Refuses a file in which no row can be read, since that is not what it was taken for.
   *
   * @param path the file, or the folder that it is in a sequence's
   */
  public static TableInput of(Path path, Sequence sequence, Consumer<String> warnings)
      throws IOException {
    return of(path, sequence, true, warnings);
  }

  /** A warning of a score that is not between 0 and 1. */
  public static Optional<String> oddScore(float score) {
    return Float.isFinite(score) && (score < 0 || score > 1)
        ? Optional.of(
            "score is "
                + Decimals.text(score)
                + "; scores are tracked as they are, but the thresholds assume 0 to 1")
        : Optional.empty();
  }

  private static TableInput of(
      Path path, Sequence sequence, boolean timed, Consumer<String> warnings) throws IOException {
    try (Rows rows = sequence.files().get(0).open(sequence.settings(), false)) {
      if (!timed) {
        rows.ignoreTimes();
      }
      Survey survey = new Survey(sequence, rows);
      survey.run();
      if (survey.timesRefused > survey.timesRead) {
        warnings.accept(
            survey.timeFault
                + ". Until then, frames are timed by their numbers and tracklet.tracker.fps");
        return of(path, sequence, false, warnings);
      } else if (!survey.readable && survey.firstFault != null) {
        throw survey.firstFault;
      }
      survey.warnings.forEach(warnings);
      Map<String, Census> censuses = survey.censuses;
      boolean losesLooks =
          censuses.size() > 1
              && (sequence.npy() != null
                  || censuses.keySet().stream().anyMatch(sequence::hasImages));
      if (losesLooks) {
        warnings.accept(
            Locations.show(sequence.rows())
                + ": it has several cameras, so det.npy and img1 are not read");
      }
      return new TableInput(
          path,
          losesLooks ? sequence.withOnly(sequence.files()) : sequence,
          rows.hasTimes(),
          rows.columns().has(Field.CAMERA) && path.equals(sequence.rows()),
          censuses);
    }
  }

  private void run() throws IOException {
    if (!rows.columns().has(Field.CAMERA)) {
      sequence.settings().checkCameraName(sequence.name(), sequence.rows());
      censuses.put(sequence.name(), new Census());
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      try {
        see(row);
      } catch (BadRowException e) {
        if (firstFault == null) {
          firstFault =
              new BadFileException(
                  row.source().place()
                      + ": no row can be read; in this one, "
                      + e.getMessage()
                      + order());
        }
      }
    }
    Stream.concat(
            unread.warnings().stream(),
            layouts.warnings(sequence.settings().vocabulary().order() != null).stream())
        .forEach(warning -> warnings.add(Locations.show(sequence.rows()) + ": " + warning));
    Optional.ofNullable(rows.warning()).ifPresent(warnings::add);
  }

  private void see(Row row) throws BadRowException {
    if (row.value(0) instanceof DeadLetter letter) {
      throw new BadRowException(letter.message());
    }
    String camera = rows.camera(row, sequence.name());
    long frame = rows.frame(row, clocks.computeIfAbsent(camera, sequence::clock));
    long time = time(row);
    censuses.computeIfAbsent(camera, name -> new Census()).see(frame, time);
    unread.see(row, frame);
    float score = rows.columns().score(row);
    if (!readable) {
      rows.columns().box(row);
      readable = true;
    }
    if (!warnedOfScores && (score < 0 || score > 1)) {
      warnedOfScores = Float.isFinite(score);
      oddScore(score)
          .ifPresent(warning -> warnings.add(row.source().place() + ": " + warning + order()));
    }
    if (rows.columns().isByPosition()) {
      layouts.see(row);
    }
  }

  private long time(Row row) throws BadRowException {
    try {
      long time = rows.time(row);
      timesRead++;
      return time;
    } catch (BadRowException e) {
      timesRefused++;
      timeFault = timeFault == null ? row.source().place() + ": " + e.getMessage() : timeFault;
      throw e;
    }
  }

  /** In a file without a header, a strange value most likely means columns in another order. */
  private String order() {
    return rows.columns().isByPosition()
        ? ". Without a header, the columns are frame,id,left,top,width,height,score"
        : "";
  }
}
