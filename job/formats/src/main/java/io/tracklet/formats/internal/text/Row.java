package io.tracklet.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.tracklet.core.model.Origin;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. Columns count from 0; {@code field} names one in messages. In text, every
 * cell is a string. Elsewhere it may also be a number, an instant, bytes, a list of those, or null.
 */
public final class Row {
  private static final Pattern FOUR_NUMBERS = Pattern.compile("(\\D++\\d[\\d.]*+){4}.*[\\])}]$");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:");

  private final Supplier<Piece> source;
  private final List<? extends @Nullable Object> cells;
  private final boolean cut;
  private @Nullable Boolean decimalCommas;

  Row(Piece source, List<String> cells) {
    this(() -> source, cells, source.isCut());
  }

  private Row(Supplier<Piece> source, List<? extends @Nullable Object> cells, boolean cut) {
    this.source = source;
    this.cells = cells;
    this.cut = cut;
  }

  /** A row of a file that is not text. Messages quote it as if it were. */
  public static Row of(Path file, long line, List<? extends @Nullable Object> cells, boolean cut) {
    return new Row(
        () ->
            new Piece(
                Slice.whole(file),
                line,
                cells.stream().map(Row::quoted).collect(joining(",")).getBytes(UTF_8),
                cut),
        cells,
        cut);
  }

  /** A row of a record that has been decoded. */
  public static Row of(Origin origin, List<? extends @Nullable Object> cells) {
    return new Row(() -> new Piece(origin), cells, false);
  }

  /** Other cells, from the same place. */
  public Row with(List<? extends @Nullable Object> others) {
    return new Row(source, others, cut);
  }

  public Piece source() {
    return source.get();
  }

  /** Whether it was too long, so that only its start is here. */
  public boolean isCut() {
    return cut;
  }

  /** The cell as it is stored, or null if the row has no such column. */
  public @Nullable Object value(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }

  public boolean isEmpty(int column) {
    Object cell = value(column);
    return cell == null
        || (cell instanceof String text && text.isEmpty())
        || (cell instanceof byte[] bytes && bytes.length == 0)
        || (cell instanceof List<?> items && items.isEmpty());
  }

  public int size() {
    return cells.size();
  }

  /** The cell, which is empty if the row has no such column. */
  public String text(int column) {
    Object cell = value(column);
    return cell instanceof byte[] bytes ? new String(bytes, UTF_8) : Objects.toString(cell, "");
  }

  /** The cell as a number, which may be NaN or infinite. */
  public double number(int column, String field) throws BadRowException {
    return value(column) instanceof Double number
        ? number
        : Double.parseDouble(numeral(column, field));
  }

  /** As {@link #number}, but rounded once, so that a float survives the trip through text. */
  public float single(int column, String field) throws BadRowException {
    return value(column) instanceof Number number
        ? number.floatValue()
        : Float.parseFloat(numeral(column, field));
  }

  /** The cell as a whole number, which may be written as 1, 1.0 or 1.000e+00. */
  public long whole(int column, String field) throws BadRowException {
    Long value =
        value(column) instanceof Long whole ? whole : Numerals.whole(numeral(column, field));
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
        && source().text().chars().filter(c -> c == '"').count() % 2 > 0) {
      throw new BadRowException(
          field, name, "its quote is not closed, and a cell cannot span lines");
    }
    return name;
  }

  List<String> cells() {
    return IntStream.range(0, size()).mapToObj(this::text).toList();
  }

  /** Enough of the row to tell what kind it is. */
  Row start() {
    return size() > Separator.MANY_CELLS ? with(cells.subList(0, Separator.MANY_CELLS)) : this;
  }

  int countNumbers() {
    return IntStream.range(0, size()).map(i -> numbersIn(text(i))).sum();
  }

  /** A box may be in one cell, and a date is as good as a number. */
  private static int numbersIn(String cell) {
    if (Brackets.opens(cell)) {
      return FOUR_NUMBERS.matcher(cell).lookingAt() ? 4 : 0;
    }
    return Numerals.standard(cell) != null || DATE.matcher(cell).lookingAt() ? 1 : 0;
  }

  /** Without what would be long, and with no quote that could look unclosed. */
  private static String quoted(@Nullable Object cell) {
    String text =
        cell instanceof List<?> || cell instanceof byte[] ? "..." : Objects.toString(cell, "");
    return text.replace("\"", "\"\"");
  }

  private String numeral(int column, String field) throws BadRowException {
    String cell = text(column);
    if (cell.isEmpty()) {
      throw new BadRowException(field + " is missing; it belongs in column " + (column + 1));
    }
    String standard = Numerals.standard(cell);
    if (standard == null) {
      throw new BadRowException(field, cell, "it must be a number");
    } else if (Numerals.mayBeThousands(cell) && hasDecimalCommas() && hasNumberWith('.')) {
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
    for (Object cell : cells) {
      if (cell instanceof String text
          && text.indexOf(mark) >= 0
          && Numerals.standard(text) != null) {
        return true;
      }
    }
    return false;
  }
}
