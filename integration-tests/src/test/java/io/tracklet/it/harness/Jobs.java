package io.tracklet.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts {@code run} in this JVM, and names the flags that tests of it share. */
public final class Jobs {
  public static final String FREQUENT_CHECKPOINTS = "-Dexecution.checkpointing.interval=200ms";

  /** The pause puts off the first checkpoint too, which else comes at a random time. */
  public static final List<String> NO_CHECKPOINTS =
      List.of(
          "-Dexecution.checkpointing.interval=10min",
          "-Dexecution.checkpointing.min-pause=10min",
          // With so long an interval, the look for a running job would take six seconds.
          "-Dtracklet.kafka.startup-check=false");

  private Jobs() {}

  /** Returns once the job runs, from the newest checkpoint or savepoint in the folder. */
  public static Tracklet start(Topics topics, Path checkpoints, Object... flags) throws Exception {
    List<Object> args = new ArrayList<>(List.of("run", topics.flags(), "--checkpoint-dir"));
    args.add(checkpoints);
    args.addAll(List.of(flags));
    return Tracklet.start(args.toArray()).awaitText("is running");
  }

  public static void stopWithSavepoint(Tracklet job) throws Exception {
    assertThat(job.stop().succeeded().err()).contains("all output committed");
  }
}
