package io.tracklet.flink.internal.replay.output;

import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One try of one writer, which has a folder of its own in the draft. Flink may run a writer again,
 * even one that had finished, and only the last try counts.
 *
 * @param kind the subfolder that its files are for; null for the output folder itself
 */
record Attempt(@Nullable Subfolder kind, int subtask, int number) {
  private static final String TOP = "TOP";
  private static final Pattern NAME = Pattern.compile("([A-Z_]+)-(\\d+)-(\\d+)");

  /** Makes the try's folder, so that it outdoes an earlier one even if it writes nothing. */
  static Path begin(Path draft, @Nullable Subfolder kind, TaskInfo task) throws IOException {
    Path folder =
        new Attempt(kind, task.getIndexOfThisSubtask(), task.getAttemptNumber()).in(draft);
    folder.getFileSystem().mkdirs(folder);
    return folder;
  }

  /** The files of each writer's last try at one kind. */
  static List<Path> files(Path draft, @Nullable Subfolder kind) throws IOException {
    Map<Integer, Integer> last = new TreeMap<>();
    for (Path folder : Locations.list(draft)) {
      Matcher name = NAME.matcher(folder.getName());
      if (name.matches() && name.group(1).equals(title(kind))) {
        last.merge(Integer.valueOf(name.group(2)), Integer.valueOf(name.group(3)), Math::max);
      }
    }
    List<Path> files = new ArrayList<>();
    for (Map.Entry<Integer, Integer> writer : last.entrySet()) {
      files.addAll(Locations.list(new Attempt(kind, writer.getKey(), writer.getValue()).in(draft)));
    }
    return files;
  }

  private Path in(Path draft) {
    return Locations.child(draft, title(kind) + "-" + subtask + "-" + number);
  }

  private static String title(@Nullable Subfolder kind) {
    return kind == null ? TOP : kind.name();
  }
}
