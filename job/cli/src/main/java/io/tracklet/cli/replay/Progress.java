package io.tracklet.cli.replay;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.tracklet.flink.internal.replay.output.Totals;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.flink.core.execution.JobClient;

/** A bar of the bytes that a job has read, and then of the frames that it has tracked. */
final class Progress {
  /** The counts travel with Flink's heartbeats, which must be this frequent. */
  static final Duration INTERVAL = Duration.ofMillis(500);

  private static final int WIDTH = 79;

  private Progress() {}

  /** Whether standard error is a terminal. Java's console knows only of input and output. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test.
  static boolean isWatched() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      // From Java 22 there may be a console without a terminal, and isTerminal tells.
      Object console = System.console();
      try {
        return console != null
            && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
      } catch (ReflectiveOperationException before22) {
        return true;
      }
    }
  }

  /** Draws until the job has ended, and then wipes the line. */
  static void follow(JobClient job, long bytes, PrintWriter err) throws InterruptedException {
    try (ProgressBar bar =
        bar("Reading", err).setInitialMax(bytes).setUnit("MB", 1_000_000).build()) {
      until(
          job,
          totals -> bar.stepTo(totals.bytesRead()).getCurrent() >= bytes || totals.frames() > 0);
    }
    try (ProgressBar bar = bar("Frames", err).setInitialMax(0).build()) {
      until(
          job,
          totals -> {
            bar.maxHint(totals.framesRead()).stepTo(totals.frames());
            return false;
          });
    } finally {
      draw(" ".repeat(WIDTH) + "\r", err);
    }
  }

  /** Shows the job's totals to the test until it is met or the job has ended. */
  private static void until(JobClient job, Predicate<Totals> test) throws InterruptedException {
    Future<?> result = job.getJobExecutionResult();
    while (!result.isDone()) {
      try {
        if (test.test(Totals.of(job.getAccumulators().get()))) {
          return;
        }
        result.get(INTERVAL.toMillis(), MILLISECONDS);
      } catch (ExecutionException | TimeoutException | IllegalStateException e) {
        // The job is still running or has just ended; the caller learns how from its result.
      }
    }
  }

  private static ProgressBarBuilder bar(String title, PrintWriter err) {
    return new ProgressBarBuilder()
        .setTaskName(title)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis((int) INTERVAL.toMillis())
        .continuousUpdate()
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(line, err), WIDTH));
  }

  private static void draw(String line, PrintWriter err) {
    err.print("\r" + line);
    err.flush();
  }
}
