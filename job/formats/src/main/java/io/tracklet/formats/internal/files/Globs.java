package io.tracklet.formats.internal.files;

import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.flink.core.fs.Path;

/** Patterns in paths, on any file system. A name that exists is never taken for a pattern. */
public final class Globs {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final String ANY_DEPTH = "**";

  private Globs() {}

  public static boolean isPattern(Path path) {
    return WILDCARD.matcher(path.getPath()).find();
  }

  /** The files and folders that match, in name order. */
  public static List<Path> expand(Path pattern) throws IOException {
    Path parent = pattern.getParent();
    if (Locations.exists(pattern)) {
      return List.of(pattern);
    } else if (parent == null || !isPattern(pattern)) {
      return List.of();
    }
    List<Path> matches = new ArrayList<>();
    for (Path folder : expand(parent)) {
      if (Locations.isFolder(folder)) {
        addMatches(folder, pattern.getName(), matches);
      }
    }
    matches.sort(FileNames::compare);
    return matches;
  }

  private static void addMatches(Path folder, String name, List<Path> matches) throws IOException {
    Path literal = Locations.child(folder, name);
    if (Locations.exists(literal)) {
      matches.add(literal);
    } else if (name.equals(ANY_DEPTH)) {
      addFolders(folder, new HashSet<>(), matches);
    } else if (WILDCARD.matcher(name).find()) {
      PathMatcher matcher = matcher(literal);
      for (Path child : Locations.list(folder)) {
        if ((!FileNames.isHidden(child) || FileNames.isHidden(literal))
            && matcher.matches(java.nio.file.Path.of(child.getName()))) {
          matches.add(child);
        }
      }
    }
  }

  private static void addFolders(Path folder, Set<String> seen, List<Path> matches)
      throws IOException {
    if (seen.add(Locations.identity(folder))) {
      matches.add(folder);
      for (Path child : Locations.list(folder)) {
        if (!FileNames.isHidden(child) && Locations.isFolder(child)) {
          addFolders(child, seen, matches);
        }
      }
    }
  }

  private static PathMatcher matcher(Path pattern) throws BadFileException {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + pattern.getName());
    } catch (PatternSyntaxException e) {
      throw new BadFileException(
          pattern, "there is no such file or folder, and it is no pattern: " + e.getDescription());
    }
  }
}
