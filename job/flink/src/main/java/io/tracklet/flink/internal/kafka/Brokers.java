package io.tracklet.flink.internal.kafka;

import static io.tracklet.flink.internal.kafka.ClientProperties.PREFIX;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.tracklet.core.internal.options.Spelling;
import io.tracklet.formats.internal.config.ServiceUnusable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * A Kafka cluster, with the user's client properties for reaching it. Whatever goes wrong is an
 * {@link org.apache.flink.configuration.IllegalConfigurationException} with one sentence.
 */
public final class Brokers {
  private static final int ANSWER_SECONDS = 6;

  private final String servers;
  private final Map<String, String> given;

  private Brokers(String servers, Map<String, String> given) {
    this.servers = servers;
    this.given = given;
  }

  public static Brokers of(ReadableConfig config) {
    return new Brokers(
        config.get(KafkaOptions.BOOTSTRAP_SERVERS), KafkaOptions.clientProperties(config));
  }

  /**
   * Asks for the topics' partitions. Kafka's clients would wait in silence for a broker or a topic
   * that is not there, so the job and every command ask this first.
   */
  public List<TopicPartition> partitionsOf(String topic) throws InterruptedException {
    return partitionsOf(Map.of(topic, List.of(AclOperation.DESCRIBE)));
  }

  /** The same for topics with the rights that the user must have on each. */
  List<TopicPartition> partitionsOf(Map<String, List<AclOperation>> needs)
      throws InterruptedException {
    Admin admin = connect(Admin::create, Map.of());
    try {
      var withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
      var answers = admin.describeTopics(needs.keySet(), withRights).topicNameValues();
      List<TopicPartition> partitions = new ArrayList<>();
      List<String> missing = new ArrayList<>();
      for (var need : needs.entrySet()) {
        String topic = need.getKey();
        try {
          TopicDescription found =
              Objects.requireNonNull(answers.get(topic)).get(ANSWER_SECONDS, SECONDS);
          Set<AclOperation> granted = found.authorizedOperations();
          // A broker that leaves out the right which it has just honoured does not tell of rights.
          if (granted != null && granted.contains(AclOperation.DESCRIBE)) {
            require(need.getValue(), granted, topic);
          }
          found
              .partitions()
              .forEach(it -> partitions.add(new TopicPartition(topic, it.partition())));
        } catch (TimeoutException e) {
          throw silence(admin);
        } catch (ExecutionException e) {
          if (e.getCause() instanceof TopicAuthorizationException) {
            require(need.getValue(), Set.of(), topic);
          } else if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
            throw e.getCause() instanceof RetriableException ? silence(admin) : refusal(topic, e);
          }
          missing.add(topic);
        }
      }
      if (!missing.isEmpty()) {
        throw ServiceUnusable.refusal(
            "Kafka at "
                + servers
                + " has no topic "
                + String.join(" or ", missing)
                + suggestion(missing.get(0), needs.keySet(), admin));
      }
      return partitions;
    } finally {
      close(admin);
    }
  }

  /** The end of a sentence about a missing topic. The job's other topics are not what was meant. */
  private static String suggestion(String missing, Set<String> others, Admin admin)
      throws InterruptedException {
    try {
      Set<String> topics = new TreeSet<>(admin.listTopics().names().get(ANSWER_SECONDS, SECONDS));
      topics.removeAll(others);
      return Spelling.slipOf(missing, topics)
          .map(topic -> "; did you mean " + topic + "?")
          .orElse(".");
    } catch (ExecutionException | TimeoutException notTold) {
      return ".";
    }
  }

  /** A topic's settings, or none if Kafka does not tell them to this user. */
  static Map<String, String> settingsOf(String topic, Admin admin) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      return admin.describeConfigs(List.of(resource)).all().get().values().stream()
          .flatMap(settings -> settings.entries().stream())
          .filter(setting -> setting.value() != null)
          .collect(toMap(ConfigEntry::name, ConfigEntry::value));
    } catch (ExecutionException untold) {
      return Map.of();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Its own close would wait for every answer that is still due. */
  static void close(Admin admin) {
    admin.close(Duration.ZERO);
  }

  /** Makes a client. The user's properties override the defaults. */
  public <T> T connect(Function<Properties, T> client, Map<String, ?> defaults) {
    Properties properties = new Properties();
    properties.putAll(defaults);
    properties.putAll(given);
    properties.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
    try {
      // This fills in what config providers hold.
      AdminClientConfig resolved = new AdminClientConfig(properties);
      if (usesSasl(resolved.getString(AdminClientConfig.SECURITY_PROTOCOL_CONFIG))) {
        ClientProperties.checkLogin(resolved.getPassword(SaslConfigs.SASL_JAAS_CONFIG));
      }
      return client.apply(properties);
    } catch (KafkaException | IllegalArgumentException e) {
      String cause = rootCause(e);
      String sentence = "Cannot connect to " + servers + ": " + cause;
      // A broker's name may be gone from DNS for as long as the broker is.
      throw cause.startsWith("No resolvable bootstrap")
          ? ServiceUnusable.outage(sentence)
          : ServiceUnusable.refusal(sentence);
    }
  }

  @Override
  public String toString() {
    return servers;
  }

  ServiceUnusable denial(String right) {
    return ServiceUnusable.refusal(
        "Kafka at " + servers + " denies this user the right " + right + ".");
  }

  private void require(List<AclOperation> needed, Set<AclOperation> granted, String topic) {
    String lacking =
        needed.stream()
            .filter(right -> !granted.contains(right))
            .map(
                right ->
                    right.name().charAt(0) + right.name().substring(1).toLowerCase(Locale.ROOT))
            .collect(joining(" and "));
    if (!lacking.isEmpty()) {
      throw denial(lacking + " on the topic " + topic);
    }
  }

  /** A broker that wants a login tells anyone its versions, and hangs up at the next question. */
  private ServiceUnusable silence(Admin admin) {
    String protocol = given.getOrDefault(AdminClientConfig.SECURITY_PROTOCOL_CONFIG, "");
    if (!usesSasl(protocol)
        && has(admin, "response-total")
        && has(admin, "connection-close-total")) {
      return ServiceUnusable.outage(
          "Kafka at "
              + servers
              + " hangs up, as it does when it wants a login; set"
              + " security.protocol, sasl.mechanism and sasl.jaas.config under "
              + KafkaOptions.PROPERTIES.key()
              + ".");
    }
    return ServiceUnusable.outage(
        "No Kafka broker answers at "
            + servers
            + "; check that one is running there, and "
            + PREFIX
            + "security.protocol.");
  }

  private ServiceUnusable refusal(String topic, ExecutionException failure) {
    String finding;
    if (failure.getCause() instanceof SslAuthenticationException) {
      finding = "TLS with Kafka at " + servers + " failed";
    } else if (failure.getCause() instanceof AuthenticationException) {
      finding = "Kafka at " + servers + " refused the login";
    } else {
      finding = "Cannot use topic " + topic + " at " + servers;
    }
    return ServiceUnusable.refusal(finding + ": " + rootCause(failure));
  }

  private static boolean usesSasl(String protocol) {
    return protocol.regionMatches(true, 0, "SASL", 0, 4);
  }

  private static boolean has(Admin admin, String counter) {
    return admin.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals(counter))
        .anyMatch(metric -> metric.metricValue() instanceof Double count && count > 0);
  }

  private static String rootCause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String line = Objects.toString(root.getMessage(), "").lines().findFirst().orElse("");
    // The message of a file that is missing is only its path.
    return line.contains(" ") ? line : (root.getClass().getSimpleName() + " " + line).strip();
  }
}
