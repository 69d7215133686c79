package io.tracklet.flink.internal.kafka.connector;

import io.tracklet.flink.internal.kafka.LostCommits;
import io.tracklet.flink.internal.kafka.Transactions;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.connector.kafka.sink.internal.TransactionFinished;
import org.apache.flink.connector.kafka.sink.internal.TransactionalIdFactory;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.slf4j.LoggerFactory;

/** Kafka's committer, which only logs a commit that is refused. This one tells if it was a loss. */
record WatchedCommitter(KafkaCommitter kafka, Transactions transactions, LostCommits losses)
    implements Committer<KafkaCommittable> {

  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    // Flink restores a committer before its writer.
    for (CommitRequest<KafkaCommittable> request : requests) {
      transactions.requireOwn(
          TransactionalIdFactory.extractPrefix(request.getCommittable().getTransactionalId()));
    }
    List<CommitRequest<KafkaCommittable>> watched =
        requests.stream().<CommitRequest<KafkaCommittable>>map(r -> new Request(r, this)).toList();
    kafka.commit(watched);
  }

  @Override
  public void close() throws IOException {
    kafka.close();
  }

  private record Request(CommitRequest<KafkaCommittable> request, WatchedCommitter committer)
      implements CommitRequest<KafkaCommittable> {

    /** A restore commits its last transactions again, so there a refusal is most often no loss. */
    @Override
    public void signalFailedWithKnownReason(Throwable failure) {
      KafkaCommittable refused = getCommittable();
      String id = refused.getTransactionalId();
      if (!isRestored()
          || committer.transactions.wasAborted(id, refused.getProducerId(), refused.getEpoch())) {
        committer.losses.add(id);
        request.signalFailedWithKnownReason(failure);
      } else {
        request.signalAlreadyCommitted();
      }
    }

    /** A broker forgets an id after a week. No retry can mend that, so it must not fail the job. */
    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      if (isRestored()
          && ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class).isPresent()) {
        String id = getCommittable().getTransactionalId();
        LoggerFactory.getLogger(WatchedCommitter.class)
            .warn(
                "Kafka has forgotten the transaction {}. Nothing is lost if the job stopped with a savepoint.",
                id);
        committer.kafka.getBackchannel().send(TransactionFinished.erroneously(id));
        request.signalFailedWithKnownReason(failure);
      } else {
        request.signalFailedWithUnknownReason(failure);
      }
    }

    private boolean isRestored() {
      return getCommittable().getProducer().isEmpty();
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      request.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }
}
