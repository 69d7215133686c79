package io.tracklet.flink.internal.kafka;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.ConfigTransformer;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/**
 * Checks the properties that pass through to Kafka's clients. A client would refuse a bad one only
 * inside the running job, which would then restart without end.
 */
final class ClientProperties {
  static final String PREFIX = KafkaOptions.PROPERTIES.key() + ".";

  private static final Map<String, ConfigOption<?>> OWN_OPTIONS =
      Map.of(
          ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, KafkaOptions.BOOTSTRAP_SERVERS,
          ProducerConfig.TRANSACTIONAL_ID_CONFIG, KafkaOptions.TRANSACTION_PREFIX,
          ConsumerConfig.GROUP_ID_CONFIG, KafkaOptions.GROUP_ID,
          ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, KafkaOptions.START_FROM);

  private static final Set<ConfigDef.Type> TEXTS =
      Set.of(ConfigDef.Type.STRING, ConfigDef.Type.PASSWORD, ConfigDef.Type.LIST);

  private ClientProperties() {}

  static Map<String, String> from(ReadableConfig config) {
    Map<String, String> properties;
    try {
      properties = new TreeMap<>(config.get(KafkaOptions.PROPERTIES));
    } catch (IllegalArgumentException quotesSecrets) {
      throw new IllegalConfigurationException(
          KafkaOptions.PROPERTIES.key() + " is not a map; set each as " + PREFIX + "NAME");
    }
    // Flink would ignore the single entries beside a whole map.
    config
        .toMap()
        .forEach(
            (key, value) -> {
              if (key.startsWith(PREFIX)) {
                properties.put(
                    key.substring(PREFIX.length()),
                    config.get(ConfigOptions.key(key).stringType().noDefaultValue()));
              }
            });
    boolean hasProviders = properties.containsKey(AbstractConfig.CONFIG_PROVIDERS_CONFIG);
    properties.forEach((name, value) -> check(name, value, hasProviders));
    return properties;
  }

  /** Refuses a JAAS line, or the lack of one, in our own words: Kafka's quote the line's. */
  static void checkLogin(@Nullable Password line) {
    String key = SaslConfigs.SASL_JAAS_CONFIG;
    try {
      JaasContext.loadClientContext(Collections.singletonMap(key, line));
    } catch (IllegalArgumentException | KafkaException | SecurityException quotesSecrets) {
      throw ServiceUnusable.refusal(
          PREFIX
              + key
              + (line == null
                  ? " is not set, and SASL needs it"
                  : " is not a JAAS line that Kafka takes")
              + "; write it as: LOGIN_MODULE required username=\"NAME\" password=\"SECRET\";");
    }
  }

  private static void check(String name, String value, boolean hasProviders) {
    ConfigOption<?> own = OWN_OPTIONS.get(name);
    if (own != null) {
      throw new IllegalConfigurationException(
          PREFIX + name + " cannot be set; set " + own.key() + " instead");
    }
    for (ConfigDef client : List.of(ConsumerConfig.configDef(), ProducerConfig.configDef())) {
      ConfigDef.ConfigKey key = client.configKeys().get(name);
      // A plug-in's class may be on the task managers alone.
      if (key != null
          && key.type != ConfigDef.Type.CLASS
          && !(hasProviders && isProvided(key, value))) {
        check(key, value);
      }
    }
  }

  /** Whether a config provider fills the value in later. Flink's connector reads numbers itself. */
  private static boolean isProvided(ConfigDef.ConfigKey key, String value) {
    return TEXTS.contains(key.type) && ConfigTransformer.DEFAULT_PATTERN.matcher(value).find();
  }

  private static void check(ConfigDef.ConfigKey key, String value) {
    try {
      // This wraps a secret in a Password, which prints as [hidden].
      Object parsed = ConfigDef.parseType(key.name, value, key.type);
      if (key.validator != null) {
        key.validator.ensureValid(key.name, parsed);
      }
      if (key.name.equals(SaslConfigs.SASL_JAAS_CONFIG)) {
        checkLogin(new Password(value));
      }
    } catch (ConfigException e) {
      throw new IllegalConfigurationException(
          PREFIX + key.name + " is refused by Kafka's client: " + e.getMessage());
    }
  }
}
