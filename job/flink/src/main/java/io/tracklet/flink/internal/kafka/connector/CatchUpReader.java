package io.tracklet.flink.internal.kafka;

import static java.util.stream.Collectors.toMap;

import io.tracklet.core.model.Reading;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/**
 * Tells the {@link CatchUpClock} how far Kafka's reader has come, and emits its time as a
 * watermark.
 */
final class CatchUpReader implements SourceReader<Reading, KafkaPartitionSplit> {
  private final SourceReader<Reading, KafkaPartitionSplit> reader;
  private final CatchUpClock clock;
  private long emitted = Long.MIN_VALUE;

  /** Completes when there are records or a new watermark. */
  private volatile CompletableFuture<Void> available = new CompletableFuture<>();

  private @Nullable CompletableFuture<Void> awaitedRecords;

  CatchUpReader(SourceReader<Reading, KafkaPartitionSplit> reader, CatchUpClock clock) {
    this.reader = reader;
    this.clock = clock;
  }

  @Override
  public void start() {
    reader.start();
    clock.watch(this::wakeUp);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Reading> output) throws Exception {
    if (clock.readUpTo() > emitted) {
      emitted = clock.readUpTo();
      output.emitWatermark(new Watermark(emitted));
    }
    return reader.pollNext(output);
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    if (available.isDone()) {
      available = new CompletableFuture<>();
    }
    CompletableFuture<Void> records = reader.isAvailable();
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
    List<KafkaPartitionSplit> splits = reader.snapshotState(checkpointId);
    clock.readerIsAt(
        splits.stream()
            .collect(
                toMap(
                    KafkaPartitionSplit::getTopicPartition,
                    KafkaPartitionSplit::getStartingOffset)));
    return splits;
  }

  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    reader.addSplits(splits);
  }

  @Override
  public void notifyNoMoreSplits() {
    reader.notifyNoMoreSplits();
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    reader.handleSourceEvents(event);
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    reader.notifyCheckpointComplete(checkpointId);
  }

  @Override
  public void notifyCheckpointAborted(long checkpointId) throws Exception {
    reader.notifyCheckpointAborted(checkpointId);
  }

  @Override
  public void close() throws Exception {
    try (reader) {
      clock.close();
    }
  }
}
