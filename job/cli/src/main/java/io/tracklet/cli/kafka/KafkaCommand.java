package io.tracklet.cli.kafka;

import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.Stoppable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code kafka} command. */
@Command(
    name = "kafka",
    description = {
      "Run a Kafka broker on loopback, until Ctrl-C.",
      "It has all of the job's topics, and prints a line with"
          + " 'ready' once clients can connect."
    },
    footer = {"", "Example:", "  tracklet kafka --port 9092 --dir kafka-data"})
public final class KafkaCommand implements Callable<Integer>, Stoppable {
  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Option(
      names = "--port",
      paramLabel = "P",
      defaultValue = "9092",
      description = "The port for clients; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  private int port;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      required = true,
      description = "Where the broker keeps its data, which a later start finds again.")
  private Path folder;

  @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A broker property.")
  private Map<String, String> properties = new LinkedHashMap<>();

  @Override
  public Integer call() throws Exception {
    if (port < 0 || port > 65_535) {
      throw new ParameterException(
          command.commandLine(), "--port is " + port + "; it must be between 0 and 65535");
    }
    try (LocalBroker broker = LocalBroker.start(folder, port, properties)) {
      command.commandLine().getOut().println("Kafka is ready at " + broker.bootstrap());
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException stop) {
      messages.say("Kafka has stopped.");
    }
    return ExitCode.OK;
  }
}
