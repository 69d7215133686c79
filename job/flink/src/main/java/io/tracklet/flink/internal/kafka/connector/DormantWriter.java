package io.tracklet.flink.internal.kafka.connector;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.util.function.SupplierWithException;
import org.jspecify.annotations.Nullable;

/**
 * The writer of a topic that the settings do not ask for. It leaves Kafka alone unless a record
 * comes, as one does when the last place has been removed across a savepoint.
 */
final class DormantWriter<T>
    implements PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> {
  private final SupplierWithException<FencingWriter<T>, IOException> maker;
  private @Nullable FencingWriter<T> writer;

  DormantWriter(SupplierWithException<FencingWriter<T>, IOException> maker) {
    this.maker = maker;
  }

  @Override
  public void write(T element, Context context) throws IOException, InterruptedException {
    if (writer == null) {
      writer = maker.get();
    }
    writer.write(element, context);
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    if (writer != null) {
      writer.flush(endOfInput);
    }
  }

  @Override
  public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
    return writer == null ? List.of() : writer.prepareCommit();
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpointId) throws IOException {
    return writer == null ? List.of() : writer.snapshotState(checkpointId);
  }

  @Override
  public void close() {
    if (writer != null) {
      writer.close();
    }
  }
}
