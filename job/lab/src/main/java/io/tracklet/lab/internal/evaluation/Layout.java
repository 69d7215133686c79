package io.tracklet.lab.internal.evaluation;

import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where labels and results lie, and which sequence each file belongs to. */
final class Layout {
  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(txt|csv)(\\.gz)?$");

  private Layout() {}

  /** Whether this is a labels file or a sequence folder, rather than a folder of sequences. */
  static boolean isOneSequence(Path truth) {
    return !Files.isDirectory(truth) || labelsIn(truth).isPresent();
  }

  /** Each sequence's labels file, by the sequence's name. */
  static SortedMap<String, Path> labels(Path truth) throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    if (isOneSequence(truth)) {
      Path file = labelsOf(truth);
      Path folder = sequenceAround(file);
      files.put(folder == null ? stem(file) : name(folder), file);
    } else {
      Path inner = truth.resolve(Truth.SUBFOLDER);
      for (Path folder : list(Files.isDirectory(inner) ? inner : truth)) {
        labelsIn(folder).ifPresent(file -> files.put(name(folder), file));
      }
    }
    if (files.isEmpty()) {
      throw new UserMistake(truth + ": there is no gt/gt.txt here, nor in any folder inside");
    }
    return files;
  }

  /** Each sequence's results file, by the sequence's name. */
  static SortedMap<String, Path> results(Path results) throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    if (!Files.isDirectory(results)) {
      files.put(stem(results), existing(results));
      return files;
    }
    for (Path file : list(results)) {
      if (EXTENSION.matcher(name(file)).find() && !Files.isDirectory(file)) {
        Path other = files.put(stem(file), file);
        if (other != null) {
          throw new UserMistake(other + " and " + file + " are for one sequence; remove one");
        }
      }
    }
    if (files.isEmpty()) {
      throw new UserMistake(
          results
              + ": nothing to score; give the folder that replay wrote, or one with <sequence>.txt");
    }
    return files;
  }

  /** The labels of a sequence folder, or the labels file itself. */
  static Path labelsOf(Path sequence) throws IOException {
    return Files.isDirectory(sequence)
        ? labelsIn(sequence).orElseThrow(() -> new UserMistake(sequence + ": it has no gt/gt.txt"))
        : existing(sequence);
  }

  /** The sequence folder of a file that lies there as gt/gt.txt. */
  static @Nullable Path sequenceAround(Path labels) {
    Path parent = labels.toAbsolutePath().normalize().getParent();
    return parent != null && name(parent).equals("gt") && stem(labels).equals("gt")
        ? parent.getParent()
        : null;
  }

  private static Optional<Path> labelsIn(Path folder) {
    return Stream.of("gt/gt.txt", "gt/gt.txt.gz")
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst();
  }

  private static Path existing(Path file) throws NoSuchFileException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return file;
  }

  /** Without hidden files, such as those that macOS leaves beside real ones. */
  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.filter(child -> !name(child).startsWith(".")).sorted().toList();
    }
  }

  private static String stem(Path file) {
    return EXTENSION.matcher(name(file)).replaceFirst("");
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
