package io.tracklet.flink.internal.kafka;

import io.tracklet.flink.internal.kafka.KafkaOptions.Delivery;
import io.tracklet.flink.internal.kafka.KafkaOptions.StartFrom;
import io.tracklet.formats.internal.config.PlaceSettings;
import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.records.TopicEncoders;
import io.tracklet.formats.internal.records.TopicFormat;
import io.tracklet.formats.internal.registry.RegistryOptions;
import io.tracklet.formats.internal.registry.SchemaRegistry;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** The checked values of {@link KafkaOptions}. It is no record, lest it print a password. */
public final class KafkaSettings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern ADDRESS = Pattern.compile("[^\\s,]+:[0-9]{1,5}");
  private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[A-Za-z0-9._-]{1,249}");

  /** Kafka's own starve a reader of embeddings. With -1, the system sizes the socket. */
  public static final Map<String, String> FETCH_SIZES =
      Map.of(
          ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "4194304",
          ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1");

  private static final Map<String, String> CONSUMER_DEFAULTS =
      Map.of(
          ConsumerConfig.ISOLATION_LEVEL_CONFIG,
          "read_committed",
          "partition.discovery.interval.ms",
          "30000");

  private static final Map<String, String> PRODUCER_DEFAULTS =
      Map.of(
          // The connector asks for an hour, and a broker refuses more than 15 minutes.
          ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "840000",
          // At each checkpoint, a task waits this long if the broker has yet to close a
          // transaction.
          ProducerConfig.RETRY_BACKOFF_MS_CONFIG, "10",
          ProducerConfig.BATCH_SIZE_CONFIG, "262144",
          // The producer holds a record against its own limits before it compresses it, and the
          // broker after. So a crowded frame passes the first by size, the second by compression.
          ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4",
          ProducerConfig.MAX_REQUEST_SIZE_CONFIG, "33554432",
          ProducerConfig.BUFFER_MEMORY_CONFIG, "33554432");

  final String servers;
  private final Map<String, String> given;
  final String groupId;
  final String transactionPrefix;
  final @Nullable String takeOver;
  public final TransactionNamingStrategy transactionNaming;
  private final Delivery delivery;
  final StartFrom startFrom;
  final long messageSize;
  final TopicEncoders encoders;
  public final String detectionsTopic;
  final String tracksTopic;
  final String eventsTopic;
  final String deadLettersTopic;
  final String identitiesTopic;
  final String placeEventsTopic;
  final String countsTopic;
  final boolean hasSites;
  final boolean hasPlaces;

  /** Throws an {@link IllegalConfigurationException} about the first bad value. */
  public KafkaSettings(ReadableConfig config) {
    this(config, RegistryOptions.registry(config));
  }

  KafkaSettings(ReadableConfig config, @Nullable SchemaRegistry registry) {
    servers =
        Settings.checked(
            config,
            KafkaOptions.BOOTSTRAP_SERVERS,
            KafkaSettings::areAddresses,
            "host:port, or several of those with commas between them");
    given = KafkaOptions.clientProperties(config);
    groupId = name(config, KafkaOptions.GROUP_ID);
    transactionPrefix =
        config.getOptional(KafkaOptions.TRANSACTION_PREFIX).isPresent()
            ? name(config, KafkaOptions.TRANSACTION_PREFIX)
            : groupId;
    takeOver = config.get(KafkaOptions.TAKE_OVER);
    hasSites = Settings.hasSites(config);
    hasPlaces = PlaceSettings.areIn(config);
    transactionNaming = Settings.choice(config, KafkaOptions.TRANSACTION_NAMING);
    delivery = Settings.choice(config, KafkaOptions.DELIVERY);
    startFrom = Settings.choice(config, KafkaOptions.START_FROM);
    messageSize =
        Settings.checked(
                config,
                KafkaOptions.MESSAGE_SIZE,
                size -> size.getKibiBytes() >= 1,
                "a size of at least 1 kb")
            .getBytes();
    TopicFormat outputFormat = Settings.choice(config, KafkaOptions.OUTPUT_FORMAT);
    encoders = new TopicEncoders(outputFormat, registry);
    Map<String, String> taken = new LinkedHashMap<>();
    detectionsTopic = topic(config, KafkaOptions.DETECTIONS_TOPIC, taken);
    tracksTopic = topic(config, KafkaOptions.TRACKS_TOPIC, taken);
    eventsTopic = topic(config, KafkaOptions.EVENTS_TOPIC, taken);
    deadLettersTopic = topic(config, KafkaOptions.DEAD_LETTERS_TOPIC, taken);
    identitiesTopic =
        topic(config, KafkaOptions.IDENTITIES_TOPIC, hasSites ? taken : new HashMap<>());
    placeEventsTopic =
        topic(config, KafkaOptions.PLACE_EVENTS_TOPIC, hasPlaces ? taken : new HashMap<>());
    countsTopic = topic(config, KafkaOptions.COUNTS_TOPIC, hasPlaces ? taken : new HashMap<>());
  }

  /** Refuses checkpoints so rare that every transaction would expire before it is committed. */
  public void requireCommitsEvery(String key, Duration interval) {
    String timeout = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
    long limit = transactionTimeout();
    if (isExactlyOnce() && interval.toMillis() >= limit) {
      throw new IllegalConfigurationException(
          key
              + " is "
              + interval.toMillis()
              + " ms; it must be under "
              + KafkaOptions.PROPERTIES.key()
              + "."
              + timeout
              + ", which is "
              + limit);
    }
  }

  public boolean isExactlyOnce() {
    return delivery == Delivery.EXACTLY_ONCE;
  }

  public boolean poolsIds() {
    return isExactlyOnce() && transactionNaming == TransactionNamingStrategy.POOLING;
  }

  /** In milliseconds. */
  int transactionTimeout() {
    return Integer.parseInt(
        producerProperties().getProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG).strip());
  }

  Properties consumerProperties() {
    return properties(CONSUMER_DEFAULTS);
  }

  /** Of a consumer that neither moves nor commits by itself. */
  public Properties readerProperties() {
    Properties properties = consumerProperties();
    FETCH_SIZES.forEach(properties::putIfAbsent);
    String bytes = ByteArrayDeserializer.class.getName();
    properties.putIfAbsent(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, bytes);
    properties.putIfAbsent(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, bytes);
    properties.putIfAbsent("client.id.prefix", groupId);
    properties.setProperty(ConsumerConfig.GROUP_ID_CONFIG, groupId);
    properties.setProperty(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    return properties;
  }

  public Properties producerProperties() {
    Properties properties = properties(PRODUCER_DEFAULTS);
    if (isExactlyOnce()) {
      // Nothing shows before the checkpoint, which flushes, so fuller batches cost no time.
      properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "200");
    }
    return properties;
  }

  private Properties properties(Map<String, String> defaults) {
    Properties properties = new Properties();
    defaults.forEach(properties::setProperty);
    given.forEach(properties::setProperty);
    properties.setProperty(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
    return properties;
  }

  private static boolean areAddresses(String servers) {
    return Arrays.stream(servers.split(",", -1))
        .allMatch(server -> ADDRESS.matcher(server.strip()).matches());
  }

  private static String name(ReadableConfig config, ConfigOption<String> option) {
    return Settings.checked(
        config, option, name -> !name.isBlank() && name.length() <= 200, "1 to 200 characters");
  }

  /** A job that read its own dead letters would make more of them without end. */
  private static String topic(
      ReadableConfig config, ConfigOption<String> option, Map<String, String> taken) {
    String topic =
        Settings.checked(
            config,
            option,
            TOPIC.asMatchPredicate(),
            "1 to 249 letters, digits, dots, underscores and hyphens");
    String other = taken.put(topic, option.key());
    if (other != null) {
      throw new IllegalConfigurationException(
          option.key() + " is " + topic + "; it must differ from " + other);
    }
    return topic;
  }
}
