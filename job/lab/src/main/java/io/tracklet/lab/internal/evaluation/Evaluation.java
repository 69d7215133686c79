package io.tracklet.lab.internal.evaluation;

import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The scores of results on disk.
 *
 * @param combined of all sequences together
 * @param switches those that the combined scores count
 * @param notes sentences about what the scores leave out
 */
public record Evaluation(
    SortedMap<String, Scores> sequences,
    Scores combined,
    List<Switch> switches,
    List<String> notes) {
  /** The name under which the combined scores are shown. */
  public static final String ALL = "ALL";

  /**
   * Scores every sequence that has results.
   *
   * @param results a replay's folder, a folder of {@code <sequence>.txt}, or one file
   * @param truth a folder of sequence folders, one of those, or one labels file
   */
  public static Evaluation of(Path results, Path truth) throws IOException {
    return of(results, truth, null);
  }

  /** As {@link #of}, for a site's cameras. The results are those in {@code global/}, if any. */
  public static Evaluation ofSite(Path results, Path truth) throws IOException {
    Path global = results.resolve("global");
    return of(Files.isDirectory(global) ? global : results, truth, new EndToEnd());
  }

  private static Evaluation of(Path results, Path truth, @Nullable EndToEnd site)
      throws IOException {
    SortedMap<String, Boxes> parts = Parts.read(results, site != null).orElse(null);
    SortedMap<String, Path> found = parts == null ? Layout.results(results) : new TreeMap<>();
    if (parts != null) {
      for (String camera : parts.keySet()) {
        found.put(camera, results);
      }
    }
    SortedMap<String, Path> labels = Layout.labels(truth);
    for (String name : parts == null ? labels.keySet() : Set.<String>of()) {
      // Replay escapes what is unsafe in a file's name.
      Path escaped = found.remove(CameraFiles.stem(name));
      if (escaped != null) {
        found.putIfAbsent(name, escaped);
      }
    }
    List<String> notes = new ArrayList<>();
    if (Layout.isOneSequence(truth)) {
      String name = labels.firstKey();
      if (!Files.isDirectory(results) && found.size() == 1) {
        found = new TreeMap<>(Map.of(name, results));
      } else if (found.containsKey(name)) {
        noteLeftOut(found.keySet(), labels.keySet(), "the truth is only " + name, notes);
        found.keySet().retainAll(labels.keySet());
      }
    }
    noteLeftOut(labels.keySet(), found.keySet(), "there are no results", notes);

    SortedMap<String, Scores> sequences = new TreeMap<>();
    List<Switch> switches = new ArrayList<>();
    for (Map.Entry<String, Path> result : found.entrySet()) {
      String name = result.getKey();
      Path file = labels.get(name);
      if (file == null) {
        throw new UserMistake(
            result.getValue() + ": " + truth + " has no labels for a sequence named " + name);
      } else if (name.equals(ALL)) {
        throw new UserMistake(file + ": ALL names the combined scores, so rename this sequence");
      }
      Truth labelled = Truth.read(file);
      Boxes tracks =
          parts == null
              ? labelled.results(result.getValue())
              : labelled.checked(parts.getOrDefault(name, parts.values().iterator().next()));
      Overlaps overlaps = new Overlaps(labelled.labels(), tracks);
      Scores scores = new Scores(overlaps);
      if (site == null) {
        switches.addAll(Switch.in(overlaps, name));
      } else {
        site.add(name, labelled.labels(), tracks);
      }
      sequences.put(name, scores);
      if (scores.labels() == 0) {
        notes.add(file + ": no label counts, so every result is a false positive.");
      }
    }
    Scores combined = site == null ? Scores.combine(sequences.values()) : site.scores();
    if (combined.labels() == 0) {
      throw new UserMistake(
          truth + ": nothing to score against; no label is counted and of class 1");
    }
    return new Evaluation(sequences, combined, site == null ? switches : site.switches(), notes);
  }

  private static void noteLeftOut(
      Set<String> all, Set<String> kept, String why, List<String> notes) {
    List<String> rest = all.stream().filter(name -> !kept.contains(name)).toList();
    if (!rest.isEmpty()) {
      notes.add("Left out, since " + why + ": " + String.join(", ", rest));
    }
  }
}
