package io.tracklet.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** One row of a {@link Table}. Columns count from 0; {@code field} names one in messages. */
public final class Row {
  private final Piece source;
  private final List<String> cells;
  private @Nullable Boolean decimalCommas;

  Row(Piece source, List<String> cells) {
    this.source = source;
    this.cells = cells;
  }

  /** A row of a file that is not text, as if it were. */
  public static Row of(Path file, long line, List<String> cells) {
    return new Row(new Piece(file, line, String.join(",", cells).getBytes(UTF_8), false), cells);
  }

  public Piece source() {
    return source;
  }

  public int size() {
    return cells.size();
  }

  /** The cell, which is empty if the row has no such column. */
  public String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** The cell as a number, which may be NaN or infinite. */
  public double number(int column, String field) throws BadRowException {
    return Double.parseDouble(numeral(column, field));
  }

  /** As {@link #number}, but rounded once, so that a float survives the trip through text. */
  public float single(int column, String field) throws BadRowException {
    return Float.parseFloat(numeral(column, field));
  }

  /** The cell as a whole number, which may be written as 1, 1.0 or 1.000e+00. */
  public long whole(int column, String field) throws BadRowException {
    Long value = Numerals.whole(numeral(column, field));
    if (value == null) {
      throw new BadRowException(field, text(column), "it must be a whole number that fits 64 bits");
    }
    return value;
  }

  /** The cell as a name, which must have been decoded without loss. */
  public String name(int column, String field) throws BadRowException {
    String name = text(column);
    if (name.indexOf('\uFFFD') >= 0) {
      throw new BadRowException(field, name, "it is not valid UTF-8, so save the file as UTF-8");
    } else if (name.startsWith("\"")
        && source.text().chars().filter(c -> c == '"').count() % 2 > 0) {
      throw new BadRowException(
          field, name, "its quote is not closed, and a cell cannot span lines");
    }
    return name;
  }

  List<String> cells() {
    return cells;
  }

  /** Enough of the row to tell what kind it is. */
  Row start() {
    return size() > Separator.MANY_CELLS
        ? new Row(source, cells.subList(0, Separator.MANY_CELLS))
        : this;
  }

  int countNumbers() {
    return (int) cells.stream().filter(cell -> Numerals.standard(cell) != null).count();
  }

  private String numeral(int column, String field) throws BadRowException {
    String cell = text(column);
    if (cell.isEmpty()) {
      throw new BadRowException(field + " is missing; it belongs in column " + (column + 1));
    }
    String standard = Numerals.standard(cell);
    if (standard == null) {
      throw new BadRowException(field, cell, "it must be a number");
    } else if (hasDecimalCommas() && Numerals.mayBeThousands(cell) && hasNumberWith('.')) {
      throw new BadRowException(
          field, cell, "the row has both points and commas, so write it without thousands marks");
    }
    return standard;
  }

  private boolean hasDecimalCommas() {
    if (decimalCommas == null) {
      decimalCommas = hasNumberWith(',');
    }
    return decimalCommas;
  }

  private boolean hasNumberWith(char mark) {
    for (String cell : cells) {
      if (cell.indexOf(mark) >= 0 && Numerals.standard(cell) != null) {
        return true;
      }
    }
    return false;
  }
}
