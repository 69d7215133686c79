package io.tracklet.formats.internal.files.ultralytics;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.config.ImageSize;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;

/**
 * One frame's rows: {@code class cx cy w h [conf] [id]}, in unit coordinates, or {@link Kitti}'s.
 */
final class LabelFile {
  /** What a file's rows say about its format. */
  enum Verdict {
    LABELS,
    OTHER,
    UNDECIDED
  }

  private static final int BOX_CELLS = 5;

  /** A box may reach past the image's edge, but a larger value is in pixels. */
  private static final double FARTHEST = 2;

  private static final int ROWS_TO_JUDGE = 100;
  private static final Pattern NAMES_COLUMNS = Pattern.compile("\\b(w|width|x1|x2|xmin)\\b");
  private static final Pattern USUAL_COLUMNS =
      Pattern.compile(
          "(class|cls|label)\\w* (c?x|xc|xcent\\w+) (c?y|yc|ycent\\w+) (w|width) (h|height)"
              + "( conf\\w*| score)?( id| trackid)?");

  private LabelFile() {}

  /**
   * The second cell tells: a centre is a fraction of 1, where MOTChallenge text has a whole id. A
   * header that names a frame settles it too.
   */
  static Verdict judge(Path file) throws IOException {
    try (Table table = Table.open(file)) {
      if (names(table).contains("frame")) {
        return Verdict.OTHER;
      }
      Row row;
      for (int i = 0; i < ROWS_TO_JUDGE && (row = table.next()) != null; i++) {
        Verdict verdict = judge(row);
        if (verdict != Verdict.UNDECIDED) {
          return verdict;
        }
      }
      return Verdict.UNDECIDED;
    } catch (BadFileException noTable) {
      return Verdict.UNDECIDED;
    }
  }

  static Table open(Path file) throws IOException {
    Table table = Table.open(file);
    Row header = table.header();
    String names = names(table);
    if (header != null
        && NAMES_COLUMNS.matcher(names).find()
        && !USUAL_COLUMNS.matcher(names).matches()) {
      table.close();
      throw new BadFileException(
          file, header.source().line(), "Ultralytics' columns must be class cx cy w h [conf] [id]");
    }
    return table;
  }

  /** Adds the row's detection, or nothing if it throws. */
  static void addTo(Detections.Builder frame, Row row, ImageSize image) throws BadRowException {
    if (Kitti.fits(row)) {
      Kitti.addTo(frame, row);
      return;
    }
    if (row.size() > BOX_CELLS + 2 || (row.size() == BOX_CELLS + 2 && !isId(row, BOX_CELLS + 1))) {
      throw new BadRowException(
          "the row has "
              + row.size()
              + " cells, as Ultralytics writes for a segment, pose or OBB model; only a detection"
              + " model's rows are read: class cx cy w h [conf] [id]");
    }
    long label = row.whole(0, "class");
    double width = unit(row, 3, "w") * image.width();
    double height = unit(row, 4, "h") * image.height();
    float left = (float) (unit(row, 1, "cx") * image.width() - width / 2);
    float top = (float) (unit(row, 2, "cy") * image.height() - height / 2);
    float score = hasScore(row) ? row.single(BOX_CELLS, "conf") : 1;
    String fault = BoxRules.fault(left, top, (float) width, (float) height, score);
    if (fault != null) {
      throw new BadRowException(fault);
    } else if (score < 0 || score > 1) {
      throw new BadRowException("conf", row.text(BOX_CELLS), "it must be between 0 and 1");
    }
    frame.add(left, top, (float) width, (float) height, score).label(Long.toString(label));
  }

  /** A sixth and last cell of 1 may be either, and gives a score of 1 both ways. */
  static boolean hasScore(Row row) throws BadRowException {
    return Kitti.fits(row)
        || row.size() > BOX_CELLS + 1
        || (row.size() > BOX_CELLS && !isId(row, BOX_CELLS));
  }

  /** Track ids count from 1, and -1 stands for none. */
  private static boolean isId(Row row, int column) throws BadRowException {
    double value = row.number(column, "conf or id");
    return value % 1 == 0 && value != 0;
  }

  private static Verdict judge(Row row) {
    if (Kitti.fits(row)) {
      return Verdict.LABELS;
    }
    try {
      row.whole(0, "class");
      double second = row.number(1, "cx");
      if (second % 1 == 0) {
        boolean atEdge = (second == 0 || second == 1) && Math.abs(row.number(2, "cy")) <= 1;
        return atEdge ? Verdict.UNDECIDED : Verdict.OTHER;
      }
      if (!Double.isFinite(second)) {
        return Verdict.UNDECIDED;
      }
      // Long rows in pixels are MOTChallenge text with odd ids; short ones are refused later.
      boolean pixels = Math.abs(row.number(3, "w")) > FARTHEST || row.number(4, "h") > FARTHEST;
      return pixels && row.size() > BOX_CELLS + 2 ? Verdict.OTHER : Verdict.LABELS;
    } catch (BadRowException e) {
      return Verdict.UNDECIDED;
    }
  }

  private static double unit(Row row, int column, String field) throws BadRowException {
    double value = row.number(column, field);
    if (!(Math.abs(value) <= FARTHEST)) {
      throw new BadRowException(
          field, row.text(column), "Ultralytics' labels must be in unit coordinates, from 0 to 1");
    }
    return value;
  }

  private static String names(Table table) {
    Row header = table.header();
    return header == null
        ? ""
        : IntStream.range(0, header.size())
            .mapToObj(i -> header.text(i).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""))
            .collect(Collectors.joining(" "));
  }
}
