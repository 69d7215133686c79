package io.tracklet.it.accuracy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.lab.internal.evaluation.Scores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds bytetrack-plus to its scores, and generates the tables in the manual. */
class CeilingTest {
  private static final String PLUS = "bytetrack-plus";

  /** Each addition, with the options that switch it off. */
  private static final List<Addition> ADDITIONS =
      List.of(
          new Addition("distortion-aware IoU, stereographic", "undistort=off"),
          new Addition("position-aware noise", "rim-noise=0"),
          new Addition(
              "the four-state life cycle, with 3 s",
              "confirm-hits=2",
              "lost-after=1",
              "lost-buffer=1s"),
          new Addition("recovery by appearance", "appearance-gate=0"),
          new Addition("pruning", "max-tracks=10000"),
          new Addition("lower thresholds", "high-score=0.6", "first-limit=0.9"),
          new Addition("a buffer of 6 s, and coasting", "lost-buffer=3s", "coast=0"),
          new Addition("recovery by place: the preset", "recovery-radius=0"));

  private record Addition(String title, List<String> off) {
    Addition(String title, String... off) {
      this(title, List.of(off));
    }
  }

  @Test
  void oneConfigurationServesAllCeilingCameras() {
    assertThat(Sequence.score(Sequence.of("fisheye"), PLUS).hota()).isGreaterThanOrEqualTo(51);
  }

  @Test
  void theTableOfAdditionsIsTodays() throws IOException {
    Table table = new Table(List.of("", "HOTA", "IDF1", "id switches"));
    table.add(row("`bytetrack`", "bytetrack"));
    table.add(row("a filter on width and height", PLUS, withFirst(0)));
    for (int count = 1; count <= ADDITIONS.size(); count++) {
      table.add(row("+ " + ADDITIONS.get(count - 1).title(), PLUS, withFirst(count)));
    }
    table.add(row("the preset with `undistort: pinhole`", PLUS, "undistort=pinhole"));
    table.add(row("the preset without a lens", PLUS, "lens=none"));
    table.assertIsInTheManual("additions");
  }

  @Test
  void recoveryByAppearanceRaisesIdf1() throws IOException {
    Table table =
        new Table(List.of("", "IDF1 without", "IDF1 with", "recovered without", "recovered with"));
    for (String set : List.of("mot17-val", "mot15")) {
      List<Sequence> sequences = Sequence.of(set).stream().filter(Sequence::hasEmbeddings).toList();
      Scores without = Sequence.score(sequences, PLUS, "appearance-gate=0");
      Scores with = Sequence.score(sequences, PLUS);

      assertThat(with.idf1()).isGreaterThan(without.idf1());
      table.add(
          List.of(
              sequences.stream().map(Sequence::name).collect(joining(", ")),
              Table.number(without.idf1()),
              Table.number(with.idf1()),
              Table.number(without.recovered()) + "%",
              Table.number(with.recovered()) + "%"));
    }
    table.assertIsInTheManual("recovery");
  }

  /** Where two additions set one option, the earlier comes last and wins. */
  private static String[] withFirst(int count) {
    List<String> off = new ArrayList<>();
    ADDITIONS.stream().skip(count).forEach(addition -> off.addAll(0, addition.off()));
    return off.toArray(String[]::new);
  }

  private static List<String> row(String title, String algorithm, String... options) {
    Scores scores = Sequence.score(Sequence.of("fisheye"), algorithm, options);
    return List.of(
        title,
        Table.number(scores.hota()),
        Table.number(scores.idf1()),
        Long.toString(scores.idSwitches()));
  }
}
