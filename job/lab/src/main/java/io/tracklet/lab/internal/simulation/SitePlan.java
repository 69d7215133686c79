package io.tracklet.lab.internal.simulation;

import java.util.List;
import java.util.Map;

/** Where the cameras of a simulated site hang, and what the hand-off is told about them. */
public enum SitePlan {
  /** Two wall cameras and, between them, a ceiling fisheye at half their frame rate. */
  CALIBRATED,
  /** Two ceiling fisheyes, turned differently, with an overlap and no floor calibration. */
  OVERLAP,
  /** Two wall cameras with 4 to 8 m of blind corridor between them, and an exit both ways. */
  CORRIDOR;

  /** In order of name, which is their order along the hall. */
  List<Mount> mounts() {
    return switch (this) {
      case CALIBRATED ->
          List.of(
              Mount.onWall("hall-1", 0, -1, 1),
              Mount.onCeiling("hall-2", 6, 1, 2),
              Mount.onWall("hall-3", 12, 1, 1));
      case OVERLAP ->
          List.of(Mount.onCeiling("hall-1", 0, 0.4, 1), Mount.onCeiling("hall-2", 6, 2.5, 1));
      case CORRIDOR -> List.of(Mount.onWall("hall-1", 0, -1, 1), Mount.onWall("hall-2", 16, 1, 1));
    };
  }

  Map<String, String> layout() {
    Mount first = mounts().get(0);
    Mount second = mounts().get(1);
    return switch (this) {
      case CALIBRATED -> Map.of();
      case OVERLAP ->
          Map.of("overlaps", first.region(1.5, 4.5, 2) + " = " + second.region(1.5, 4.5, 2));
      case CORRIDOR ->
          Map.of(
              "exits", first.region(3, 7, 2) + " <-> " + second.region(9, 13, 2) + " in 2s to 9s");
    };
  }
}
