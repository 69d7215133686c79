package io.tracklet.formats.internal.text;

import io.tracklet.core.model.Box;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.fields.BoxShape;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Vocabulary;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a row's box from the cells that {@link Columns} has found for it. */
final class BoxCells {
  private final int[] columns;
  private final int width;
  private final @Nullable BoxShape shape;
  private final @Nullable BoxOrder order;
  private final @Nullable Field angle;
  private final Vocabulary vocabulary;

  /**
   * Takes each field's column, and how many cells a row has before any embedding.
   *
   * @param shape null if the box is in one cell
   * @param order of the numbers in that cell, if it is known
   */
  BoxCells(
      int[] columns,
      int width,
      @Nullable BoxShape shape,
      @Nullable BoxOrder order,
      @Nullable Field angle,
      Vocabulary vocabulary) {
    this.columns = columns;
    this.width = width;
    this.shape = shape;
    this.order = order;
    this.angle = angle;
    this.vocabulary = vocabulary;
  }

  Box read(Row row) throws BadRowException {
    if (isShifted(row)) {
      throw new BadRowException(
          "the row has "
              + row.size()
              + " cells, as if its numbers had decimal commas; use points, or semicolons between cells");
    }
    Box box;
    if (shape == null) {
      box = Brackets.box(row, column(Field.BOX), order, vocabulary);
    } else if (shape.order() == BoxOrder.LTWH) {
      box =
          new Box(
              single(row, Field.LEFT),
              single(row, Field.TOP),
              single(row, Field.WIDTH),
              single(row, Field.HEIGHT));
    } else {
      double[] numbers = new double[shape.fields().size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = number(row, shape.fields().get(i));
      }
      box = shape.box(numbers);
    }
    if (angle == null || row.isEmpty(column(angle))) {
      return box;
    }
    Box upright = BoxOrder.around(box, angle, row.number(column(angle), "angle"));
    if (upright == null) {
      throw new BadRowException("angle " + BoxOrder.IN_DEGREES);
    }
    return upright;
  }

  /** Decimal commas between commas push cells to the right, where they pass for an embedding. */
  private boolean isShifted(Row row) {
    int size = row.size();
    if (size <= width || size > 15 || areUnused(row, 7)) {
      return false;
    }
    return areUnused(row, size - 3) || (size <= 12 && row.source().text().indexOf('.') < 0);
  }

  private static boolean areUnused(Row row, int first) {
    return IntStream.range(first, first + 3).allMatch(column -> row.text(column).startsWith("-1"));
  }

  private int column(Field field) {
    return columns[field.index()];
  }

  private float single(Row row, Field field) throws BadRowException {
    return row.single(column(field), field.title());
  }

  private double number(Row row, Field field) throws BadRowException {
    return row.number(column(field), field.title());
  }
}
