package io.tracklet.cli.simulation;

import io.tracklet.cli.support.Messages;
import io.tracklet.formats.internal.text.UserMistake;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneFiles;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    description = {
      "Write seeded scenes with their ground truth.",
      "People enter, cross and leave. The detector jitters, loses confidence in those who are hidden,"
          + " misses them, and sees some who are not there. The same flags give the same bytes."
    },
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  tracklet simulate --out scenes --cameras 2 --pan",
      "  tracklet replay scenes --out results",
      "  tracklet evaluate results --truth scenes"
    })
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_CAMERAS = 10_000;

  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "A new or empty folder, which gets one sequence folder a camera.")
  private Path out;

  @Option(
      names = "--format",
      paramLabel = "mot|jsonl",
      description =
          "mot (the default) writes <camera>/det/det.txt; jsonl writes <camera>.jsonl,"
              + " and the sequence folders under _truth.")
  private SceneFiles.Format format = SceneFiles.Format.MOT;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives other scenes (default: ${DEFAULT-VALUE}).")
  private long seed = SceneSettings.DEFAULT.seed();

  @Option(
      names = "--cameras",
      paramLabel = "N",
      description = "Cameras, each with a scene of its own (default: ${DEFAULT-VALUE}).")
  private int cameras = 1;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Frames a camera (default: ${DEFAULT-VALUE}).")
  private long frames = SceneSettings.DEFAULT.frames();

  @Option(
      names = "--objects",
      paramLabel = "N",
      description = "People in a scene at a time (default: ${DEFAULT-VALUE}).")
  private int objects = SceneSettings.DEFAULT.objects();

  @Option(
      names = "--fps",
      paramLabel = "RATE",
      description = "Frames a second (default: ${DEFAULT-VALUE}).")
  private double fps = SceneSettings.DEFAULT.fps();

  @Option(
      names = "--embeddings",
      paramLabel = "DIMENSIONS",
      description = "The length of each detection's embedding (default: 0, for none).")
  private int dimensions = SceneSettings.DEFAULT.dimensions();

  @Option(names = "--pan", description = "Move the cameras, and write the matching warps.")
  private boolean pan;

  @Override
  public Integer call() throws IOException {
    List<Scene> scenes = scenes();
    try (Stream<Path> present = Files.list(Files.createDirectories(out))) {
      if (present.findAny().isPresent()) {
        throw new UserMistake(out + " is not empty; give --out a new or empty folder");
      }
    }
    for (Scene scene : scenes) {
      SceneFiles.write(scene, out, format);
    }
    String each = cameras == 1 ? "1 camera" : "each of " + cameras + " cameras";
    messages.say("Wrote " + frames + " frames for " + each + " to " + out);
    return ExitCode.OK;
  }

  private List<Scene> scenes() {
    try {
      SceneSettings.require("cameras", cameras, 1, MOST_CAMERAS);
      return Scene.cameras(
          cameras, new SceneSettings(seed, frames, objects, fps, dimensions, pan, 0));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), "--" + e.getMessage(), e);
    }
  }
}
