package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** The first pass over a file of rows: which cameras it has, and how their frames are numbered. */
public final class Survey {
  private final Sequence sequence;
  private final Rows rows;
  private final Consumer<String> warnings;
  private final UnreadColumns unread;
  private final Map<String, Census> censuses = new TreeMap<>();
  private final Map<String, Clock> clocks = new HashMap<>();
  private @Nullable BadFileException firstFault;
  private boolean readable;
  private boolean warnedOfScores;

  private Survey(Sequence sequence, Rows rows, Consumer<String> warnings) {
    this.sequence = sequence;
    this.rows = rows;
    this.warnings = warnings;
    unread = new UnreadColumns(rows.columns(), rows.hasTimes());
  }

  /**
   * Refuses a file in which no row can be read, since that is not what it was taken for.
   *
   * @param path the file, or the folder that it is in a sequence's
   */
  public static TableInput of(Path path, Sequence sequence, Consumer<String> warnings)
      throws IOException {
    try (Rows rows = sequence.files().get(0).open(sequence.settings(), false)) {
      Map<String, Census> censuses = new Survey(sequence, rows, warnings).run();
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

  private Map<String, Census> run() throws IOException {
    if (!rows.columns().has(Field.CAMERA)) {
      sequence.settings().checkCameraName(sequence.name(), sequence.rows());
      censuses.put(sequence.name(), new Census());
    }
    if (!rows.columns().has(Field.SCORE)) {
      warnings.accept(
          Locations.show(sequence.rows()) + ": the header names no score, so every score is 1");
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      try {
        see(row);
      } catch (BadRowException e) {
        if (firstFault == null) {
          String cause = "no row can be read; in this one, " + e.getMessage() + order();
          firstFault = new BadFileException(sequence.rows(), row.source().line(), cause);
        }
      }
    }
    if (!readable && firstFault != null) {
      throw firstFault;
    }
    String camera = censuses.keySet().stream().findFirst().orElse(sequence.name());
    unread
        .warnings(sequence.clock(camera).fps())
        .forEach(warning -> warnings.accept(Locations.show(sequence.rows()) + ": " + warning));
    return censuses;
  }

  private void see(Row row) throws BadRowException {
    String camera = rows.camera(row, sequence.name());
    long frame = rows.frame(row, clocks.computeIfAbsent(camera, sequence::clock));
    long key = TableInput.key(rows.hasTimes(), rows.time(row), frame);
    censuses.computeIfAbsent(camera, name -> new Census()).see(frame, key);
    unread.see(row, frame);
    float score = rows.columns().score(row);
    if (!readable) {
      rows.columns().box(row);
      readable = true;
    }
    warnOf(score, row);
  }

  private void warnOf(float score, Row row) {
    if (!warnedOfScores && Float.isFinite(score) && (score < 0 || score > 1)) {
      warnedOfScores = true;
      warnings.accept(
          row.source().place()
              + ": score is "
              + Decimals.text(score)
              + "; scores are tracked as they are, but the thresholds assume 0 to 1"
              + order());
    }
  }

  /** In a file without a header, a strange value most likely means columns in another order. */
  private String order() {
    return rows.columns().isByPosition()
        ? ". Without a header, the columns are frame,id,left,top,width,height,score"
        : "";
  }
}
