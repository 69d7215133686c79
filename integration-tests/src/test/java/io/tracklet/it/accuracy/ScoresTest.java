package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.testing.DataSets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each tracker to its authors' scores, and generates the table in the manual. */
class ScoresTest {
  private static final Map<String, Double> TOLERANCES =
      Map.of("mot17-val", 0.3, "dance-val", 1.0, "mot15", 1.0, "fisheye", 1.0);
  private static final Set<String> NEED_EMBEDDINGS = Set.of("deepsort", "botsort-reid");
  private static final Map<String, Double> MEASURED = new ConcurrentHashMap<>();

  /** A column of the table. */
  private record Column(String title, String set, boolean embeddings, List<String> options) {
    Column(String title, String set, boolean embeddings, String... options) {
      this(title, set, embeddings, List.of(options));
    }

    List<Sequence> sequences() {
      List<Sequence> all = Sequence.of(set);
      return embeddings
          ? all.stream().filter(Sequence::hasEmbeddings).toList()
          : all.stream().map(Sequence::withoutEmbeddings).toList();
    }

    boolean suits(String algorithm) {
      return embeddings || !NEED_EMBEDDINGS.contains(algorithm);
    }

    double hota(String algorithm) {
      return MEASURED.computeIfAbsent(
          title + algorithm,
          key -> Sequence.score(sequences(), algorithm, options.toArray(String[]::new)).hota());
    }

    /** What the authors' own code scores on the same sequences, where that is known. */
    OptionalDouble reference(String algorithm) throws IOException {
      boolean same =
          NEED_EMBEDDINGS.contains(algorithm)
              ? embeddings
              : sequences().size() == Sequence.of(set).size();
      return Files.readAllLines(DataSets.path("reference/scores.csv")).stream()
          .filter(
              line -> same && options.isEmpty() && line.startsWith(set + "," + algorithm + ",ALL,"))
          .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[3]))
          .findAny();
    }
  }

  private static final Column MOT17 = new Column("MOT17", "mot17-val", false);
  private static final Column AHEAD =
      new Column("MOT17, 1 s look-ahead", "mot17-val", false, "look-ahead=1s");
  private static final List<Column> COLUMNS =
      List.of(
          MOT17,
          AHEAD,
          new Column("MOT17-09 and 11, embeddings", "mot17-val", true),
          new Column("DanceTrack", "dance-val", false),
          new Column("MOT15, embeddings", "mot15", true),
          new Column("fisheye", "fisheye", false));

  @ParameterizedTest
  @CsvSource({
    "sort, 4",
    "deepsort, 2",
    "bytetrack, 4",
    "ocsort, 4",
    "botsort, 4",
    "botsort-reid, 2"
  })
  void aTrackerScoresAsItsAuthorsCodeDoes(String algorithm, int sets) throws IOException {
    int compared = 0;
    for (Column column : COLUMNS) {
      OptionalDouble reference = column.reference(algorithm);
      if (reference.isPresent()) {
        compared++;
        assertThat(column.hota(algorithm))
            .as(column.title())
            .isGreaterThanOrEqualTo(reference.getAsDouble() - TOLERANCES.get(column.set()));
      }
    }
    assertThat(compared).isEqualTo(sets);
  }

  @Test
  void aSecondOfLookAheadAddsHalfAPointToByteTrack() {
    assertThat(AHEAD.hota("bytetrack")).isGreaterThanOrEqualTo(MOT17.hota("bytetrack") + 0.5);
  }

  @Test
  void theTableOfScoresIsTodays() throws IOException {
    Table table =
        new Table(
            Stream.concat(Stream.of("tracker"), COLUMNS.stream().map(Column::title)).toList());
    for (String algorithm : Tracker.algorithms()) {
      List<String> cells = new ArrayList<>(List.of("`" + algorithm + "`"));
      for (Column column : COLUMNS) {
        cells.add(column.suits(algorithm) ? cell(column, algorithm) : "");
      }
      table.add(cells);
    }
    table.assertIsInTheManual("scores");
  }

  private static String cell(Column column, String algorithm) throws IOException {
    OptionalDouble reference = column.reference(algorithm);
    return Table.number(column.hota(algorithm))
        + (reference.isPresent() ? " (" + Table.number(reference.getAsDouble()) + ")" : "");
  }
}
