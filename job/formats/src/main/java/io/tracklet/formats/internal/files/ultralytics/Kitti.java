package io.tracklet.formats.internal.files.ultralytics;

import static java.util.stream.Collectors.joining;

import io.tracklet.core.internal.input.BoxRules;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.records.deepstream.DeepStreamObject;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Numerals;
import io.tracklet.formats.internal.text.Row;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of KITTI's object labels, as DeepStream dumps them too: a class, three numbers, the
 * corners, seven numbers and perhaps a score. DeepStream's tracker puts an id after the class.
 */
final class Kitti {
  private static final int WITHOUT_SCORE = 14;
  private static final int WITH_ID = 16;
  private static final int MOST_NUMBERS = 20;
  private static final int BEFORE_BOX = 3;
  private static final int OF_DEPTH = 7;
  private static final Pattern ZERO = Pattern.compile("0[.,]?0*");

  private Kitti() {}

  static boolean fits(Row row) {
    int numbers = row.size() - words(row);
    return numbers < row.size() && numbers >= WITHOUT_SCORE && numbers <= MOST_NUMBERS;
  }

  static void addTo(Detections.Builder frame, Row row) throws BadRowException {
    int words = words(row);
    int first = words + (row.size() - words >= WITH_ID ? 1 : 0);
    int at = first + BEFORE_BOX;
    Box box =
        BoxOrder.XYXY.box(
            row.number(at, "left"),
            row.number(at + 1, "top"),
            row.number(at + 2, "right"),
            row.number(at + 3, "bottom"));
    float score = score(row, first + WITHOUT_SCORE);
    String fault = BoxRules.fault(box.left(), box.top(), box.width(), box.height(), score);
    if (fault != null) {
      throw new BadRowException(fault);
    }
    frame
        .add(box.left(), box.top(), box.width(), box.height(), score)
        .label(IntStream.range(0, words).mapToObj(row::text).collect(joining(" ")));
  }

  /** DeepStream has its own signs for no score. It knows no depth, and writes zeros for that. */
  private static float score(Row row, int column) throws BadRowException {
    if (row.isEmpty(column)) {
      return 1;
    }
    float score = row.single(column, "score");
    float deepStreams = DeepStreamObject.score(score);
    return deepStreams != score && hasNoDepth(row, column) ? deepStreams : score;
  }

  private static boolean hasNoDepth(Row row, int scoreColumn) {
    return IntStream.range(scoreColumn - OF_DEPTH, scoreColumn)
        .allMatch(at -> ZERO.matcher(row.text(at)).matches());
  }

  /** A class may have a few, as a traffic light has. */
  private static int words(Row row) {
    int words = 0;
    while (words < 4
        && row.text(words).matches("\\p{L}.{0,60}")
        && Numerals.standard(row.text(words)) == null) {
      words++;
    }
    return words;
  }
}
