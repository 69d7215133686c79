package io.tracklet.cli.bench;

import io.tracklet.cli.support.Messages;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** The {@code bench core} command. */
@Command(
    name = "core",
    description = "Track the input over and over in memory, without Kafka or Flink.")
final class CoreCommand implements Callable<Integer> {
  private static final int ROUNDS = 5;

  @Mixin private BenchFlags flags;
  @Mixin private Messages messages;

  @Override
  public Integer call() throws Exception {
    Configuration config = flags.configuration();
    if (config.contains(JobOptions.MODEL) || Settings.hasSites(config)) {
      messages.warn("a model and a site are not part of the core; bench job measures them");
    }
    Footage footage = flags.footage(config);
    int threads = config.get(CoreOptions.DEFAULT_PARALLELISM);
    List<CoreLoop> loops =
        Stream.generate(() -> new CoreLoop(footage, config)).limit(threads).toList();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      together(pool, loops, Duration.ofSeconds(3));
      List<Double> rates = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        rates.add(together(pool, loops, Duration.ofSeconds(1)));
      }
      flags.report(
          Spread.of(rates), footage, Map.of("bytesPerTrack", loops.get(0).bytesPerTrack()));
    } finally {
      pool.shutdownNow();
    }
    return ExitCode.OK;
  }

  private static double together(ExecutorService pool, List<CoreLoop> loops, Duration time)
      throws ExecutionException, InterruptedException {
    List<Callable<Double>> runs =
        loops.stream().<Callable<Double>>map(loop -> () -> loop.framesPerSecond(time)).toList();
    double sum = 0;
    for (Future<Double> rate : pool.invokeAll(runs)) {
      sum += rate.get();
    }
    return sum;
  }
}
