package io.tracklet.cli.support;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A mixin through which a command speaks to its user, on standard error. */
@Command
public final class Messages {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public void say(String message) {
    command.commandLine().getErr().println(message);
  }

  public void warn(String warning) {
    say("Warning: " + warning);
  }
}
