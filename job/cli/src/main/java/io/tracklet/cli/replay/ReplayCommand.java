package io.tracklet.cli.replay;

import io.tracklet.cli.support.JobFlags;
import io.tracklet.cli.support.LocalFlink;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.flink.internal.replay.Archive;
import io.tracklet.flink.internal.replay.Replay;
import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Terminal;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.ExceptionUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code replay} command. */
@Command(
    name = "replay",
    description = "Track files of detections or a range of a topic, as a bounded Flink job.",
    footer = {
      "",
      "Input that cannot be used goes to DIR/dead-letters, and the rest is tracked.",
      "",
      "Examples:",
      "  tracklet replay sequences --algorithm bytetrack --out results",
      "  tracklet replay cameras --site shop --out results",
      "  tracklet replay monday.jsonl --format jsonl --out results --overwrite",
      "  tracklet replay 'archive/2026-03-*.jsonl.gz' --sort --format parquet --out results",
      "  tracklet replay --bootstrap localhost:9092 --topic detections --out results"
    })
public final class ReplayCommand implements Callable<Integer>, Stoppable {
  /** Each one that is used takes memory for its sort. */
  private static final int CORES = Math.min(8, Runtime.getRuntime().availableProcessors());

  @Spec private CommandSpec command;
  @Mixin private ArchiveFlags input;
  @Mixin private JobFlags job;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the results go.")
  private String out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "mot",
      description =
          "mot (the default) writes DIR/<camera>.txt; jsonl, avro, csv and parquet write DIR/tracks and DIR/events.")
  private ResultFormat format;

  @Option(names = "--sort", description = "Sort all records by capture time first.")
  private boolean sort;

  @Option(names = "--overwrite", description = "Replace an earlier replay's results in DIR.")
  private boolean overwrite;

  @Override
  public Integer call() throws Exception {
    if (out.isEmpty()) {
      throw new ParameterException(command.commandLine(), "--out is empty; it must name a folder");
    }
    PrintWriter err = command.commandLine().getErr();
    try {
      return replay(Locations.parse(out), err);
    } catch (Exception e) {
      if (Thread.interrupted()
          || ExceptionUtils.findThrowable(e, InterruptedException.class).isPresent()
          || e instanceof InterruptedIOException) {
        err.println("Stopped; no results were written.");
        return INTERRUPTED;
      }
      var mistake = ExceptionUtils.findThrowable(e, BadFileException.class);
      if (mistake.isPresent()) {
        throw new UserMistake(mistake.get().getMessage(), e);
      }
      throw e;
    }
  }

  private int replay(Path folder, PrintWriter err) throws Exception {
    Configuration config = job.configuration();
    // In one process, what failed once would fail again.
    config.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    config.set(
        CoreOptions.DEFAULT_PARALLELISM,
        config.getOptional(CoreOptions.DEFAULT_PARALLELISM).orElse(CORES));
    Archive archive = input.archive(config, command.commandLine());
    Replay replay =
        new Replay(
            new Replay.Request(archive, sort, folder, format, overwrite),
            config,
            warning -> err.println("Warning: " + Terminal.harmless(warning)));
    try {
      Totals totals = track(replay, err);
      replay.summary(totals).forEach(err::println);
      return totals.frames() > 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    } finally {
      replay.discardDraft();
    }
  }

  private static Totals track(Replay replay, PrintWriter err) throws Exception {
    Configuration config = replay.configuration();
    boolean watched = Progress.isWatched();
    if (watched) {
      config.set(HeartbeatManagerOptions.HEARTBEAT_INTERVAL, Progress.INTERVAL);
    }
    // Nothing is tracked until all is read, so the readers may have the cores to themselves.
    int readers = Math.max(CORES, config.get(CoreOptions.DEFAULT_PARALLELISM));
    try (LocalFlink flink = LocalFlink.createForBatch(config, readers)) {
      replay.addTo(flink.environment(), readers);
      JobClient running = flink.submit("tracklet replay");
      if (watched) {
        Progress.follow(running, replay.bytes(), err);
      }
      return Totals.of(running.getJobExecutionResult().get().getAllAccumulatorResults());
    }
  }
}
