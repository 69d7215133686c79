package io.tracklet.flink.internal.kafka;

import io.tracklet.flink.internal.metrics.TrackMetrics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.slf4j.LoggerFactory;

/**
 * Counts the transactions that a checkpoint covers and Kafka has aborted. The process keeps the
 * counts, since the job often restarts right after such a loss, before any metric is scraped.
 */
public record LostCommits(JobID job, String topic, int subtask) {
  private static final Map<LostCommits, Long> COUNTS = new ConcurrentHashMap<>();

  public static LostCommits of(CommitterInitContext context, String topic) {
    LostCommits losses =
        new LostCommits(
            context.getJobInfo().getJobId(), topic, context.getTaskInfo().getIndexOfThisSubtask());
    context
        .metricGroup()
        .addGroup(TrackMetrics.GROUP)
        .gauge("lostCommits", () -> COUNTS.getOrDefault(losses, 0L));
    return losses;
  }

  /** Of all a job's sinks in this process. */
  public static long in(JobID job) {
    return COUNTS.entrySet().stream()
        .filter(count -> count.getKey().job.equals(job))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  public void add(String transactionalId) {
    COUNTS.merge(this, 1L, Long::sum);
    LoggerFactory.getLogger(LostCommits.class)
        .error(
            "Output to {} is lost: the transaction {} had expired, or another job had fenced it",
            topic,
            transactionalId);
  }
}
