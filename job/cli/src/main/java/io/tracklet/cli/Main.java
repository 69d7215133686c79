package io.tracklet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.bench.BenchCommand;
import io.tracklet.cli.evaluation.EvaluateCommand;
import io.tracklet.cli.kafka.KafkaCommand;
import io.tracklet.cli.kafka.PublishCommand;
import io.tracklet.cli.kafka.TailCommand;
import io.tracklet.cli.live.DemoCommand;
import io.tracklet.cli.live.RunCommand;
import io.tracklet.cli.replay.ReplayCommand;
import io.tracklet.cli.simulation.SimulateCommand;
import io.tracklet.cli.support.Failures;
import io.tracklet.cli.support.LogFile;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.cli.support.VectorModule;
import io.tracklet.cli.tuning.TuneCommand;
import io.tracklet.cli.view.ViewCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;

/** The {@code tracklet} command. */
@Command(
    name = "tracklet",
    description = "Multi-object tracking on Apache Flink.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class,
    subcommands = {
      DemoCommand.class,
      KafkaCommand.class,
      RunCommand.class,
      PublishCommand.class,
      TailCommand.class,
      ReplayCommand.class,
      EvaluateCommand.class,
      TuneCommand.class,
      SimulateCommand.class,
      ViewCommand.class,
      BenchCommand.class,
    },
    footer = {
      "",
      "Exit status: 0 done, 1 failed, 2 wrong usage.",
      "",
      "Example:",
      "  tracklet demo"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String inManifest = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Tracklet " + Objects.requireNonNullElse(inManifest, "(not packaged)")};
    }
  }

  public static void main(String[] args) {
    LogFile.open();
    VectorModule.load();
    CommandLine command = commandLine(writer(FileDescriptor.out), writer(FileDescriptor.err));
    System.exit(execute(command.setExecutionStrategy(Main::executeWithSignals), args));
  }

  /**
   * Runs a command in this thread and returns its exit status. Interrupting the thread does to a
   * {@link Stoppable} command what Ctrl-C does.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(out, err), args);
  }

  private static CommandLine commandLine(PrintWriter out, PrintWriter err) {
    return new CommandLine(new Main())
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        // A file name may start with @.
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, args) -> Failures.reportUsage(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
  }

  private static int execute(CommandLine command, String[] args) {
    try {
      return command.execute(args);
    } catch (Error error) {
      return Failures.report(error, command.getErr());
    } finally {
      command.getOut().flush();
      command.getErr().flush();
    }
  }

  private static int executeWithSignals(ParseResult parsed) {
    if (parsed.asCommandLineList().stream()
        .anyMatch(c -> c.getCommand() instanceof Stoppable it && it.windsDown())) {
      Stoppable.interruptOnSignal(Thread.currentThread());
    }
    return new RunLast().execute(parsed);
  }

  /** Not through System.out, which hides a closed pipe and takes its charset from the locale. */
  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }
}
