package io.tracklet.cli.evaluation;

import io.tracklet.cli.support.Messages;
import io.tracklet.lab.internal.evaluation.Evaluation;
import io.tracklet.lab.internal.evaluation.Report;
import io.tracklet.lab.internal.evaluation.Switch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code evaluate} command. */
@Command(
    name = "evaluate",
    description = {
      "Score tracks against ground truth.",
      "Prints HOTA, DetA, AssA, MOTA and IDF1 in percent, and the counts IDSW, FP and FN, for each"
          + " sequence that has results and for ALL of them."
    },
    footer = {"", "Example:", "  tracklet evaluate results --truth scenes"})
public final class EvaluateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "RESULTS",
      description = "The folder that replay wrote, one of <sequence>.txt, or one such file.")
  private Path results;

  @Option(
      names = "--truth",
      paramLabel = "SET",
      required = true,
      description = "A sequence folder with gt/gt.txt, a folder of those, or one labels file.")
  private Path truth;

  @Option(names = "--json", description = "Print one JSON object, keyed by sequence.")
  private boolean json;

  @Option(
      names = "--switches",
      description = "Print a CSV row for each id switch, in the place of the scores.")
  private boolean switches;

  @Option(
      names = "--site",
      description =
          "The sequences are one site's cameras, and an id means the same in all. Reads RESULTS/global if it is there.")
  private boolean site;

  @Override
  public Integer call() throws IOException {
    if (json && switches) {
      throw new ParameterException(
          command.commandLine(), "--switches prints CSV; leave out --json");
    }
    Evaluation evaluation =
        site ? Evaluation.ofSite(results, truth) : Evaluation.of(results, truth);
    evaluation.notes().forEach(messages::say);
    Report report = new Report(evaluation.sequences(), evaluation.combined());
    command
        .commandLine()
        .getOut()
        .print(
            switches ? Switch.csv(evaluation.switches()) : json ? report.json() : report.table());
    return ExitCode.OK;
  }
}
