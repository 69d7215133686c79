package io.tracklet.cli.view;

import io.tracklet.cli.kafka.BootstrapFlag;
import io.tracklet.cli.support.ConfigFlags;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.OutFile;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Terminal;
import io.tracklet.formats.internal.text.UserMistake;
import io.tracklet.lab.internal.evaluation.Mistake;
import io.tracklet.lab.internal.evaluation.Truth;
import io.tracklet.viewer.internal.Flaw;
import io.tracklet.viewer.internal.LiveServer;
import io.tracklet.viewer.internal.Page;
import io.tracklet.viewer.internal.Plan;
import io.tracklet.viewer.internal.Recording;
import io.tracklet.viewer.internal.Reel;
import io.tracklet.viewer.internal.Results;
import io.tracklet.viewer.internal.Selection;
import io.tracklet.viewer.internal.Sequences;
import io.tracklet.viewer.internal.Wall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The {@code view} command. */
@Command(
    name = "view",
    description = {
      "Watch tracks, and draw lines and zones.",
      "With --bootstrap it serves a live page of the running job. With RESULTS it writes one HTML file, which needs no network."
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tracklet view --bootstrap 127.0.0.1:9092 --config job.yaml",
      "  tracklet view results --sequences scenes --out tracks.html"
    })
public final class ViewCommand implements Callable<Integer>, Stoppable {
  private static final List<String> OF_FILE =
      List.of("--out", "--overwrite", "--sequences", "--truth", "--camera", "--from", "--to");

  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "RESULTS",
      arity = "0..*",
      description = "The folder that replay wrote, files from it, or what tail printed.")
  private List<Path> results = new ArrayList<>();

  @Mixin private BootstrapFlag bootstrap;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The live page's port on loopback (default: a free one).")
  private int port;

  @Mixin private ConfigFlags settings;

  @Option(names = "--out", paramLabel = "FILE.html", description = "The page of RESULTS.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace the page if it exists.")
  private boolean overwrite;

  @Option(
      names = "--sequences",
      paramLabel = "DIR",
      description =
          "The sequence folder, or a folder of those, for images, their size, the frame rate and the floor.")
  private @Nullable Path folder;

  @Option(
      names = "--truth",
      paramLabel = "SET",
      description = "Show the errors against these labels, as evaluate counts them.")
  private @Nullable Path truth;

  @Option(
      names = "--camera",
      paramLabel = "NAME",
      description = "Only this camera; may be repeated.")
  private List<String> cameras = new ArrayList<>();

  @Option(names = "--from", paramLabel = "FRAME", description = "Leave out earlier frames.")
  private long from = Long.MIN_VALUE;

  @Option(names = "--to", paramLabel = "FRAME", description = "Leave out later frames.")
  private long to = Long.MAX_VALUE;

  @Override
  public boolean windsDown() {
    return results.isEmpty();
  }

  @Override
  public Integer call() throws IOException {
    ParseResult given = command.commandLine().getParseResult();
    if (results.isEmpty()) {
      require(
          OF_FILE.stream().noneMatch(given::hasMatchedOption),
          "Missing required parameter: 'RESULTS'");
      require(
          port >= 0 && port <= 65_535, "--port is " + port + "; it must be between 0 and 65535");
      serve(bootstrap.addTo(settings.configuration()));
    } else {
      require(
          !bootstrap.isGiven() && !given.hasMatchedOption("--port"),
          "Give RESULTS for a file, or --bootstrap for the live page, but not both");
      require(out != null, "Missing required option: '--out=FILE.html'");
      require(from <= to, "--from must not be after --to");
      write(Objects.requireNonNull(out));
    }
    return ExitCode.OK;
  }

  private void require(boolean holds, String mistake) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), mistake);
    }
  }

  private void serve(Configuration config) throws IOException {
    Wall wall = new Wall(new Plan(config));
    try (Follower follower = new Follower(config, wall, messages);
        LiveServer server = new LiveServer(wall, port)) {
      command.commandLine().getOut().println("The live page is at " + server.address());
      while (true) {
        follower.follow();
      }
    } catch (InterruptedException stop) {
      // Ctrl-C is how it ends.
    }
  }

  private void write(Path page) throws IOException {
    Configuration config = settings.configuration();
    JobConfig.validate(config);
    OutFile.check(page, overwrite, "tracks.html");
    for (Path result : results) {
      if (Files.exists(page) && Files.exists(result) && Files.isSameFile(result, page)) {
        throw new UserMistake(page + " holds the results; choose another name for the page");
      }
    }
    Path described = folder == null && truth != null && Files.isDirectory(truth) ? truth : folder;
    Sequences sequences = described == null ? Sequences.NONE : Sequences.in(locate(described));
    Plan plan = new Plan(config);
    Recording recording = read(sequences, plan);
    sequences = sequences.among(recording.reels().size());
    for (Reel reel : recording.reels()) {
      if (folder != null && sequences.folder(reel.camera()) == null) {
        messages.say(folder + " has no sequence folder for " + quoted(reel.camera()) + ".");
      }
    }
    if (truth != null) {
      addFlaws(recording, truth);
    }
    Page.write(recording, sequences, plan, page, messages::say);
    messages.say("Wrote " + page + "; open it in a browser.");
  }

  private void addFlaws(Recording recording, Path set) throws IOException {
    Map<String, Path> labels = Truth.filesIn(set);
    List<Reel> reels = recording.reels();
    if (labels.size() == 1 && reels.size() == 1) {
      labels = Map.of(reels.get(0).camera(), labels.values().iterator().next());
    } else if (reels.stream().map(Reel::camera).noneMatch(labels::containsKey)) {
      throw new UserMistake(
          set + " has no labels for a sequence named " + quoted(reels.get(0).camera()));
    }
    for (Reel reel : reels) {
      Path file = labels.get(reel.camera());
      if (file == null) {
        messages.say(set + " has no labels for " + quoted(reel.camera()) + ".");
      } else {
        List<Mistake> mistakes = Truth.read(file).between(from, to).mistakes(reel.frames());
        recording.add(reel.camera(), mistakes.stream().map(ViewCommand::flaw).toList());
      }
    }
  }

  private static Flaw flaw(Mistake mistake) {
    String words =
        switch (mistake.kind()) {
          case MISS -> "object " + mistake.object() + " is missed";
          case FALSE_BOX -> "track " + mistake.id() + " is on no object";
          case SWITCH ->
              "object %s goes from id %s to %s"
                  .formatted(mistake.object(), mistake.formerId(), mistake.id());
        };
    return new Flaw(mistake.frame(), mistake.kind().name(), words, mistake.box());
  }

  private Recording read(Sequences sequences, Plan plan) throws IOException {
    Selection selection = new Selection(Set.copyOf(cameras), from, to);
    Recording recording = new Recording(selection);
    Results reader = new Results(recording, sequences, plan);
    for (Path result : results) {
      reader.read(locate(result));
    }
    List<Reel> reels = recording.reels();
    for (String camera : cameras) {
      if (reels.stream().noneMatch(reel -> reel.camera().equals(camera))) {
        throw new UserMistake(
            "The results have no frames of "
                + quoted(camera)
                + "; check --camera, --from and --to");
      }
    }
    if (reels.isEmpty()) {
      throw new UserMistake(
          selection.equals(Selection.ALL)
              ? "The results have no tracks. Either none started, or this is not what replay wrote or tail printed"
              : "The results have no frames between --from and --to");
    }
    return recording;
  }

  private static org.apache.flink.core.fs.Path locate(Path path) {
    return Locations.of(path.toAbsolutePath().normalize());
  }

  private static String quoted(String camera) {
    return '"' + Terminal.harmless(camera) + '"';
  }
}
