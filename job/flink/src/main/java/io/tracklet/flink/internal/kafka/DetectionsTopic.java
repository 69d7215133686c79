package io.tracklet.flink.internal.kafka;

import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads the detections topic. A record's own fields count, and Kafka's key and time stand in for
 * them.
 */
public final class DetectionsTopic implements KafkaRecordDeserializationSchema<Reading> {
  private static final long serialVersionUID = 1;

  private final FrameDecoder decoder;

  public DetectionsTopic(FrameDecoder decoder) {
    this.decoder = decoder;
  }

  public KafkaSource<Reading> source(KafkaSettings settings) {
    return KafkaSource.<Reading>builder()
        .setProperties(settings.consumerProperties())
        .setGroupId(settings.groupId)
        .setTopics(settings.detectionsTopic)
        .setStartingOffsets(start(settings.startFrom))
        .setDeserializer(this)
        .build();
  }

  @SuppressWarnings("deprecation") // The connector takes only the enum that Kafka has deprecated.
  private static OffsetsInitializer start(KafkaOptions.StartFrom startFrom) {
    return switch (startFrom) {
      case COMMITTED -> OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST);
      case EARLIEST -> OffsetsInitializer.earliest();
      case LATEST -> OffsetsInitializer.latest();
    };
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Reading> out) {
    if (record instanceof Seek seek) {
      DeadLetter notice = seek.notice();
      if (notice != null) {
        LoggerFactory.getLogger(DetectionsTopic.class).error("Input is lost: {}", notice.message());
        out.collect(notice);
      }
    } else {
      read(record, decoder, out::collect);
    }
  }

  /** Decodes a record as the job does. */
  public static void read(
      ConsumerRecord<byte[], byte[]> record, FrameDecoder decoder, Consumer<Reading> out) {
    String place = Position.describe(record.topic(), record.partition(), record.offset());
    decoder.decode(record.value(), schemaHeader(record), place, new Message(record), out);
  }

  private record Message(ConsumerRecord<byte[], byte[]> record) implements Envelope {
    @Override
    public @Nullable String camera() {
      return record.key() == null ? null : FrameDraft.text(ByteBuffer.wrap(record.key()));
    }

    @Override
    public Long number(String camera) {
      return Unnumbered.of(record.offset());
    }

    @Override
    public @Nullable Long timestamp(String camera, long number, @Nullable Double fps) {
      return record.timestamp() < 0 ? null : Long.valueOf(record.timestamp());
    }

    @Override
    public Map<String, String> notes() {
      return record.key() == null
          ? Map.of(Notes.NO_KEY, "")
          : Map.of(Notes.PARTITION, Integer.toString(record.partition()));
    }
  }

  /** The header in which a Confluent client named the value's schema, if it did. */
  public static byte @Nullable [] schemaHeader(ConsumerRecord<?, ?> record) {
    Header header = record.headers().lastHeader(Framing.HEADER);
    return header == null ? null : header.value();
  }

  @Override
  public TypeInformation<Reading> getProducedType() {
    return Types.READING;
  }
}
