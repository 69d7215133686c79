package io.tracklet.formats.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableReader;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Piece;
import io.tracklet.formats.internal.text.TextScanner;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Flat tables as CSV, by RFC 4180. Text that a spreadsheet would take for a formula gets an
 * apostrophe before it, and so does such text after apostrophes, so that it reads back as it was.
 */
public final class CsvTables {
  private static final Pattern FORMULA =
      Pattern.compile("'*+[\\s\\p{Cc}]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]|'*+[\\t\\r\\n]");

  /** A spreadsheet may split at a semicolon, a tab or a space too. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;#\\s]");

  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
  private static final int LONGEST_ROW = 1 << 20;

  private CsvTables() {}

  public static TableWriter writer(List<Column> columns, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    out.write(columns.stream().map(Column::name).collect(joining(",", "", "\n")));
    return new TableWriter() {
      @Override
      public void write(@Nullable Object[] cells) throws IOException {
        for (int i = 0; i < cells.length; i++) {
          Object cell = cells[i];
          out.write(cell == null ? "" : text(cell, columns.get(i).type()));
          out.write(i + 1 < cells.length ? ',' : '\n');
        }
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  /** The names in the first row, if the file is a table that a replay may have written. */
  static boolean opens(Path file) throws IOException {
    try (TextScanner text = new TextScanner(file, LONGEST_ROW)) {
      Piece first = text.nextLine();
      return first != null
          && first.text().matches("(?s)\"?camera\"?[,;\t].*")
          && first.text().matches("(?s).*\\b(kind|started|globalId|dwellMillis)\\b.*");
    }
  }

  /** It takes the separator from the header, since a spreadsheet may have saved the file again. */
  static void read(Path file, TableReader reader) throws IOException {
    try (TextScanner text = new TextScanner(file, LONGEST_ROW)) {
      String header = Objects.requireNonNull(text.nextLine()).text().replace("\"", "");
      char separator = header.charAt("camera".length());
      String[] names = header.split(String.valueOf(separator), -1);
      while (text.peek() != TextScanner.END) {
        String place = Locations.show(file, text.line());
        List<String> cells = row(text, separator, place);
        Map<String, Object> row = new HashMap<>();
        for (int i = 0; i < Math.min(names.length, cells.size()); i++) {
          String cell = cells.get(i);
          if (!cell.isEmpty()) {
            boolean guarded = cell.startsWith("'") && FORMULA.matcher(cell).lookingAt();
            row.put(names[i].strip(), cell.substring(guarded ? 1 : 0));
          }
        }
        if (!row.isEmpty() && cells.size() != names.length) {
          throw new BadFileException(
              place + ": the row has " + cells.size() + " cells, and the header " + names.length);
        } else if (!row.isEmpty()) {
          reader.row(row, place);
        }
      }
    }
  }

  private static String text(Object cell, Column.Type type) {
    return switch (type) {
      case WHOLE -> cell.toString();
      case NUMBER -> Decimals.text((Float) cell);
      case TIME -> TIME.format(Instant.ofEpochMilli((Long) cell));
      case TEXT -> {
        String safe = (FORMULA.matcher((String) cell).lookingAt() ? "'" : "") + cell;
        yield NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
      }
    };
  }

  private static List<String> row(TextScanner text, char separator, String place)
      throws IOException {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    text.begin();
    for (int length = 0; ; length++) {
      int next = text.peek();
      if (length > LONGEST_ROW || (quoted && next == TextScanner.END)) {
        throw new BadFileException(place + ": a quote is not closed, or the row is over 1 MiB");
      } else if (next == '"') {
        text.skip();
        if (quoted && text.peek() == '"') {
          text.take();
        } else {
          quoted = !quoted;
        }
      } else if (quoted || (next != separator && next != '\n' && next != TextScanner.END)) {
        text.take();
      } else {
        cells.add(text.finish().text());
        text.skip();
        text.begin();
        if (next != separator) {
          return cells;
        }
      }
    }
  }
}
