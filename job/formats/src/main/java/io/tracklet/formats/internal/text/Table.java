package io.tracklet.formats.internal.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A text file of rows that are mostly numbers, such as MOTChallenge's.
 *
 * <p>The first line with five numbers settles the separator. Above it may stand titles and a
 * header. Blank lines, comments and repeats of the header are skipped anywhere.
 *
 * <p>It is no CSV library's reader, because it must start in the middle of a file, bound each row,
 * and let a bad row, such as one with an open quote, cost only itself.
 */
public final class Table implements RowSource {
  private static final int FEWEST_NUMBERS = 5;
  private static final int LONGEST_PREAMBLE = 100;
  private static final int LONGEST_LINE = 8 << 20;
  private static final int LARGEST_PREAMBLE = 2 * LONGEST_LINE;

  private static final int STANDARD_CELLS = 10;
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");

  private final Path file;
  private TextScanner lines;
  private final Deque<Piece> readAhead = new ArrayDeque<>();
  private Separator separator = Separator.COMMA;
  private @Nullable Row header;
  private @Nullable Row first;
  private @Nullable Row ahead;
  private @Nullable Row totals;
  private boolean mayEndInTotals = true;
  private List<String> names = List.of();

  private Table(Path file, TextScanner lines) {
    this.file = file;
    this.lines = lines;
  }

  public static Table open(Path file) throws IOException {
    return open(file, LONGEST_LINE);
  }

  /** Opens a table; a row of more than {@code longestLine} bytes comes {@link Piece#isCut cut}. */
  public static Table open(Path file, int longestLine) throws IOException {
    return open(Slice.whole(file), longestLine);
  }

  /** The rows in a slice. Their separator and header are those of the file's start. */
  public static Table open(Slice slice, int longestLine) throws IOException {
    Slice start = slice.from() == 0 ? slice : Slice.whole(slice.file());
    Table table = new Table(slice.file(), new TextScanner(start, longestLine));
    try {
      table.mayEndInTotals = slice.to() == Long.MAX_VALUE;
      table.readPreamble();
      if (slice.from() > 0) {
        table.close();
        table.readAhead.clear();
        table.lines = new TextScanner(slice, longestLine);
      }
      return table;
    } catch (IOException e) {
      table.close();
      throw e;
    }
  }

  /** The rows of text that is open already. */
  public static Table open(Path name, TextScanner text) throws IOException {
    Table table = new Table(name, text);
    table.readPreamble();
    return table;
  }

  /** The file's first row with numbers, if it has one. */
  @Nullable Row first() {
    return first;
  }

  @Override
  public @Nullable String warning() {
    return totals == null
        ? null
        : totals.source().place() + ": the last row is skipped, since it looks like totals";
  }

  public Path file() {
    return file;
  }

  /** The row of column names, if there is one. */
  public @Nullable Row header() {
    return header;
  }

  /** The next row, or null after the last. */
  @Override
  public @Nullable Row next() throws IOException {
    Row row = ahead == null ? nextRow() : ahead;
    ahead = null;
    if (row != null && mayEndInTotals && saysTotal(row)) {
      // With a row after it, the word is a name.
      mayEndInTotals = false;
      ahead = nextRow();
      totals = ahead == null && first != null && !saysTotal(first) ? row : null;
      return totals == null ? row : null;
    }
    return row;
  }

  private static boolean saysTotal(Row row) {
    for (int column = 0; column < Math.min(row.size(), STANDARD_CELLS); column++) {
      String cell = row.text(column);
      if (!cell.isEmpty() && cell.charAt(0) > '9' && TOTAL.matcher(cell).matches()) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Row nextRow() throws IOException {
    while (true) {
      Piece line = readAhead.isEmpty() ? lines.nextLine() : readAhead.poll();
      if (line == null) {
        return null;
      }
      String text = line.text();
      List<String> cells = isComment(text) ? List.of() : separator.split(text);
      if (!cells.isEmpty() && !cells.equals(names)) {
        return new Row(line, cells);
      }
    }
  }

  @Override
  public long bytesRead() {
    return lines.bytesRead();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private void readPreamble() throws IOException {
    List<Piece> above = new ArrayList<>();
    long held = 0;
    Piece comment = null;
    for (Piece line = lines.nextLine(); line != null; line = lines.nextLine()) {
      String text = line.text();
      if (isComment(text)) {
        comment = Columns.isHeader(asHeader(line)) ? line : comment;
      } else if (!Separator.trim(text).isEmpty()) {
        separator = bestSeparator(line);
        Row row = split(line, separator);
        if (row.start().countNumbers() >= FEWEST_NUMBERS && !countsColumns(row)) {
          // NumPy writes its header as a comment.
          header = comment == null ? null : asHeader(comment);
          sortOut(above, row.size());
          refuseShortHeader(row);
          names = header == null ? List.of() : header.start().cells();
          first = row;
          readAhead.add(line);
          return;
        }
        above.add(line);
        held += line.bytes().length;
        if (above.size() > LONGEST_PREAMBLE || held > LARGEST_PREAMBLE) {
          break;
        }
      }
    }
    if (!above.isEmpty() && !Columns.isHeader(asHeader(above.get(above.size() - 1)))) {
      throw noRows(above);
    }
  }

  /** Tells the header from titles, which are dropped, and from bad rows, which are handed on. */
  private void sortOut(List<Piece> above, int width) {
    boolean named = false;
    for (Piece line : above) {
      Row row = split(line, separator);
      int numbers = row.countNumbers();
      if (!named && Columns.isHeader(asHeader(line))) {
        header = asHeader(line);
        named = true;
      } else if (named || (numbers > 0 && 2 * numbers >= row.size()) || startsWithNumber(row)) {
        readAhead.add(line);
      } else if (numbers == 0 && row.size() >= Math.min(width, 7)) {
        header = row;
      }
    }
  }

  /** R leaves out the name of its first column, which would shift all the others. */
  private void refuseShortHeader(Row row) throws BadFileException {
    if (header != null && Columns.isHeader(header) && header.size() == row.size() - 1) {
      throw new BadFileException(
          file,
          header.source().line(),
          "the header has one name fewer than the first row has cells; name every column");
    }
  }

  private BadFileException noRows(List<Piece> above) {
    Piece top = above.get(0);
    if (top.text().indexOf(0) >= 0) {
      return new BadFileException(file, "this is not a text file; save a spreadsheet as CSV");
    }
    return new BadFileException(
        file,
        top.line(),
        "expected rows of at least five numbers, but found " + BadRowException.quote(top.text()));
  }

  /** Of those that find enough numbers, the one that leaves the fewest other cells. */
  private static Separator bestSeparator(Piece line) {
    Separator best = Separator.COMMA;
    int fewest = Integer.MAX_VALUE;
    for (Separator candidate : Separator.values()) {
      Row row = split(line, candidate).start();
      int numbers = row.countNumbers();
      if (numbers >= FEWEST_NUMBERS && row.size() - numbers < fewest) {
        best = candidate;
        fewest = row.size() - numbers;
      }
    }
    return best;
  }

  /** A header need not have the rows' separator, least of all one in a comment. */
  private static Row asHeader(Piece line) {
    String names = line.text().replaceFirst("^\\s*(#+|//|%)([^:,;]*:)?", "");
    Row row = new Row(line, List.of());
    for (Separator candidate : Separator.values()) {
      if (!Columns.isHeader(row)) {
        row = new Row(line, candidate.split(names));
      }
    }
    return row;
  }

  /** Whether this is 0,1,2,..., which pandas writes for columns without names. */
  private static boolean countsColumns(Row row) {
    int skipped = row.text(0).isEmpty() ? 1 : 0;
    return row.size() >= 7
        && IntStream.range(skipped, row.size())
            .allMatch(i -> row.text(i).equals(Integer.toString(i - skipped)));
  }

  private static boolean startsWithNumber(Row row) {
    return row.size() >= FEWEST_NUMBERS && Numerals.standard(row.text(0)) != null;
  }

  private static Row split(Piece line, Separator separator) {
    return new Row(line, separator.split(line.text()));
  }

  private static boolean isComment(String line) {
    String text = Separator.trim(line);
    return text.startsWith("#") || text.startsWith("//") || text.startsWith("%");
  }
}
