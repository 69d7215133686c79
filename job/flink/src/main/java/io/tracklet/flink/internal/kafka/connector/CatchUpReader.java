package io.tracklet.flink.internal.kafka.connector;

import static java.util.stream.Collectors.toMap;

import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.kafka.CatchUpClock;
import io.tracklet.flink.internal.kafka.DetectionsTopic;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.kafka.Seek;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.connector.base.source.reader.RecordEmitter;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaRecordEmitter;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Kafka's reader, fed by a {@link GapFinder}. It tells the {@link CatchUpClock} how far it has
 * come, and emits that clock's time as a watermark.
 */
final class CatchUpReader extends KafkaSourceReader<Reading> {
  private final String topic;
  private final CatchUpClock clock;
  private long emitted = Long.MIN_VALUE;

  /** Completes when there are records or a new watermark. */
  private volatile CompletableFuture<Void> available = new CompletableFuture<>();

  private @Nullable CompletableFuture<Void> awaitedRecords;

  private CatchUpReader(
      KafkaSettings settings,
      DetectionsTopic records,
      CatchUpClock clock,
      SourceReaderContext context,
      KafkaSourceReaderMetrics metrics,
      FutureCompletingBlockingQueue<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>> queue) {
    super(
        queue,
        new KafkaSourceFetcherManager(
            queue, () -> new GapFinder(settings, context, metrics), finished -> {}),
        emitter(records),
        ConfigurationUtils.createConfiguration(settings.readerProperties()),
        context,
        metrics);
    topic = settings.detectionsTopic;
    this.clock = clock;
  }

  static CatchUpReader of(
      KafkaSettings settings,
      DetectionsTopic records,
      CatchUpClock clock,
      SourceReaderContext context) {
    // A partition is added again at each seek, and its gauges must stay the ones that move.
    KafkaSourceReaderMetrics metrics =
        new KafkaSourceReaderMetrics(context.metricGroup()) {
          private final Set<TopicPartition> known = new HashSet<>();

          @Override
          public void registerTopicPartition(TopicPartition partition) {
            if (known.add(partition)) {
              super.registerTopicPartition(partition);
            }
          }
        };
    return new CatchUpReader(
        settings, records, clock, context, metrics, new FutureCompletingBlockingQueue<>());
  }

  private static RecordEmitter<ConsumerRecord<byte[], byte[]>, Reading, KafkaPartitionSplitState>
      emitter(DetectionsTopic records) {
    KafkaRecordEmitter<Reading> kafka = new KafkaRecordEmitter<>(records);
    return (record, output, state) -> {
      kafka.emitRecord(record, output, state);
      if (record instanceof Seek seek) {
        ((MarkedSplit.State) state).latestSeek = seek.to();
      }
    };
  }

  @Override
  protected KafkaPartitionSplitState initializedState(KafkaPartitionSplit split) {
    return new MarkedSplit.State(split);
  }

  /** A savepoint may be of another topic. */
  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    List<KafkaPartitionSplit> own =
        splits.stream().filter(split -> split.getTopic().equals(topic)).toList();
    if (!own.isEmpty()) {
      super.addSplits(own);
    }
  }

  @Override
  public void start() {
    super.start();
    clock.watch(this::wakeUp);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Reading> output) throws Exception {
    if (clock.readUpTo() > emitted) {
      emitted = clock.readUpTo();
      output.emitWatermark(new Watermark(emitted));
    }
    return super.pollNext(output);
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    if (available.isDone()) {
      available = new CompletableFuture<>();
    }
    CompletableFuture<Void> records = super.isAvailable();
    // One callback for each future: on a quiet topic, the same one stays open for good.
    if (records != awaitedRecords) {
      awaitedRecords = records;
      var unused = records.whenComplete((nothing, failure) -> wakeUp());
    }
    if (records.isDone() || clock.readUpTo() > emitted) {
      wakeUp();
    }
    return available;
  }

  private void wakeUp() {
    available.complete(null);
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
    List<KafkaPartitionSplit> splits = super.snapshotState(checkpointId);
    clock.readerIsAt(
        splits.stream()
            .collect(
                toMap(
                    KafkaPartitionSplit::getTopicPartition,
                    KafkaPartitionSplit::getStartingOffset)));
    return splits;
  }

  @Override
  public void close() throws Exception {
    try (clock) {
      super.close();
    }
  }
}
