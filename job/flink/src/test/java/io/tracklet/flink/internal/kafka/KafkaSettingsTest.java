package io.tracklet.flink.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaSettingsTest {
  /** Settings with one key under "tracklet." changed. Nothing connects to the address. */
  static KafkaSettings with(String key, String value) {
    Configuration config =
        new Configuration().set(KafkaOptions.BOOTSTRAP_SERVERS, "127.0.0.1:9092");
    config.setString("tracklet." + key, value);
    return new KafkaSettings(config);
  }

  @Test
  void propertiesReachBothClientsAndOverrideTheDefaults() {
    KafkaSettings settings = with("kafka.properties.compression.type", "zstd");

    assertThat(settings.producerProperties()).containsEntry("compression.type", "zstd");
    assertThat(settings.consumerProperties())
        .containsEntry("compression.type", "zstd")
        .containsEntry("isolation.level", "read_committed");
  }

  @Test
  void singlePropertiesAddToAWholeMapOfThem() {
    Configuration config = new Configuration();
    config.setString("tracklet.kafka.properties", "{linger.ms: 1, client.id: 'a: b'}");
    config.setString("tracklet.kafka.properties.linger.ms", "2");
    config.setString("tracklet.kafka.properties.client.rack", "c: *d");

    assertThat(KafkaOptions.clientProperties(config))
        .isEqualTo(Map.of("linger.ms", "2", "client.id", "a: b", "client.rack", "c: *d"));
  }

  @Test
  void transactionsAreNamedAfterTheGroupUnlessToldOtherwise() {
    assertThat(with("kafka.group-id", "north").transactionPrefix).isEqualTo("north");
    assertThat(with("kafka.transaction-prefix", "t").transactionPrefix).isEqualTo("t");
  }

  @Test
  void checkpointsMustComeBeforeTransactionsExpire() {
    Duration hour = Duration.ofHours(1);
    with("kafka.delivery", "at-least-once").requireCommitsEvery("interval", hour);

    assertThatThrownBy(
            () -> with("kafka.delivery", "exactly-once").requireCommitsEvery("interval", hour))
        .hasMessageContaining("must be under tracklet.kafka.properties.transaction.timeout.ms");
  }

  @Test
  void theBrokersMustBeNamed() {
    assertThatThrownBy(() -> new KafkaSettings(new Configuration()))
        .hasMessageStartingWith(
            "tracklet.kafka.bootstrap-servers is not set; it must be host:port");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kafka.bootstrap-servers   | 127.0.0.1    | it must be host:port
          kafka.delivery            | once         | it must be one of exactly-once, at-least-once
          kafka.start-from          | now          | it must be one of committed, earliest, latest
          kafka.group-id            | ''           | is empty
          kafka.message-size        | 10 b         | at least 1 kb
          topics.tracks             | my tracks    | letters, digits
          topics.dead-letters       | detections   | it must differ from tracklet.topics.detections
          kafka.properties.group.id | g            | set tracklet.kafka.group-id instead
          kafka.properties.acks     | some         | Invalid value some
          kafka.properties.max.poll.records | many | Invalid value many
          """)
  void aBadValueStopsTheStart(String key, String value, String message) {
    assertThatThrownBy(() -> with(key, value))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageStartingWith("tracklet." + key)
        .hasMessageContaining(message);
  }

  @Test
  void propertiesThatAreNoMapAreNotQuoted() {
    assertThatThrownBy(() -> with("kafka.properties", "ssl.key.password=hunter2"))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
