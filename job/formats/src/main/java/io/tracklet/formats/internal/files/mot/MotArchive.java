package io.tracklet.formats.internal.files.mot;

import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.MotColumns.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.core.fs.Path;

/** Text files with a camera column, whose cameras go on from one file to another. */
public final class MotArchive {
  private record Stretch(MotInput input, Numbering frames) {}

  private MotArchive() {}

  /** The inputs, with all such files that share a camera read as one table. */
  public static List<Input> join(List<Input> inputs) throws IOException {
    Map<String, List<Stretch>> byCamera = new TreeMap<>();
    for (Input input : inputs) {
      if (input instanceof MotInput file && namesCameras(file)) {
        file.numberings()
            .forEach(
                (camera, frames) ->
                    byCamera
                        .computeIfAbsent(camera, name -> new ArrayList<>())
                        .add(new Stretch(file, frames)));
      }
    }
    Set<Path> sharing = new LinkedHashSet<>();
    for (Map.Entry<String, List<Stretch>> camera : byCamera.entrySet()) {
      if (camera.getValue().size() > 1) {
        refuseOverlap(camera.getKey(), camera.getValue());
        camera.getValue().forEach(stretch -> sharing.add(stretch.input().path()));
      }
    }
    if (sharing.isEmpty()) {
      return inputs;
    }
    List<Input> pieces = inputs.stream().filter(input -> sharing.contains(input.path())).toList();
    MotInput first = (MotInput) pieces.get(0);
    Sequence whole = first.sequence().goingOnIn(pieces.stream().skip(1).map(Input::path).toList());
    // Each piece has given its warnings already.
    Input joined = new MotInput(first.path(), whole, Survey.of(whole, warning -> {}));
    return inputs.stream()
        .filter(input -> input.equals(first) || !sharing.contains(input.path()))
        .map(input -> input.equals(first) ? joined : input)
        .toList();
  }

  private static boolean namesCameras(MotInput input) throws IOException {
    if (!input.path().equals(input.sequence().rows()) || input.sequence().rowsAreNpy()) {
      return false;
    }
    try (MotRows rows = new MotRows(input.sequence())) {
      return rows.columns().has(Field.CAMERA);
    }
  }

  /** Rows have no times, so numbers that start again cannot be told from rows of the same frame. */
  private static void refuseOverlap(String camera, List<Stretch> stretches)
      throws BadFileException {
    stretches.sort(Comparator.comparingLong(stretch -> stretch.frames().lowest()));
    for (int i = 1; i < stretches.size(); i++) {
      Stretch earlier = stretches.get(i - 1);
      Stretch later = stretches.get(i);
      if (later.frames().lowest() <= earlier.frames().highest()) {
        throw new BadFileException(
            "%s and %s are both camera \"%s\" at frame %s; number a camera's frames on from file to file, or give the files one at a time"
                .formatted(
                    Locations.show(earlier.input().path()),
                    Locations.show(later.input().path()),
                    camera,
                    later.frames().lowest()));
      }
    }
  }
}
