package io.tracklet.flink.internal.kafka;

import io.tracklet.formats.internal.config.Settings;
import io.tracklet.formats.internal.records.TopicFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;

/** The settings of the Kafka source and sinks. {@link KafkaSettings} reads and checks them. */
public final class KafkaOptions {
  /** What a reader with read_committed can count on. */
  enum Delivery {
    EXACTLY_ONCE,
    AT_LEAST_ONCE;

    @Override
    public String toString() {
      return name().replace('_', '-').toLowerCase(Locale.ROOT);
    }
  }

  /** Where a job starts that has no checkpoint or savepoint to go on from. */
  public enum StartFrom {
    /** The group's committed offsets, and the earliest record where it has none. */
    COMMITTED,
    EARLIEST,
    LATEST
  }

  public static final ConfigOption<String> BOOTSTRAP_SERVERS =
      ConfigOptions.key("tracklet.kafka.bootstrap-servers")
          .stringType()
          .noDefaultValue()
          .withDescription("The brokers to reach first, as host:port, with commas between them.");

  public static final ConfigOption<String> GROUP_ID =
      ConfigOptions.key("tracklet.kafka.group-id")
          .stringType()
          .defaultValue("tracklet")
          .withDescription("The consumer group under which offsets are committed.");

  static final ConfigOption<Delivery> DELIVERY =
      ConfigOptions.key("tracklet.kafka.delivery")
          .enumType(Delivery.class)
          .defaultValue(Delivery.EXACTLY_ONCE)
          .withDescription(
              "With exactly-once, output shows at each checkpoint. With at-least-once, it shows at"
                  + " once and may repeat after a failure.");

  public static final ConfigOption<StartFrom> START_FROM =
      ConfigOptions.key("tracklet.kafka.start-from")
          .enumType(StartFrom.class)
          .defaultValue(StartFrom.COMMITTED)
          .withDescription("Where to start reading without a checkpoint or savepoint.");

  public static final ConfigOption<String> TRANSACTION_PREFIX =
      ConfigOptions.key("tracklet.kafka.transaction-prefix")
          .stringType()
          .noDefaultValue()
          .withDescription(
              "The start of every transactional id; the group id by default. Jobs that share a"
                  + " Kafka cluster must differ in it.");

  static final ConfigOption<String> TAKE_OVER =
      ConfigOptions.key("tracklet.kafka.take-over")
          .stringType()
          .noDefaultValue()
          .withDescription(
              "The transaction prefix of a job that has stopped for good, and whose state this one"
                  + " may restore under its own prefix.");

  static final ConfigOption<TransactionNamingStrategy> TRANSACTION_NAMING =
      ConfigOptions.key("tracklet.kafka.transaction-naming")
          .enumType(TransactionNamingStrategy.class)
          .defaultValue(TransactionNamingStrategy.POOLING)
          .withDescription(
              "Pooling reuses a few transactional ids, and needs Kafka 3.0 and the right to read the"
                  + " output topics. Incrementing takes a new id at every checkpoint.");

  static final ConfigOption<MemorySize> MESSAGE_SIZE =
      ConfigOptions.key("tracklet.kafka.message-size")
          .memoryType()
          .defaultValue(MemorySize.ofMebiBytes(1))
          .withDescription(
              "The output topics' max.message.bytes, where the job may not read it from Kafka. A"
                  + " record that is larger even when compressed is cut.");

  /** Its entries may also be given one by one, as tracklet.kafka.properties.NAME. */
  public static final ConfigOption<Map<String, String>> PROPERTIES =
      ConfigOptions.key("tracklet.kafka.properties")
          .mapType()
          .defaultValue(Map.of())
          .withDescription("Properties that are passed to the Kafka consumer and producers.");

  public static final ConfigOption<String> DETECTIONS_TOPIC = Settings.DETECTIONS_TOPIC;
  public static final ConfigOption<String> TRACKS_TOPIC = topic("tracks", "tracks");
  public static final ConfigOption<String> EVENTS_TOPIC = topic("events", "track-events");
  public static final ConfigOption<String> DEAD_LETTERS_TOPIC =
      topic("dead-letters", "dead-letters");

  public static final ConfigOption<String> IDENTITIES_TOPIC = topic("identities", "identities");
  public static final ConfigOption<String> PLACE_EVENTS_TOPIC =
      topic("place-events", "place-events");
  public static final ConfigOption<String> COUNTS_TOPIC = topic("counts", "counts");

  static final ConfigOption<TopicFormat> OUTPUT_FORMAT =
      ConfigOptions.key("tracklet.output.format")
          .enumType(TopicFormat.class)
          .defaultValue(TopicFormat.AVRO)
          .withDescription("The format of all that the job writes to Kafka.");

  public static final List<ConfigOption<?>> ALL =
      List.of(
          BOOTSTRAP_SERVERS,
          GROUP_ID,
          DELIVERY,
          START_FROM,
          TRANSACTION_PREFIX,
          TAKE_OVER,
          TRANSACTION_NAMING,
          MESSAGE_SIZE,
          StartupCheck.ENABLED,
          PROPERTIES,
          DETECTIONS_TOPIC,
          TRACKS_TOPIC,
          EVENTS_TOPIC,
          DEAD_LETTERS_TOPIC,
          IDENTITIES_TOPIC,
          PLACE_EVENTS_TOPIC,
          COUNTS_TOPIC,
          OUTPUT_FORMAT);

  private KafkaOptions() {}

  /** The checked properties that the user gave for every Kafka client. */
  public static Map<String, String> clientProperties(ReadableConfig config) {
    return ClientProperties.from(config);
  }

  private static ConfigOption<String> topic(String contents, String name) {
    return ConfigOptions.key("tracklet.topics." + contents)
        .stringType()
        .defaultValue(name)
        .withDescription("The topic of the " + contents.replace('-', ' ') + ".");
  }
}
