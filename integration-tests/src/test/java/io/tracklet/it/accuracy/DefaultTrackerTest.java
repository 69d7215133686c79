package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the default tracker to its scores, and generates the tables in the manual. */
class DefaultTrackerTest {
  private static final String TRACKLET = "tracklet";

  /** An input, and the HOTA that the default must keep on it. */
  private record Input(String title, double least, Supplier<List<Sequence>> sequences) {
    double hota(String algorithm, String... options) {
      return Sequence.score(sequences.get(), algorithm, options).hota();
    }
  }

  private static final List<Input> INPUTS =
      List.of(
          new Input("MOT17", 70.9, DefaultTrackerTest::mot17),
          new Input("MOT17, no warps", 70.9, () -> each(mot17(), Sequence::withoutWarps)),
          new Input(
              "MOT17-09 and 11, embeddings",
              70,
              () -> Sequence.of("mot17-val").stream().filter(Sequence::hasEmbeddings).toList()),
          new Input("DanceTrack", 71.5, () -> Sequence.of("dance-val")),
          new Input("MOT15, embeddings", 51.7, () -> Sequence.of("mot15")),
          new Input("fisheye", 53, () -> Sequence.of("fisheye")));

  private static final Map<String, String> SLOWED =
      Map.of(
          "kitti-ped-rrc",
          "KITTI pedestrians",
          "kitti-car-lidar",
          "KITTI cars, PointRCNN,",
          "mot17-dpm",
          "MOT17, DPM,",
          "fisheye",
          "fisheye");

  @Test
  void itIsTheDefault() {
    assertThat(Algorithms.ALGORITHM.defaultText()).isEqualTo(TRACKLET);
  }

  @Test
  void itKeepsItsScoresAndBeatsEveryPublishedTrackerOnEverySet() {
    for (Input input : INPUTS) {
      double hota = input.hota(TRACKLET);
      assertThat(hota).as(input.title()).isGreaterThanOrEqualTo(input.least());
      for (String other :
          List.of("sort", "deepsort", "bytetrack", "ocsort", "botsort", "botsort-reid")) {
        assertThat(hota).as("%s against %s", input.title(), other).isGreaterThan(input.hota(other));
      }
    }
  }

  @Test
  void theTableOfPartsIsTodays() throws IOException {
    Table table =
        new Table(Stream.concat(Stream.of(""), INPUTS.stream().map(Input::title)).toList());
    table.add(row("`tracklet`", input -> input.hota(TRACKLET)));
    List<String> parts =
        List.of(
            "position-noise=0.05",
            "velocity-noise=0.00625",
            "start-score=0.65",
            "upright=false",
            "score-noise=0",
            "report-covered=0",
            "recovery-radius=0",
            "lost-buffer=1s");
    for (String part : parts) {
      table.add(row("`" + part + "`", input -> input.hota(TRACKLET, part)));
    }
    table.add(row("`camera-motion=off`", input -> input.hota(TRACKLET, "camera-motion=off")));
    table.add(row("no lens", input -> input.hota(TRACKLET, "lens=none")));
    table.add(
        row(
            "no embeddings",
            input ->
                Sequence.score(each(input.sequences().get(), Sequence::withoutEmbeddings), TRACKLET)
                    .hota()));
    table.add(row("`botsort`", input -> input.hota("botsort")));
    table.assertIsInTheManual("parts");
  }

  @Test
  void itStaysAheadOfBotSortWhereItWasNotTuned(@TempDir Path scratch) throws IOException {
    Table table = new Table(List.of("input", "`tracklet`", "`botsort`"));
    table.add(duel("WILDTRACK, each camera alone; simulated detections", Sequence.of("wildtrack")));
    for (String set : List.of("kitti-ped-rrc", "kitti-car-lidar", "mot17-dpm", "fisheye")) {
      table.add(
          duel(
              SLOWED.get(set) + " at 3 fps", each(Sequence.of(set), one -> one.atFps(3, scratch))));
    }
    Scene crowd =
        new Scene("crowd", SceneSettings.DEFAULT.withSeed(7).withObjects(150).withFrames(300));
    table.add(
        duel(
            "a simulated crowd of 150",
            List.of(new Sequence("crowd", scratch, crowd.frames(), crowd.truth()))));
    table.assertIsInTheManual("untuned");
  }

  @Test
  void randomEmbeddingsCostNothing() {
    for (String set : List.of("mot17-val", "mot15")) {
      Random random = new Random(1);
      List<Sequence> none = each(Sequence.of(set), Sequence::withoutEmbeddings);
      List<Sequence> noise = each(none, sequence -> sequence.withEmbeddings(() -> noise(random)));

      assertThat(Sequence.score(noise, TRACKLET).hota())
          .isCloseTo(Sequence.score(none, TRACKLET).hota(), within(0.1));
    }
  }

  private static List<String> duel(String title, List<Sequence> sequences) {
    double ours = Sequence.score(sequences, TRACKLET).hota();
    double theirs = Sequence.score(sequences, "botsort").hota();
    assertThat(ours).as(title).isGreaterThan(theirs);
    return List.of(title, Table.number(ours), Table.number(theirs));
  }

  private static List<String> row(String title, ToDoubleFunction<Input> score) {
    return Stream.concat(
            Stream.of(title),
            INPUTS.stream().map(input -> Table.number(score.applyAsDouble(input))))
        .toList();
  }

  private static float[] noise(Random random) {
    float[] embedding = new float[64];
    for (int i = 0; i < embedding.length; i++) {
      embedding[i] = random.nextFloat();
    }
    return embedding;
  }

  private static List<Sequence> mot17() {
    return each(Sequence.of("mot17-val"), Sequence::withoutEmbeddings);
  }

  private static List<Sequence> each(List<Sequence> sequences, UnaryOperator<Sequence> change) {
    return sequences.stream().map(change).toList();
  }
}
