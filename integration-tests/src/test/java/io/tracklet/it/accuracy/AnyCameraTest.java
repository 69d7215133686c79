package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the default tracker to its scores on other objects, other detectors and low frame rates,
 * and generates their tables in the manual.
 */
class AnyCameraTest {
  private static final String TRACKLET = "tracklet";
  private static final List<String> TRACKERS =
      List.of(TRACKLET, "sort", "bytetrack", "ocsort", "botsort", "bytetrack-plus");

  /** A set, and the HOTA that the default must keep on it. */
  private record Other(String set, String title, double least) {}

  private static final List<Other> OTHERS =
      List.of(
          new Other("kitti-car-rrc", "KITTI cars, RRC", 83),
          new Other("kitti-ped-rrc", "KITTI pedestrians, RRC", 59.8),
          new Other("kitti-car-lidar", "KITTI cars, PointRCNN", 72.5),
          new Other("crossing-yolo", "a crossing, YOLOv8n", 61.7),
          new Other("street", "a street, three detectors", 48.7),
          new Other("basketball", "basketball, RT-DETR", 57),
          new Other("people-yolo", "people, three YOLOs", 48.5),
          new Other("mot17-dpm", "MOT17, DPM", 39));

  private static final List<String> SLOW =
      List.of(
          "mot17-val",
          "dance-val",
          "mot15",
          "kitti-car-rrc",
          "crossing-yolo",
          "street",
          "basketball",
          "people-yolo");

  private static final Map<String, List<Sequence>> THINNED = new ConcurrentHashMap<>();
  private static final Map<String, Double> MEASURED = new ConcurrentHashMap<>();

  @TempDir static Path scratch;

  @Test
  void itKeepsItsScoreOnEachOtherSet() {
    for (Other other : OTHERS) {
      assertThat(hota(other, TRACKLET)).as(other.set()).isGreaterThanOrEqualTo(other.least());
    }
    assertThat(mean(OTHERS, other -> hota(other, TRACKLET))).isGreaterThanOrEqualTo(59);
  }

  @Test
  void theScaleOfTheScoresHardlyMatters() {
    for (Other other : OTHERS) {
      assertThat(scaled(other, TRACKLET))
          .as(other.set())
          .isCloseTo(hota(other, TRACKLET), within(1.0));
    }
  }

  @Test
  void itKeepsItsScoresAtLowFrameRates() {
    assertThat(slow(5, TRACKLET)).isGreaterThanOrEqualTo(60.8);
    assertThat(slow(2, TRACKLET)).isGreaterThanOrEqualTo(56.3);
  }

  @Test
  void aSlowCameraNeedNotStateItsRate() {
    for (int fps : new int[] {5, 2}) {
      UnaryOperator<Sequence> silent =
          one -> one.changed(frame -> frame.toBuilder().fps(null).build());

      assertThat(
              mean(SLOW, set -> hota(set + " silent " + fps, thinned(set, fps), silent, TRACKLET)))
          .isCloseTo(slow(fps, TRACKLET), within(0.5));
    }
  }

  @Test
  void theTableIsTodays() throws IOException {
    Table table =
        new Table(
            Stream.concat(Stream.of(""), TRACKERS.stream().map(name -> "`" + name + "`")).toList());
    for (Other other : OTHERS) {
      table.add(row(other.title(), algorithm -> hota(other, algorithm)));
    }
    table.add(
        row("**mean of these eight**", algorithm -> mean(OTHERS, other -> hota(other, algorithm))));
    table.add(
        row(
            "the same, every score × 0.55",
            algorithm -> mean(OTHERS, other -> scaled(other, algorithm))));
    for (int fps : new int[] {5, 2, 1}) {
      table.add(
          row("**mean of the slow sets at " + fps + " fps**", algorithm -> slow(fps, algorithm)));
    }

    table.assertIsInTheManual("others");
  }

  private static double hota(Other other, String algorithm) {
    return hota(other.set(), Sequence.of(other.set()), one -> one, algorithm);
  }

  private static double scaled(Other other, String algorithm) {
    return hota(
        other.set() + " scaled",
        Sequence.of(other.set()),
        one -> one.withScoresTimes(0.55f),
        algorithm);
  }

  private static double slow(int fps, String algorithm) {
    return mean(SLOW, set -> hota(set + " at " + fps, thinned(set, fps), one -> one, algorithm));
  }

  private static List<Sequence> thinned(String set, int fps) {
    return THINNED.computeIfAbsent(
        set + fps, key -> Sequence.of(set).stream().map(one -> one.atFps(fps, scratch)).toList());
  }

  private static double hota(
      String name, List<Sequence> sequences, UnaryOperator<Sequence> change, String algorithm) {
    return MEASURED.computeIfAbsent(
        name + " " + algorithm,
        key -> Sequence.score(sequences.stream().map(change).toList(), algorithm).hota());
  }

  private static <T> double mean(List<T> sets, ToDoubleFunction<T> score) {
    return sets.stream().mapToDouble(score).average().orElseThrow();
  }

  private static List<String> row(String title, ToDoubleFunction<String> score) {
    List<String> cells = new ArrayList<>(List.of(title));
    TRACKERS.forEach(algorithm -> cells.add(Table.number(score.applyAsDouble(algorithm))));
    return cells;
  }
}
