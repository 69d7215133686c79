package io.tracklet.cli.view;

import io.tracklet.cli.support.Messages;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Terminal;
import io.tracklet.formats.internal.text.UserMistake;
import io.tracklet.viewer.internal.Page;
import io.tracklet.viewer.internal.Recording;
import io.tracklet.viewer.internal.Reel;
import io.tracklet.viewer.internal.Results;
import io.tracklet.viewer.internal.Selection;
import io.tracklet.viewer.internal.Sequences;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code view} command. */
@Command(
    name = "view",
    description = {
      "Write a page to watch tracks in.",
      "It is one HTML file, which needs no network."
    },
    sortOptions = false,
    footer = {"", "Example:", "  tracklet view results --sequences scenes --out tracks.html"})
public final class ViewCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "RESULTS",
      arity = "1..*",
      description = "The folder that replay wrote, files from it, or what tail printed.")
  private List<Path> results;

  @Option(names = "--out", paramLabel = "FILE.html", required = true, description = "The page.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace the page if it exists.")
  private boolean overwrite;

  @Option(
      names = "--sequences",
      paramLabel = "DIR",
      description =
          "The sequence folder, or a folder of those, for images, their size, the frame rate and the floor.")
  private @Nullable Path folder;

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
  public Integer call() throws IOException {
    if (from > to) {
      throw new ParameterException(command.commandLine(), "--from must not be after --to");
    }
    checkOut();
    Sequences sequences = folder == null ? Sequences.NONE : Sequences.in(locate(folder));
    List<Reel> reels = read(sequences);
    sequences = sequences.among(reels.size());
    for (Reel reel : reels) {
      if (folder != null && sequences.folder(reel.camera()) == null) {
        messages.say(folder + " has no sequence folder for " + quoted(reel.camera()) + ".");
      }
    }
    Files.createDirectories(Objects.requireNonNull(out.toAbsolutePath().getParent()));
    Page.write(reels, sequences, out, messages::say);
    messages.say("Wrote " + out + "; open it in a browser.");
    return ExitCode.OK;
  }

  private void checkOut() throws IOException {
    if (!Files.exists(out)) {
      return;
    } else if (!Files.isRegularFile(out)) {
      throw new UserMistake(out + " is not a plain file; give --out a name such as tracks.html");
    } else if (!overwrite) {
      throw new UserMistake(out + " exists; choose another name, or add --overwrite");
    }
    for (Path result : results) {
      if (Files.isSameFile(result, out)) {
        throw new UserMistake(out + " holds the results; choose another name for the page");
      }
    }
  }

  private List<Reel> read(Sequences sequences) throws IOException {
    Selection selection = new Selection(Set.copyOf(cameras), from, to);
    Recording recording = new Recording(selection);
    Results reader = new Results(recording, sequences);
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
    return reels;
  }

  private static org.apache.flink.core.fs.Path locate(Path path) {
    return Locations.of(path.toAbsolutePath().normalize());
  }

  private static String quoted(String camera) {
    return '"' + Terminal.harmless(camera) + '"';
  }
}
