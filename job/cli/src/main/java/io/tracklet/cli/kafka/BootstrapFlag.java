package io.tracklet.cli.kafka;

import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.start.JobConfig;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flag that names the brokers. */
public final class BootstrapFlag {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers. Required, unless tracklet.kafka.bootstrap-servers is set.")
  private @Nullable String servers;

  public boolean isGiven() {
    return servers != null;
  }

  /** Completes the settings and checks them, so that a mistake shows before any waiting. */
  public Configuration addTo(Configuration config) {
    if (servers != null) {
      config.setString(KafkaOptions.BOOTSTRAP_SERVERS.key(), servers);
    } else if (!config.contains(KafkaOptions.BOOTSTRAP_SERVERS)) {
      throw new ParameterException(
          command.commandLine(), "Missing required option: '--bootstrap=HOST:PORT'");
    }
    JobConfig.validate(config);
    var unused = new KafkaSettings(config);
    return config;
  }
}
