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
    float score =
        row.isEmpty(first + WITHOUT_SCORE)
            ? 1
            : DeepStreamObject.score(row.single(first + WITHOUT_SCORE, "score"));
    String fault = BoxRules.fault(box.left(), box.top(), box.width(), box.height(), score);
    if (fault != null) {
      throw new BadRowException(fault);
    }
    frame
        .add(box.left(), box.top(), box.width(), box.height(), score)
        .label(IntStream.range(0, words).mapToObj(row::text).collect(joining(" ")));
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
