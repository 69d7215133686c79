package io.tracklet.formats.internal.archive;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Inputs as one, read in order of capture time, so that no camera of a site runs far ahead.
 *
 * @param runs each is read from its first input to its last, beside the others
 */
public record SiteInput(Path path, Set<String> cameras, List<List<Input>> runs) implements Input {
  /** In milliseconds: cameras that lie closer in a file are in order already. */
  private static final long DISORDER = 1000;

  /** The run of the cameras that are in no site. No camera has this name. */
  private static final String OTHERS = "";

  private record Contents(
      Input input, SortedSet<String> cameras, boolean inOrder, long first, long latest) {}

  /**
   * Looks through the inputs that may hold several cameras. One whose cameras are out of step, or
   * are in other inputs too, will be read once for each of them.
   */
  public static SiteInput of(List<Input> inputs, Predicate<String> inSite) throws IOException {
    List<Contents> all = new ArrayList<>();
    Map<String, Integer> holders = new TreeMap<>();
    for (Input input : inputs) {
      Contents contents = survey(input);
      all.add(contents);
      contents.cameras().forEach(camera -> holders.merge(camera, 1, Integer::sum));
    }
    if (areInOrderAsOne(all)) {
      return new SiteInput(inputs.get(0).path(), new TreeSet<>(holders.keySet()), List.of(inputs));
    }
    List<List<Input>> runs = new ArrayList<>();
    Map<String, List<Input>> byCamera = new TreeMap<>();
    for (Contents contents : all) {
      Map<String, Set<String>> parts =
          contents.cameras().stream()
              .collect(
                  groupingBy(
                      camera -> inSite.test(camera) ? camera : OTHERS, TreeMap::new, toSet()));
      boolean alone =
          contents.cameras().stream().allMatch(camera -> Objects.equals(holders.get(camera), 1));
      if (alone && contents.inOrder() && !parts.containsKey(OTHERS)) {
        runs.add(List.of(contents.input()));
      } else {
        parts.forEach(
            (run, cameras) ->
                byCamera
                    .computeIfAbsent(run, name -> new ArrayList<>())
                    .add(
                        new Part(
                            contents.input(),
                            cameras,
                            cameras.contains(contents.cameras().first()))));
      }
    }
    runs.addAll(byCamera.values());
    return new SiteInput(inputs.get(0).path(), new TreeSet<>(holders.keySet()), runs);
  }

  @Override
  public Readings open() {
    return new ByCaptureTime(runs.stream().map(Inputs::open).toList());
  }

  /** Whether each input goes on where the one before it ended, as hourly files do. */
  private static boolean areInOrderAsOne(List<Contents> all) {
    long latest = 0;
    for (Contents contents : all) {
      if (!contents.inOrder() || contents.first() < latest - DISORDER) {
        return false;
      }
      latest = Math.max(latest, contents.latest());
    }
    return true;
  }

  private static Contents survey(Input input) throws IOException {
    Set<String> stated = input.cameras();
    if (stated != null && stated.size() <= 1) {
      return new Contents(input, new TreeSet<>(stated), true, Long.MIN_VALUE, 0);
    }
    SortedSet<String> cameras = new TreeSet<>();
    boolean inOrder = true;
    long first = Long.MAX_VALUE;
    long latest = 0;
    try (Readings readings = input.open()) {
      for (Reading reading = readings.next(); reading != null; reading = readings.next()) {
        if (reading instanceof Frame frame) {
          cameras.add(frame.camera());
          inOrder &= frame.timestamp() >= latest - DISORDER;
          first = Math.min(first, frame.timestamp());
          latest = Math.max(latest, frame.timestamp());
        }
      }
    }
    return new Contents(input, cameras, inOrder || cameras.size() == 1, first, latest);
  }

  /** The frames of some of an input's cameras. One part of each input has its dead letters too. */
  private record Part(Input whole, Set<String> cameras, boolean letters) implements Input {
    @Override
    public Path path() {
      return whole.path();
    }

    @Override
    public Readings open() throws IOException {
      Readings all = whole.open();
      return new Readings() {
        @Override
        public @Nullable Reading next() throws IOException {
          Reading reading = all.next();
          while (reading != null
              && !(reading instanceof Frame frame ? cameras.contains(frame.camera()) : letters)) {
            reading = all.next();
          }
          return reading;
        }

        @Override
        public void close() throws IOException {
          all.close();
        }
      };
    }
  }
}
