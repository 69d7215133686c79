package io.tracklet.it.harness;

import java.time.Duration;
import java.util.concurrent.Callable;

/** The one limit on waiting, generous enough for a busy machine. */
public final class Patience {
  private static final Duration LIMIT = Duration.ofSeconds(Long.getLong("tracklet.patience", 180));

  private Patience() {}

  /** Returns when the condition holds or the time is up; the caller then asserts what it wants. */
  public static void until(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call() && System.nanoTime() - start < LIMIT.toNanos()) {
      Thread.sleep(20);
    }
  }
}
