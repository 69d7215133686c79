package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells when rows without a header look like another layout than MOTChallenge's. */
final class OtherLayouts {
  private static final int ROWS = 10_000;
  private static final int VISDRONE_CLASSES = 11;

  private int rows;
  private boolean corners = true;
  private boolean visDrone = true;
  private boolean hasClass;
  private double leastLeft = Double.POSITIVE_INFINITY;
  private double mostLeft = Double.NEGATIVE_INFINITY;
  private double narrowest = Double.POSITIVE_INFINITY;

  void see(Row row) throws BadRowException {
    if (rows == ROWS) {
      return;
    }
    double left = row.number(2, "left");
    double width = row.number(4, "width") - left;
    corners &= width > 0 && row.number(5, "height") > row.number(3, "top");
    leastLeft = Math.min(leastLeft, left);
    mostLeft = Math.max(mostLeft, left);
    narrowest = Math.min(narrowest, width);
    // Its rows end with a class, a truncation and an occlusion.
    int last = row.size() - 1;
    visDrone &=
        (row.size() == 10 || row.size() == 8)
            && isWithin(row.text(last - 2), 0, VISDRONE_CLASSES)
            && isWithin(row.text(last - 1), -1, 2)
            && isWithin(row.text(last), -1, 2);
    hasClass |= visDrone && !row.text(last - 2).equals("0");
    rows++;
  }

  /** The cure for corners is needless once the box's order is set. */
  List<String> warnings(boolean orderIsSet) {
    List<String> warnings = new ArrayList<>();
    // Sizes that always exceed the position, wherever that is, are no sizes.
    if (corners && !orderIsSet && rows > 0 && mostLeft - leastLeft > narrowest) {
      warnings.add(
          "columns 5 and 6 are read as width and height, but look like the right and bottom corner; if they are, set "
              + Vocabulary.BOX
              + "=xyxy");
    }
    if (visDrone && hasClass) {
      warnings.add(
          "the columns look like VisDrone's, whose class is not read without a header such as frame,id,left,top,width,height,score,label,truncation,occlusion");
    }
    return warnings;
  }

  private static boolean isWithin(String cell, int least, int most) {
    return IntStream.rangeClosed(least, most)
        .anyMatch(value -> cell.equals(Integer.toString(value)));
  }
}
