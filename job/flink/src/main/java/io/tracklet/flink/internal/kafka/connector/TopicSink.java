package io.tracklet.flink.internal.kafka.connector;

import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.kafka.LostCommits;
import io.tracklet.flink.internal.kafka.OutputTopic;
import io.tracklet.flink.internal.kafka.Room;
import io.tracklet.flink.internal.kafka.Transactions;
import io.tracklet.flink.internal.metrics.TrackMetrics;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.connector.kafka.sink.internal.TransactionOwnership;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.SimpleCounter;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * An output topic, as a {@link KafkaSink} with {@link FencingWriter}s and {@link
 * WatchedCommitter}s. Its state is that sink's own.
 */
public final class TopicSink<T>
    implements TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {
  private static final long serialVersionUID = 1;

  private final KafkaSettings settings;
  private final OutputTopic<T> topic;
  private final Transactions transactions;

  /** For all but writing, which needs to know the topic's limits first. */
  private final KafkaSink<T> kafka;

  public TopicSink(KafkaSettings settings, OutputTopic<T> topic) {
    this.settings = settings;
    this.topic = topic;
    transactions = new Transactions(settings, topic.role());
    kafka = sink(Room.assumed(settings, topic.name()), new SimpleCounter());
  }

  @Override
  public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> createWriter(
      WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> restored) throws IOException {
    for (KafkaWriterState state : restored) {
      transactions.requireOwn(state.getTransactionalIdPrefix());
      if (state.getTransactionOwnership() == TransactionOwnership.EXPLICIT_BY_WRITER_STATE) {
        transactions.requirePooling();
      }
    }
    return restored.isEmpty() && !topic.isAskedForBy(settings)
        ? new DormantWriter<>(() -> writer(context, restored))
        : writer(context, restored);
  }

  private FencingWriter<T> writer(WriterInitContext context, Collection<KafkaWriterState> restored)
      throws IOException {
    Counter cuts = context.metricGroup().addGroup(TrackMetrics.GROUP).counter("cutRecords");
    // The class of the sink's writer is not public, but this interface is.
    TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable> sink =
        sink(Room.askedFor(settings, topic.name()), cuts);
    return new FencingWriter<>(
        sink.restoreWriter(context, restored),
        settings.poolsIds() ? restored : List.of(),
        settings.producerProperties());
  }

  /** At least once too, for the transactions that an earlier run left to be committed. */
  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    Properties properties = settings.producerProperties();
    properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
    properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
    KafkaCommitter committer =
        new KafkaCommitter(
            properties,
            // It only names the channel to the writer, which is unique in a process.
            settings.isExactlyOnce() ? transactions.prefix() : UUID.randomUUID().toString(),
            context.getTaskInfo().getIndexOfThisSubtask(),
            context.getTaskInfo().getAttemptNumber(),
            settings.poolsIds(),
            FlinkKafkaInternalProducer::new);
    return new WatchedCommitter(committer, transactions, LostCommits.of(context, topic.name()));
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

  private KafkaSink<T> sink(Room room, Counter cuts) {
    Properties properties = settings.producerProperties();
    room.adapt(properties);
    return KafkaSink.<T>builder()
        .setKafkaProducerConfig(properties)
        .setRecordSerializer(new FittedRecords<>(topic, room, cuts))
        .setDeliveryGuarantee(
            settings.isExactlyOnce()
                ? DeliveryGuarantee.EXACTLY_ONCE
                : DeliveryGuarantee.AT_LEAST_ONCE)
        .setTransactionalIdPrefix(transactions.prefix())
        .setTransactionNamingStrategy(settings.transactionNaming)
        .build();
  }
}
