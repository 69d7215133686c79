package io.tracklet.flink.internal.kafka;

import io.tracklet.formats.internal.config.ServiceUnusable;
import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.registry.RegistryOptions;
import io.tracklet.formats.internal.registry.SchemaRegistry;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;

/**
 * Asks Kafka for the job's topics and rights before the job starts, which would else restart
 * without end.
 */
public final class StartupCheck {
  static final ConfigOption<Boolean> ENABLED =
      ConfigOptions.key("tracklet.kafka.startup-check")
          .booleanType()
          .defaultValue(true)
          .withDescription(
              "Whether to try the brokers, the topics, the rights and any schema registry before the job is"
                  + " submitted. Turn it off on a client that cannot reach Kafka.");

  private StartupCheck() {}

  /** Throws an {@link org.apache.flink.configuration.IllegalConfigurationException} to stop it. */
  public static void run(Configuration config) throws InterruptedException {
    if (!Settings.flag(config, ENABLED)) {
      return;
    }
    SchemaRegistry patient = RegistryOptions.registry(config);
    SchemaRegistry registry = patient == null ? null : patient.impatient();
    KafkaSettings kafka = new KafkaSettings(config, registry);
    try {
      Rights.check(kafka, Brokers.of(config));
      if (registry != null) {
        registry.check();
        OutputTopic.all(kafka).forEach(topic -> topic.encoder().prepare());
      }
    } catch (ServiceUnusable finding) {
      finding.stopTheStart(config);
    }
  }
}
