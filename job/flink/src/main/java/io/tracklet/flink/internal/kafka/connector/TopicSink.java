package io.tracklet.flink.internal.kafka;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * A {@link KafkaSink} with {@link FencingWriter}s and {@link ForgivingCommitter}s. Its state is
 * that sink's own.
 */
final class FencingSink<T>
    implements TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  private static final long serialVersionUID = 1;

  private final KafkaSink<T> kafka;
  private final Properties clientProperties;
  private final boolean poolsIds;

  FencingSink(KafkaSink<T> kafka, Properties clientProperties, boolean poolsIds) {
    this.kafka = kafka;
    this.clientProperties = clientProperties;
    this.poolsIds = poolsIds;
  }

  @Override
  public FencingWriter<T> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public FencingWriter<T> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> restored) throws IOException {
    // The class of the sink's writer is not public, but this interface is.
    TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable> sink = kafka;
    return new FencingWriter<>(
        sink.restoreWriter(context, restored), poolsIds ? restored : List.of(), clientProperties);
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    Committer<KafkaCommittable> committer = kafka.createCommitter(context);
    return committer instanceof KafkaCommitter exact ? new ForgivingCommitter(exact) : committer;
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return kafka.getCommittableSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return kafka.getWriterStateSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
    kafka.addPostCommitTopology(committed);
  }
}
