package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.core.model.Box;
import io.tracklet.core.testing.DataSets;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A zone on the floor of wildtrack, which seven cameras see. */
class OccupancyTest {
  private static final double LEFT = 0;
  private static final double TOP = 2;
  private static final double SIDE = 6;

  @Test
  void aSitesZoneCountsEachPersonOnce(@TempDir Path out) throws Exception {
    String zone = "-Dtracklet.sites.yard.zones=square (%s %s %s %<s)".formatted(LEFT, TOP, SIDE);
    Tracklet.run(
            "replay",
            DataSets.path("wildtrack"),
            "--site=yard",
            zone,
            "-Dtracklet.counts.window=24h",
            "--out",
            out)
        .succeeded();
    JsonNode counted;
    try (Stream<Path> parts = Files.list(out.resolve("counts"))) {
      counted = new ObjectMapper().readTree(parts.findFirst().orElseThrow().toFile());
    }

    Map<Long, Set<Long>> inside = labelsInside();
    double mean =
        inside.values().stream().mapToInt(Set::size).sum()
            / (double) Sequence.of("wildtrack").get(0).frames().size();
    int peak = inside.values().stream().mapToInt(Set::size).max().orElseThrow();
    long people = inside.values().stream().flatMap(Set::stream).distinct().count();

    assertThat(counted.get("meanOccupancy").asDouble() / mean).isBetween(0.9, 1.1);
    Table table = new Table(List.of("", "mean occupancy", "peak", "entered"));
    table.add(List.of("labels", Table.number(mean), "" + peak, "" + people));
    table.add(
        List.of(
            "counted",
            Table.number(counted.get("meanOccupancy").asDouble()),
            counted.get("peakOccupancy").asText(),
            counted.get("in").asText()));
    table.assertIsInTheManual("occupancy");
  }

  /** By frame, the people whose mean position over the cameras is in the zone. */
  private static Map<Long, Set<Long>> labelsInside() throws IOException {
    Map<List<Long>, List<Point>> seen = new HashMap<>();
    for (Sequence camera : Sequence.of("wildtrack")) {
      FloorPositions floor = new FloorPositions(Calibration.of(Locations.of(camera.folder())));
      for (String line : Files.readAllLines(camera.folder().resolve("gt/gt.txt"))) {
        List<Float> cells = Stream.of(line.split(",", -1)).map(Float::valueOf).toList();
        Point point = floor.of(new Box(cells.get(2), cells.get(3), cells.get(4), cells.get(5)));
        if (point != null) {
          seen.computeIfAbsent(
                  List.of(cells.get(0).longValue(), cells.get(1).longValue()),
                  any -> new ArrayList<>())
              .add(point);
        }
      }
    }
    Map<Long, Set<Long>> inside = new HashMap<>();
    seen.forEach(
        (frameAndId, points) -> {
          double x = points.stream().mapToDouble(Point::x).average().orElseThrow() - LEFT;
          double y = points.stream().mapToDouble(Point::y).average().orElseThrow() - TOP;
          if (Math.min(x, y) > 0 && Math.max(x, y) < SIDE) {
            inside
                .computeIfAbsent(frameAndId.get(0), any -> new HashSet<>())
                .add(frameAndId.get(1));
          }
        });
    return inside;
  }
}
