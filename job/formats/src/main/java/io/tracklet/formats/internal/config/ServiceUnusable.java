package io.tracklet.formats.internal.config;

import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.slf4j.LoggerFactory;

/**
 * One sentence on why Kafka, the schema registry or the model cannot be used. It is never a
 * record's fault. It has no cause, since a client's may quote a secret.
 */
public final class ServiceUnusable extends IllegalConfigurationException {
  private static final long serialVersionUID = 1;

  private final boolean outage;

  private ServiceUnusable(String sentence, boolean outage) {
    super(sentence);
    this.outage = outage;
  }

  public static ServiceUnusable outage(String sentence) {
    return new ServiceUnusable(sentence, true);
  }

  public static ServiceUnusable refusal(String sentence) {
    return new ServiceUnusable(sentence, false);
  }

  /** Whether the main class runs on a JobManager, as it does in application mode. */
  public static boolean isOnJobManager(Configuration config) {
    return "embedded".equals(config.get(DeploymentOptions.TARGET));
  }

  /**
   * Throws this, or only logs it. In application mode, a JobManager runs the main class each time
   * it starts, and an exception fails the application for good. So an outage must not throw there.
   * With high availability nothing may: the main class cannot tell a first start from the recovery
   * of a job with state.
   */
  public void stopTheStart(Configuration config) {
    if (!isOnJobManager(config)
        || !(outage || !config.get(HighAvailabilityOptions.HA_MODE).equalsIgnoreCase("NONE"))) {
      throw this;
    }
    LoggerFactory.getLogger(ServiceUnusable.class)
        .error("The job starts, and will keep trying, despite this: {}", getMessage());
  }

  /** Whether it may pass with no change to the settings. */
  public boolean isOutage() {
    return outage;
  }
}
