package io.tracklet.flink.internal.replay;

import io.tracklet.flink.internal.replay.output.Totals;
import java.util.List;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** {@code flink run tracklet-job.jar replay ...} */
public final class ClusterReplay {
  private ClusterReplay() {}

  /**
   * Submits the replay. A failed one keeps its draft, since a client that has lost its cluster
   * cannot tell whether the job goes on.
   */
  public static void run(List<String> args) throws Exception {
    ReplayArguments arguments = new ReplayArguments(args);
    Replay.Request request = arguments.request();
    var env = StreamExecutionEnvironment.getExecutionEnvironment(arguments.settings());
    Configuration config = Configuration.fromMap(env.getConfiguration().toMap());
    arguments.addSiteTo(config);
    Replay replay =
        new Replay(request, config, warning -> System.err.println("Warning: " + warning));
    replay.addTo(env, env.getParallelism());
    // The cluster's settings may hold the live job's name, by which the alerts select that job.
    String name = config.getOptional(PipelineOptions.NAME).orElse("Tracklet");
    JobExecutionResult result =
        env.execute(name.equalsIgnoreCase("Tracklet") ? name + " replay" : name);
    if (!(result instanceof DetachedJobExecutionResult)) {
      Totals totals = Totals.of(result.getAllAccumulatorResults());
      if (totals.frames() == 0) {
        throw new IllegalStateException(String.join(" ", replay.summary(totals)));
      }
      replay.summary(totals).forEach(System.out::println);
    }
  }
}
