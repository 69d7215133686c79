package io.tracklet.formats.internal.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** What stands between the cells of a row. Where two fit a file equally well, the first wins. */
enum Separator {
  COMMA(','),
  SEMICOLON(';'),
  TAB('\t'),
  BAR('|'),
  SPACES(' ');

  static final int MANY_CELLS = 10_000;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /**
   * The cells, without quotes, padding or empty cells at the end. A line can hold millions, which
   * as strings would fill the heap, so those of a very wide row are cut out only when asked for.
   */
  List<String> split(String line) {
    int[] found = new int[16];
    int count = 0;
    found[0] = -1;
    for (int at = 0; at < line.length(); at++) {
      while (at < line.length() && isPadding(line.charAt(at))) {
        at++;
      }
      at = endOfCell(line, at);
      found = ++count < found.length ? found : Arrays.copyOf(found, 2 * count);
      found[count] = at;
    }
    int[] marks = found;
    while (count > 0 && cell(line, marks, count - 1).isEmpty()) {
      count--;
    }
    int size = count;
    if (size > MANY_CELLS) {
      return new AbstractList<>() {
        @Override
        public String get(int index) {
          return cell(line, marks, index);
        }

        @Override
        public int size() {
          return size;
        }
      };
    }
    String[] cells = new String[size];
    for (int i = 0; i < size; i++) {
      cells[i] = cell(line, marks, i);
    }
    return Arrays.asList(cells);
  }

  private static String cell(String line, int[] marks, int index) {
    return unquote(trim(line.substring(marks[index] + 1, marks[index + 1])));
  }

  /** Also drops what {@link String#strip} keeps: no-break spaces and stray byte-order marks. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static String unquote(String cell) {
    int last = cell.length() - 1;
    if (last < 1 || !isQuote(cell.charAt(0)) || cell.charAt(last) != cell.charAt(0)) {
      return cell;
    }
    String quote = cell.substring(0, 1);
    return trim(cell.substring(1, last).replace(quote + quote, quote));
  }

  private int endOfCell(String line, int start) {
    int at = start;
    if (at < line.length() && line.charAt(at) == '"') {
      // A doubled quote closes the cell and opens it again.
      while (at < line.length() && line.charAt(at) == '"') {
        int closing = line.indexOf('"', at + 1);
        at = closing < 0 ? line.length() : closing + 1;
      }
    }
    while (at < line.length() && !separates(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean separates(char c) {
    return this == SPACES ? isBlank(c) : c == mark;
  }

  private boolean isPadding(char c) {
    return isBlank(c) && (this == SPACES || c != mark);
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }
}
