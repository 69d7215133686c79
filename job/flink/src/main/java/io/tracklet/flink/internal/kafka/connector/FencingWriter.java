package io.tracklet.flink.internal.kafka.connector;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.connector.kafka.sink.internal.TransactionalIdFactory;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.LoggerFactory;

/**
 * Kafka's writer, with a mend for FLINK-40626 and one for its {@link #close}.
 *
 * <p>A restored writer spares the transactional ids that its checkpoint lists as waiting for their
 * commit. But the failed run may have committed one and opened a new transaction under it. At a
 * lower parallelism nobody takes that id again, and consumers wait until the transaction expires.
 * So this writer fences those ids, which aborts whatever is open under them.
 */
final class FencingWriter<T>
    implements PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> {
  private final PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> writer;
  private final Properties clientProperties;
  private Set<String> spared;

  FencingWriter(
      PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> writer,
      Collection<KafkaWriterState> restored,
      Properties clientProperties) {
    this.writer = writer;
    this.clientProperties = clientProperties;
    Set<Integer> owned =
        restored.stream().map(KafkaWriterState::getOwnedSubtaskId).collect(toSet());
    spared =
        restored.stream()
            .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
            .map(CheckpointTransaction::getTransactionalId)
            // After two rescalings, the state may list an id that another writer now uses.
            .filter(id -> owned.contains(TransactionalIdFactory.extractSubtaskId(id)))
            .collect(toSet());
  }

  /**
   * The first checkpoint is the time to fence: it starts only when every committer has committed
   * what it restored, and the writer reuses none of these ids before it.
   */
  @Override
  public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
    if (!spared.isEmpty()) {
      fence();
      spared = Set.of();
    }
    return writer.prepareCommit();
  }

  private void fence() throws IOException, InterruptedException {
    Admin admin = Admin.create(clientProperties);
    try {
      admin.fenceProducers(spared).all().get();
    } catch (ExecutionException e) {
      throw new IOException("The transactions " + spared + " could not be closed", e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  @Override
  public void write(T element, Context context) throws IOException, InterruptedException {
    writer.write(element, context);
  }

  @Override
  public void writeWatermark(Watermark watermark) throws IOException, InterruptedException {
    writer.writeWatermark(watermark);
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    writer.flush(endOfInput);
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpointId) throws IOException {
    return writer.snapshotState(checkpointId);
  }

  /**
   * Kafka's writer throws the failure of a send here, and Flink ends the whole task manager if a
   * failed task throws as it closes. Nothing is lost by keeping quiet: whatever a checkpoint covers
   * was flushed before it, and so is everything at the end of the input.
   */
  @Override
  public void close() {
    try {
      writer.close();
    } catch (Exception e) {
      LoggerFactory.getLogger(FencingWriter.class).warn("A Kafka writer closed with a failure", e);
    }
    closeAdminClient();
  }

  /**
   * The connector never closes its own, so each restart would leave a thread that calls the
   * brokers.
   */
  private void closeAdminClient() {
    try {
      var field = writer.getClass().getDeclaredField("adminClient");
      field.setAccessible(true);
      if (field.get(writer) instanceof Admin admin) {
        admin.close(Duration.ZERO);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(FencingWriter.class).warn("A Kafka client could not be closed", e);
    }
  }
}
