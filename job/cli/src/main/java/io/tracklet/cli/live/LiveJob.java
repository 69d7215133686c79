package io.tracklet.cli.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.tracklet.cli.support.Failures;
import io.tracklet.cli.support.LocalFlink;
import io.tracklet.cli.support.LogFile;
import io.tracklet.flink.TrackletJob;
import io.tracklet.flink.internal.kafka.LostCommits;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.slf4j.LoggerFactory;

/** The job from Kafka to Kafka, on a local Flink. */
public final class LiveJob implements AutoCloseable {
  private static final int STOP_SECONDS = 20;
  private static final int WATCH_MILLIS = 200;

  private final LocalFlink flink;
  private final JobClient client;
  private final CompletableFuture<JobExecutionResult> result;

  private LiveJob(LocalFlink flink, JobClient client) {
    this.flink = flink;
    this.client = client;
    this.result = client.getJobExecutionResult();
  }

  public static LiveJob submit(Configuration config) throws Exception {
    LocalFlink flink = LocalFlink.create(config);
    try {
      TrackletJob.build(flink.environment(), config);
      return new LiveJob(flink, flink.submit("Tracklet"));
    } catch (Exception e) {
      flink.close();
      throw e;
    }
  }

  /** Tells of each start and restart, until the job fails or the thread is interrupted. */
  void watch(String whenRunning, Consumer<String> messages, Runnable whileRunning)
      throws ExecutionException, InterruptedException {
    boolean announced = false;
    long lastFailure = 0;
    long lossesTold = 0;
    while (!hasEnded()) {
      if (lostCommits() > lossesTold) {
        lossesTold = lostCommits();
        messages.accept("Output is lost: " + losses());
      }
      AccessExecutionGraph graph;
      try {
        graph = flink.cluster().getExecutionGraph(client.getJobID()).get();
      } catch (ExecutionException | IllegalStateException clusterIsStopping) {
        continue;
      }
      ErrorInfo failure = graph.getFailureInfo();
      if (failure != null
          && failure.getTimestamp() != lastFailure
          && graph.getState() != JobStatus.FAILING
          && !graph.getState().isTerminalState()) {
        lastFailure = failure.getTimestamp();
        announced = false;
        String log = LogFile.keep().map(path -> " (the log is in " + path + ")").orElse("");
        messages.accept("Restarting after: " + Failures.describe(failure.getException()) + log);
      } else if (!announced && isRunning(graph)) {
        announced = true;
        messages.accept(whenRunning);
      } else if (announced) {
        whileRunning.run();
      }
    }
  }

  long lostCommits() {
    return LostCommits.in(client.getJobID());
  }

  String losses() {
    return "Kafka has aborted "
        + lostCommits()
        + " of this run's transactions, which had expired or were fenced by another job with the same transaction prefix.";
  }

  public void throwFailure() throws ExecutionException, InterruptedException {
    if (result.isDone()) {
      result.get();
    }
  }

  /** Waits a moment for the job's end, and throws its failure. */
  boolean hasEnded() throws ExecutionException, InterruptedException {
    try {
      result.get(WATCH_MILLIS, MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    }
  }

  /**
   * Stops with a savepoint, which commits the output so far. The job is not drained, so its tracks
   * stay open.
   *
   * @return false if the job could take none, as while it starts or while the broker is away
   */
  boolean stopWithSavepoint(String folder) throws InterruptedException {
    try {
      client
          .stopWithSavepoint(false, folder, SavepointFormatType.CANONICAL)
          .get(STOP_SECONDS, SECONDS);
      return true;
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      LoggerFactory.getLogger(LiveJob.class).warn("No savepoint was taken", e);
      return false;
    }
  }

  @Override
  public void close() {
    flink.close();
  }

  private static boolean isRunning(AccessExecutionGraph graph) {
    boolean any = false;
    for (AccessExecutionVertex task : graph.getAllExecutionVertices()) {
      if (task.getExecutionState() != ExecutionState.RUNNING) {
        return false;
      }
      any = true;
    }
    return any;
  }
}
