package io.tracklet.formats.internal.files.table;

import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Tables whose cameras go on from one file to another. */
public final class Joins {
  private Joins() {}

  /** The inputs, with all such files that share a camera as one table. */
  public static List<Input> of(List<Input> inputs) throws BadFileException {
    return join(join(inputs, false), true);
  }

  private static List<Input> join(List<Input> inputs, boolean timed) throws BadFileException {
    List<TableInput> tables = new ArrayList<>();
    Map<String, List<TableInput>> byCamera = new TreeMap<>();
    for (Input input : inputs) {
      if (input instanceof TableInput table && table.joinable && table.timed == timed) {
        tables.add(table);
        table
            .cameras()
            .forEach(
                camera -> byCamera.computeIfAbsent(camera, any -> new ArrayList<>()).add(table));
      }
    }
    Set<Input> sharing = new HashSet<>();
    for (Map.Entry<String, List<TableInput>> camera : byCamera.entrySet()) {
      if (camera.getValue().size() > 1) {
        sharing.addAll(camera.getValue());
        refuseOverlap(camera.getKey(), camera.getValue());
      }
    }
    tables.retainAll(sharing);
    return inputs.stream()
        .filter(input -> !sharing.contains(input) || input.equals(tables.get(0)))
        .map(input -> sharing.contains(input) ? whole(tables) : input)
        .toList();
  }

  private static Input whole(List<TableInput> pieces) {
    Map<String, Census> censuses = new TreeMap<>();
    List<RowFile> files = new ArrayList<>();
    for (TableInput piece : pieces) {
      files.addAll(piece.sequence.files());
      piece.censuses.forEach(
          (camera, census) -> censuses.computeIfAbsent(camera, any -> new Census()).add(census));
    }
    TableInput first = pieces.get(0);
    return new TableInput(
        first.path(), first.sequence.withOnly(files), first.timed, true, censuses);
  }

  /** Without times, numbers that start again cannot be told from rows of the same frame. */
  private static void refuseOverlap(String camera, List<TableInput> tables)
      throws BadFileException {
    tables.sort(Comparator.comparingLong(table -> table.numbering(camera).first()));
    for (int i = 1; i < tables.size(); i++) {
      TableInput earlier = tables.get(i - 1);
      TableInput later = tables.get(i);
      long frame = later.numbering(camera).first();
      if (frame <= earlier.numbering(camera).last()
          && !later.timed
          && !(isScattered(earlier) && isScattered(later))) {
        throw new BadFileException(
            "%s and %s are both camera \"%s\" at frame %s; number a camera's frames on from file to file, or give the files one at a time"
                .formatted(
                    Locations.show(earlier.path()), Locations.show(later.path()), camera, frame));
      }
    }
  }

  private static boolean isScattered(TableInput table) {
    return table.sequence.files().get(0).isScattered();
  }
}
