package io.tracklet.formats.internal.text;

import io.tracklet.core.model.Box;
import io.tracklet.formats.internal.fields.BoxOrder;
import io.tracklet.formats.internal.fields.Field;
import io.tracklet.formats.internal.fields.Vocabulary;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell with several numbers: a list, or what Python or JSON writes for a list or a dictionary.
 */
public final class Brackets {
  private static final Pattern BETWEEN = Pattern.compile("\\s*+[,;]\\s*+|\\s++");
  private static final Pattern ENTRY =
      Pattern.compile("['\"](\\w{1,40})['\"]\\s*+:\\s*+([^,}\\s]{1,400})");

  /** More than any limit on embeddings that the heap could meet. */
  private static final int MOST_ITEMS = 1 << 20;

  private Brackets() {}

  static boolean opens(String cell) {
    return !cell.isEmpty() && "[({".indexOf(cell.charAt(0)) >= 0;
  }

  /** The items of a cell that is a list, or null if it is none. */
  public static @Nullable Row list(Row row, int column) {
    Object cell = row.value(column);
    if (cell instanceof List<?> items) {
      return row.with(items);
    } else if (cell instanceof String text
        && opens(text)
        && (text.endsWith("]") || text.endsWith(")"))) {
      String inner = text.substring(1, text.length() - 1).strip();
      return row.with(inner.isEmpty() ? List.of() : List.of(BETWEEN.split(inner, MOST_ITEMS)));
    }
    return null;
  }

  /** Takes the order of a list's numbers, if that is known. */
  static Box box(Row row, int column, @Nullable BoxOrder order, Vocabulary vocabulary)
      throws BadRowException {
    Row list = list(row, column);
    if (list == null) {
      List<java.util.regex.MatchResult> entries =
          ENTRY.matcher(row.text(column)).results().limit(100).toList();
      List<String> names =
          Stream.concat(entries.stream().map(entry -> entry.group(1)), Stream.of("frame")).toList();
      Columns inner = new Columns(names, vocabulary);
      if (inner.doubt() == null && !inner.has(Field.BOX)) {
        return inner.box(row.with(entries.stream().map(entry -> entry.group(2)).toList()));
      }
    } else if (list.size() == 4) {
      if (order == null) {
        throw new BadRowException("the box's numbers " + BoxOrder.IN_DOUBT);
      }
      return order.box(
          list.number(0, "box"),
          list.number(1, "box"),
          list.number(2, "box"),
          list.number(3, "box"));
    }
    throw new BadRowException("box", row.text(column), "it must be four numbers");
  }
}
