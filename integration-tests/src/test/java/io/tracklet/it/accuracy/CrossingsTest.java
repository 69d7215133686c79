package io.tracklet.it.accuracy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.testing.Run;
import io.tracklet.lab.internal.evaluation.Crossings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Crossings of five upright lines, against those of the labels. */
class CrossingsTest {
  private static final List<String> SETS =
      List.of("mot17-val", "mot15", "crossing-yolo", "people-yolo", "basketball");
  private static final List<Integer> PERCENTS = List.of(20, 35, 50, 65, 80);

  @Test
  void theDefaultTrackersCrossingsKeepTheirF1() throws IOException {
    Table table = new Table(List.of("set", "true crossings", "missed", "wrong", "F1"));
    Crossings.Score all = new Crossings.Score(0, 0, 0);
    for (String set : SETS) {
      Crossings.Score score = new Crossings.Score(0, 0, 0);
      for (Sequence sequence : Sequence.of(set)) {
        score = score.plus(score(sequence));
      }
      table.add(row(set, score));
      all = all.plus(score);
    }
    table.add(row("all", all));

    assertThat(all.f1()).as("%s", all).isGreaterThanOrEqualTo(93);
    table.assertIsInTheManual("crossings");
  }

  private static Crossings.Score score(Sequence sequence) throws IOException {
    double width =
        Double.parseDouble(
            Files.readString(sequence.folder().resolve("seqinfo.ini"))
                .replaceFirst("(?s).*imWidth *= *(\\d+).*", "$1"));
    String lines =
        PERCENTS.stream()
            .map(percent -> "%s (%s 9000, %<s -9000)".formatted(percent, width * percent / 100))
            .collect(joining(";"));
    Run run = Run.of("tracklet", "lines=" + lines).send(sequence.frames()).end();
    NavigableMap<Long, Long> times = new TreeMap<>();
    sequence.frames().forEach(frame -> times.put(frame.number(), frame.timestamp()));
    return PERCENTS.stream()
        .map(
            percent ->
                new Crossings(sequence.truth(), width * percent / 100)
                    .score(
                        run.placeEvents.stream()
                            .filter(event -> event.place().equals(percent.toString()))
                            .toList(),
                        frame ->
                            Objects.requireNonNullElse(times.floorEntry(frame), times.firstEntry())
                                .getValue()))
        .reduce(Crossings.Score::plus)
        .orElseThrow();
  }

  private static List<String> row(String title, Crossings.Score score) {
    return List.of(
        title,
        "" + (score.hits() + score.missed()),
        "" + score.missed(),
        "" + score.wrong(),
        Table.number(score.f1()));
  }
}
