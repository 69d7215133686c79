package io.tracklet.flink.internal.kafka;

import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.codec.FrameDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.Properties;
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
 * A {@link KafkaSource} whose watermark T says "all that Kafka held at wall-clock time T has been
 * read". Only the search for idle and silent cameras waits for it. No camera's clock has a part in
 * it, and an empty partition does not hold it back. Its state is the Kafka source's own.
 */
public final class CatchUpSource
    implements Source<Reading, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  private final KafkaSource<Reading> kafka;
  private final Properties consumerProperties;
  private final Duration idleTimeout;
  private final Duration shortestWait;

  public CatchUpSource(
      KafkaSettings settings, FrameDecoder decoder, Duration idleTimeout, Duration shortestWait) {
    this.kafka = DetectionsTopic.source(settings, decoder);
    this.consumerProperties = PartitionProbe.properties(settings);
    this.idleTimeout = idleTimeout;
    this.shortestWait = shortestWait;
  }

  @Override
  public SourceReader<Reading, KafkaPartitionSplit> createReader(SourceReaderContext context)
      throws Exception {
    return new CatchUpReader(
        kafka.createReader(context),
        new CatchUpClock(consumerProperties, idleTimeout, shortestWait));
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

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return kafka.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return kafka.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }
}
