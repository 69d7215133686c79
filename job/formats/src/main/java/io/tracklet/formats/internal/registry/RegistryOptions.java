package io.tracklet.formats.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.formats.internal.config.Settings;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;

/** The settings of the schema registry. */
public final class RegistryOptions {
  private static final String PREFIX = "tracklet.schema-registry.";

  public static final ConfigOption<String> URL =
      text("url", "The schema registry's http or https address, for Confluent-framed Avro.");
  static final ConfigOption<String> USERNAME =
      text("username", "The user, or API key, for the registry's basic authentication.");
  static final ConfigOption<String> PASSWORD = text("password", "That user's password.");
  static final ConfigOption<String> TOKEN =
      text("token", "A bearer token, in the place of a user and a password.");
  static final ConfigOption<String> TRUSTSTORE =
      text(
          "truststore",
          "A PEM, PKCS12 or JKS file with the certificates to trust, in the place of Java's.");
  static final ConfigOption<String> TRUSTSTORE_PASSWORD =
      text("truststore-password", "That file's password, if it has one.");
  static final ConfigOption<Duration> RETRY_FOR =
      ConfigOptions.key(PREFIX + "retry-for")
          .durationType()
          .defaultValue(Duration.ofMinutes(1))
          .withDescription("How long to try a registry that is down, before the job restarts.");

  public static final List<ConfigOption<?>> ALL =
      List.of(URL, USERNAME, PASSWORD, TOKEN, TRUSTSTORE, TRUSTSTORE_PASSWORD, RETRY_FOR);

  private RegistryOptions() {}

  /** The registry that the options describe, if any. Nothing is opened yet. */
  public static @Nullable SchemaRegistry registry(ReadableConfig config) {
    requireWith(config, USERNAME, PASSWORD);
    requireWith(config, PASSWORD, USERNAME);
    requireWith(config, USERNAME, URL);
    requireWith(config, TOKEN, URL);
    requireWith(config, TRUSTSTORE, URL);
    requireWith(config, TRUSTSTORE_PASSWORD, TRUSTSTORE);
    Duration retryFor =
        Settings.checked(config, RETRY_FOR, time -> time.toDays() < 1, "a duration under a day");
    String url = config.get(URL);
    if (url == null) {
      return null;
    }
    TrustStore trust =
        config
            .getOptional(TRUSTSTORE)
            .map(file -> new TrustStore(file, config.get(TRUSTSTORE_PASSWORD)))
            .orElse(null);
    return new SchemaRegistry(
        new Endpoint(address(url.strip()), login(config), trust),
        retryFor,
        config.get(Settings.DETECTIONS_TOPIC));
  }

  private static @Nullable String login(ReadableConfig config) {
    String user = config.get(USERNAME);
    String token = config.get(TOKEN);
    if (token == null) {
      return user == null
          ? null
          : "Basic "
              + Base64.getEncoder()
                  .encodeToString((user + ":" + config.get(PASSWORD)).getBytes(UTF_8));
    } else if (user != null) {
      throw new IllegalConfigurationException(
          TOKEN.key() + " and " + USERNAME.key() + " are both set; the registry takes one login");
    } else if (!token.strip().matches("[!-~]+")) {
      throw new IllegalConfigurationException(
          TOKEN.key() + " must be the token alone, with no space and no \"Bearer\" before it");
    }
    return "Bearer " + token.strip();
  }

  /** A refusal does not quote the address, which may hold a password. */
  private static String address(String url) {
    if (!isAddress(url)) {
      throw new IllegalConfigurationException(
          URL.key()
              + " must be one address, as in https://HOST:8081, with no query and no login; a login goes in "
              + USERNAME.key()
              + " and "
              + PASSWORD.key());
    }
    return url.replaceFirst("/+$", "");
  }

  private static boolean isAddress(String url) {
    try {
      URI uri = new URI(url);
      return url.matches("(?i)https?://[^@?#,]+")
          && uri.getHost() != null
          && uri.getPort() <= 0xffff;
    } catch (URISyntaxException quotesSecrets) {
      return false;
    }
  }

  private static void requireWith(
      ReadableConfig config, ConfigOption<String> option, ConfigOption<String> needed) {
    if (config.getOptional(option).isPresent() && config.getOptional(needed).isEmpty()) {
      throw new IllegalConfigurationException(
          option.key() + " is set, so " + needed.key() + " must be too");
    }
  }

  private static ConfigOption<String> text(String name, String description) {
    return ConfigOptions.key(PREFIX + name)
        .stringType()
        .noDefaultValue()
        .withDescription(description);
  }
}
