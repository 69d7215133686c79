package io.tracklet.flink.internal.kafka.connector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.flink.internal.kafka.OutputTopic;
import io.tracklet.flink.internal.kafka.Room;
import io.tracklet.formats.internal.records.avro.Framing;
import java.util.List;
import java.util.Optional;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.metrics.Counter;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Makes one topic's Kafka records, and cuts those that there is no room for. */
public final class FittedRecords<T>
    implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
  private static final long serialVersionUID = 1;

  public static final String SCHEMA_HEADER = "tracklet-schema";
  private static final String CUT_HEADER = "tracklet-cut";

  private final OutputTopic<T> topic;
  private final Room room;
  private final byte[] fingerprint;

  /** A writer makes its own instance, so no copy is ever asked for a record. */
  private final transient Counter cuts;

  public FittedRecords(OutputTopic<T> topic, Room room, Counter cuts) {
    this.topic = topic;
    this.room = room;
    this.cuts = cuts;
    fingerprint = Framing.fingerprint(topic.schema());
  }

  /**
   * Leaves the record's time to the producer's clock. The input's time may be a camera's: a broker
   * refuses one that lies ahead, and soon deletes one that lies far back.
   *
   * @return null if not even the shortest record fits
   */
  @Override
  public @Nullable ProducerRecord<byte[], byte[]> serialize(
      T whole, KafkaSinkContext context, @Nullable Long inputTime) {
    byte[] key = topic.key().of(whole).getBytes(UTF_8);
    boolean cut = false;
    for (T value = whole; value != null; cut = true) {
      byte[] bytes = topic.encoder().encode(value);
      double share = room.shareOf(key, bytes);
      if (share >= 1) {
        return record(key, bytes, cut);
      } else if (!cut) {
        report(whole, bytes.length);
      }
      value = topic.cut().to(value, share);
    }
    return null;
  }

  private ProducerRecord<byte[], byte[]> record(byte[] key, byte[] value, boolean cut) {
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic.name(), key, value);
    record.headers().add(SCHEMA_HEADER, fingerprint);
    if (cut) {
      record.headers().add(CUT_HEADER, "true".getBytes(UTF_8));
    }
    return record;
  }

  private void report(T value, int bytes) {
    cuts.inc();
    if (Long.bitCount(cuts.getCount()) == 1) {
      LoggerFactory.getLogger(FittedRecords.class)
          .warn(
              "A record of {} takes {} bytes, too many for the topic {}, so it is cut ({} so far)",
              topic.key().of(value),
              bytes,
              topic.name(),
              cuts.getCount());
    }
  }

  /** Pooled transactions are found again by their topic. */
  @Override
  public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
    return Optional.of(
        new DefaultKafkaDatasetFacet(
            DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic.name()))));
  }
}
