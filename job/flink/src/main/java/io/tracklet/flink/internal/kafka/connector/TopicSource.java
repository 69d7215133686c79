package io.tracklet.flink.internal.kafka.connector;

import static java.util.stream.Collectors.toSet;

import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.kafka.CatchUpClock;
import io.tracklet.flink.internal.kafka.DetectionsTopic;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.formats.internal.records.FrameDecoder;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * The detections topic, as a {@link KafkaSource} with readers of our own. They report what Kafka no
 * longer has, and their watermark T says "all that Kafka held at wall-clock time T has been read".
 * Only the search for idle and silent cameras waits for it. No camera's clock has a part in it, and
 * an empty partition does not hold it back.
 */
public final class TopicSource
    implements Source<Reading, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  private final KafkaSettings settings;
  private final DetectionsTopic records;
  private final KafkaSource<Reading> kafka;
  private final Duration idleTimeout;
  private final Duration shortestWait;

  public TopicSource(
      KafkaSettings settings, FrameDecoder decoder, Duration idleTimeout, Duration shortestWait) {
    this.settings = settings;
    this.idleTimeout = idleTimeout;
    this.shortestWait = shortestWait;
    records = new DetectionsTopic(decoder);
    kafka = records.source(settings);
  }

  @Override
  public SourceReader<Reading, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    return CatchUpReader.of(
        settings, records, new CatchUpClock(settings, idleTimeout, shortestWait), context);
  }

  @Override
  public Boundedness getBoundedness() {
    return kafka.getBoundedness();
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return kafka.createEnumerator(context);
  }

  /** A savepoint may be of another topic. Kafka's enumerator would go on reading that one too. */
  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return kafka.restoreEnumerator(
        context,
        new KafkaSourceEnumState(
            state.splits().stream()
                .filter(known -> known.split().getTopic().equals(settings.detectionsTopic))
                .collect(toSet()),
            state.initialDiscoveryFinished()));
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return new MarkedSplit.Serializer(kafka.getSplitSerializer());
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }
}
