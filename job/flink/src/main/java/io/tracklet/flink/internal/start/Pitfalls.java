package io.tracklet.flink.internal.start;

import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;

/** Settings with which a cluster runs the job, though hardly as its user meant. */
public final class Pitfalls {
  private static final String PREFIX = "tracklet.";

  private Pitfalls() {}

  public static void report(Configuration config, Consumer<String> warnings) {
    if (!config.contains(CheckpointingOptions.CHECKPOINTS_DIRECTORY)) {
      warnings.accept(
          CheckpointingOptions.CHECKPOINTS_DIRECTORY.key()
              + " is not set. Unless the cluster sets it, checkpoints stay in the JobManager's"
              + " memory, and fail once a subtask's state passes 5 MB.");
    }
    // A cluster's configuration may hold other jobs' keys, so these are no errors.
    List<String> known = JobConfig.OPTIONS.stream().map(ConfigOption::key).toList();
    for (String key : new TreeSet<>(config.keySet())) {
      for (String meant : List.of(PREFIX + key, PREFIX + key.substring(key.indexOf('.') + 1))) {
        if (known.contains(meant) && !config.containsKey(meant)) {
          warnings.accept(key + " is ignored; Tracklet's option is " + meant + ".");
          break;
        }
      }
    }
  }
}
