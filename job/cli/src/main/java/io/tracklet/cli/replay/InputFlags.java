package io.tracklet.cli.replay;

import io.tracklet.cli.support.Messages;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.archive.StandardInput;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads files of detections. */
public final class InputFlags {
  static final String KINDS =
      "A file of detections, a sequence folder, a folder of those, or a quoted glob.";

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = KINDS + " To publish, - is standard input.")
  private List<String> locations;

  @Mixin private StartTimeFlag startTime;
  @Mixin private Messages messages;

  public boolean isPipe() {
    if (locations.contains("-") && locations.size() > 1) {
      throw new UserMistake("Standard input, -, must be the only input.");
    }
    return locations.contains("-");
  }

  public Readings pipe(Configuration config) throws IOException {
    return StandardInput.open(System.in, ReadSettings.from(config, startTime.millis));
  }

  /** Finds and checks the inputs, and prints any warnings about them. */
  public List<Input> find(Configuration config) throws IOException {
    try {
      return Inputs.find(locations, ReadSettings.from(config, startTime.millis), messages::warn);
    } catch (BadFileException e) {
      throw new UserMistake(e.getMessage(), e);
    }
  }
}
