package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.MotColumns.Field;
import io.tracklet.formats.internal.text.Row;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The first pass over a sequence: which cameras it has, and how their frames are numbered. */
final class Survey {
  private final Sequence sequence;
  private final MotRows rows;
  private final Consumer<String> warnings;
  private final UnreadColumns unread;
  private final Map<String, Numbering> numberings = new TreeMap<>();
  private @Nullable BadFileException firstFault;
  private boolean readable;
  private boolean warnedOfScores;

  private Survey(Sequence sequence, MotRows rows, Consumer<String> warnings) {
    this.sequence = sequence;
    this.rows = rows;
    this.warnings = warnings;
    unread = new UnreadColumns(rows.columns());
  }

  /** Refuses a file in which no row can be read, since that is not what it was taken for. */
  static Map<String, Numbering> of(Sequence sequence, Consumer<String> warnings)
      throws IOException {
    try (MotRows rows = new MotRows(sequence)) {
      return new Survey(sequence, rows, warnings).run();
    }
  }

  private Map<String, Numbering> run() throws IOException {
    if (!rows.columns().has(Field.CAMERA)) {
      sequence.settings().checkCameraName(sequence.name(), sequence.rows());
      numberings.put(sequence.name(), new Numbering());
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
    String camera = numberings.keySet().stream().findFirst().orElse(sequence.name());
    unread
        .warnings(sequence.clock(camera).fps())
        .forEach(warning -> warnings.accept(Locations.show(sequence.rows()) + ": " + warning));
    return numberings;
  }

  private void see(Row row) throws BadRowException {
    String camera = rows.camera(row);
    long frame = rows.frame(row, camera);
    numberings.computeIfAbsent(camera, name -> new Numbering()).see(frame);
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
