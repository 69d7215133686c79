package io.tracklet.flink.internal.kafka.connector;

import io.tracklet.flink.internal.kafka.InputTopic;
import io.tracklet.flink.internal.kafka.KafkaSettings;
import io.tracklet.flink.internal.kafka.Position;
import io.tracklet.flink.internal.kafka.Seek;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsAddition;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;

/**
 * Fetches with a consumer that never moves by itself, as Kafka's does in silence from an offset
 * that is gone. Every move is made here, and is a {@link Seek} among the records.
 */
final class GapFinder extends KafkaPartitionSplitReader {
  private final KafkaSettings settings;

  /** By split id: the position after what has been handed on. */
  private final Map<String, Position> next = new HashMap<>();

  private final List<Seek> seeks = new ArrayList<>();
  private boolean compacted;

  GapFinder(KafkaSettings settings, SourceReaderContext context, KafkaSourceReaderMetrics metrics) {
    super(settings.readerProperties(), context, metrics);
    this.settings = settings;
  }

  @Override
  public void handleSplitsChanges(SplitsChange<KafkaPartitionSplit> added) {
    goOnFrom(added.splits().stream().map(MarkedSplit::positionOf).toList());
  }

  @Override
  public RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetch() throws IOException {
    var batch = new RecordsBySplits.Builder<ConsumerRecord<byte[], byte[]>>();
    if (seeks.isEmpty()) {
      try {
        handOn(super.fetch(), batch);
      } catch (OffsetOutOfRangeException gone) {
        // In every partition, since the failure may have cost records that were polled already.
        goOnFrom(next.values().stream().map(position -> before(gone, position)).toList());
      }
    }
    seeks.forEach(seek -> batch.add(idOf(seek), seek));
    seeks.clear();
    return batch.build();
  }

  private void handOn(
      RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetched,
      RecordsBySplits.Builder<ConsumerRecord<byte[], byte[]>> batch) {
    for (String split; (split = fetched.nextSplit()) != null; ) {
      Position position = Objects.requireNonNull(next.get(split));
      long expected = position.offset();
      for (ConsumerRecord<byte[], byte[]> record;
          (record = fetched.nextRecordFromSplit()) != null; ) {
        // One offset may be the marker of a transaction.
        if (compacted && record.offset() > expected + 1) {
          batch.add(split, Seek.overCompacted(position.at(expected), record.offset()));
        }
        batch.add(split, record);
        expected = record.offset() + 1;
      }
      next.put(split, position.at(expected));
    }
  }

  private void goOnFrom(List<Position> positions) {
    InputTopic topic = InputTopic.lookAt(positions, settings);
    compacted = topic.isCompacted();
    List<KafkaPartitionSplit> splits = new ArrayList<>();
    for (Position position : positions) {
      Seek seek = topic.goOnFrom(position);
      seeks.add(seek);
      next.put(idOf(seek), seek.to());
      splits.add(new MarkedSplit(seek.to()));
    }
    super.handleSplitsChanges(new SplitsAddition<>(splits));
  }

  /** A new leader may have other records from some offset on, which are then read too. */
  private static Position before(OffsetOutOfRangeException failure, Position position) {
    var fork =
        failure instanceof LogTruncationException cut
            ? cut.divergentOffsets().get(position.partition())
            : null;
    return fork == null ? position : position.at(Math.min(position.offset(), fork.offset()));
  }

  private static String idOf(Seek seek) {
    return KafkaPartitionSplit.toSplitId(seek.to().partition());
  }
}
