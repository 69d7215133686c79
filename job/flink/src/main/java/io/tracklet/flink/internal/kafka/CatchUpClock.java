package io.tracklet.flink.internal.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out up to what time one reader has read its partitions. On a thread of its own it notes
 * their end offsets with the time, and waits for the reader to pass them.
 *
 * <p>Cameras cannot send while the brokers are down, and may take a while to come back. So after a
 * start or an outage, time stands still until the brokers have answered for the shortest wait that
 * the job has: the idle timeout, or a site's delay.
 */
public final class CatchUpClock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CatchUpClock.class);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Duration SLOW_ANSWER = Duration.ofSeconds(2);

  private record Goal(long time, Map<TopicPartition, Long> ends) {}

  private final PartitionProbe probe;
  private final long shortestWait;

  /** A longer time between two answers is an outage. */
  private final long longestGap;

  private @Nullable Thread thread;

  private volatile @Nullable Map<TopicPartition, Long> positions;
  private volatile long readUpTo = Long.MIN_VALUE;

  // These belong to the thread.
  private Map<TopicPartition, Long> earlierPositions = Map.of();
  private @Nullable Goal goal;
  private long answeredSince;
  private long lastAnswer;

  public CatchUpClock(KafkaSettings settings, Duration idleTimeout, Duration shortestWait) {
    this.shortestWait = shortestWait.toMillis();
    longestGap =
        Math.min(
            idleTimeout.toMillis() / 2, Math.max(this.shortestWait / 2, SLOW_ANSWER.toMillis()));
    probe = new PartitionProbe(settings, idleTimeout.dividedBy(4));
  }

  /** Takes the next offset of each of the reader's partitions. */
  public void readerIsAt(Map<TopicPartition, Long> next) {
    positions = next;
  }

  /** In epoch milliseconds; it never goes back by more than the clock does. */
  public long readUpTo() {
    return readUpTo;
  }

  public void watch(Runnable onProgress) {
    thread = new Thread(() -> keepLooking(onProgress), "tracklet-catch-up-clock");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws InterruptedException {
    if (thread != null) {
      thread.interrupt();
      thread.join(PATIENCE.toMillis());
    }
  }

  private void keepLooking(Runnable onProgress) {
    try (probe) {
      while (true) {
        Thread.sleep(Math.min(shortestWait / 8, PATIENCE.toMillis()));
        try {
          look(onProgress);
        } catch (KafkaException | ExecutionException outage) {
          LOG.debug("No camera counts as idle while Kafka does not answer", outage);
          lastAnswer = 0;
        }
      }
    } catch (InterruptedException closed) {
      LOG.debug("The reader has closed");
    }
  }

  private void look(Runnable onProgress) throws ExecutionException, InterruptedException {
    Map<TopicPartition, Long> next = positions;
    if (next == null) {
      return;
    }
    Goal fresh = new Goal(System.currentTimeMillis(), probe.ends(next.keySet()));
    long now = System.currentTimeMillis();
    if (now - lastAnswer > longestGap) {
      answeredSince = now;
    }
    lastAnswer = now;

    Goal current = goal;
    if (current == null || !current.ends().keySet().equals(next.keySet())) {
      goal = fresh;
    } else if (isReached(current, next)) {
      if (current.time() >= answeredSince + shortestWait) {
        readUpTo = current.time();
        onProgress.run();
      }
      goal = fresh;
    }
    earlierPositions = next;
  }

  private boolean isReached(Goal current, Map<TopicPartition, Long> next) {
    for (Map.Entry<TopicPartition, Long> at : next.entrySet()) {
      long end = current.ends().getOrDefault(at.getKey(), Long.MAX_VALUE);
      boolean moving = !at.getValue().equals(earlierPositions.get(at.getKey()));
      if (at.getValue() < end
          && end > 0
          && (moving || probe.hasRecords(at.getKey(), at.getValue(), end))) {
        return false;
      }
    }
    return true;
  }
}
