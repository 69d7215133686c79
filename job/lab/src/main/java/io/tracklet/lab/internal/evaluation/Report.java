package io.tracklet.lab.internal.evaluation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.tracklet.formats.internal.text.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Scores as text: each sequence, and then all of them combined. */
public final class Report {
  private final Map<String, Scores> rows;

  public Report(Map<String, Scores> sequences, Scores combined) {
    rows = new LinkedHashMap<>(sequences);
    rows.put(Evaluation.ALL, combined);
  }

  public String table() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(cells("sequence", Metric::title));
    rows.forEach((name, scores) -> lines.add(cells(name, metric -> metric.of(scores).toString())));
    int[] widths = new int[lines.get(0).size()];
    for (List<String> cells : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], cells.get(column).length()));
    }
    StringBuilder table = new StringBuilder();
    for (List<String> cells : lines) {
      table.append(cells.get(0)).append(" ".repeat(widths[0] - cells.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        String cell = cells.get(column);
        table.append(" ".repeat(2 + widths[column] - cell.length())).append(cell);
      }
      table.append('\n');
    }
    return table.toString();
  }

  public String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, Scores> row : rows.entrySet()) {
        json.writeObjectFieldStart(row.getKey());
        for (Metric metric : Metric.values()) {
          json.writeNumberField(metric.title(), metric.of(row.getValue()));
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return text + "\n";
  }

  private static List<String> cells(String name, Function<Metric, String> cell) {
    return Stream.concat(
            Stream.of(Terminal.harmless(name)), Arrays.stream(Metric.values()).map(cell))
        .toList();
  }
}
