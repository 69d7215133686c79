package io.tracklet.cli.support;

import io.tracklet.formats.internal.text.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin through which a command speaks to its user, on standard error. */
@Command
public final class Messages {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** A message may quote input, which must not steer the terminal. */
  public void say(String message) {
    command.commandLine().getErr().println(Terminal.harmless(message));
  }

  public void warn(String warning) {
    say("Warning: " + warning);
  }
}
