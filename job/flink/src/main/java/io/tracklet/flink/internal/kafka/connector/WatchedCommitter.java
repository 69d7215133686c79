package io.tracklet.flink.internal.kafka;

import java.io.IOException;
import java.util.Collection;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.flink.connector.kafka.sink.internal.TransactionFinished;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.slf4j.LoggerFactory;

/**
 * Kafka's committer, but for one failure. A restore commits its last transactions again, and a
 * broker forgets their ids after a week. No retry can mend that, so it must not fail the job.
 */
record ForgivingCommitter(KafkaCommitter kafka) implements Committer<KafkaCommittable> {
  @Override
  public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
      throws IOException, InterruptedException {
    kafka.commit(
        requests.stream()
            .<CommitRequest<KafkaCommittable>>map(r -> new Request(r, kafka))
            .toList());
  }

  @Override
  public void close() throws IOException {
    kafka.close();
  }

  private record Request(CommitRequest<KafkaCommittable> request, KafkaCommitter kafka)
      implements CommitRequest<KafkaCommittable> {
    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      boolean restored = getCommittable().getProducer().isEmpty();
      if (restored
          && ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class).isPresent()) {
        String id = getCommittable().getTransactionalId();
        LoggerFactory.getLogger(ForgivingCommitter.class)
            .warn(
                "Kafka has forgotten the transaction {}. Nothing is lost if the job stopped with a savepoint.",
                id);
        kafka.getBackchannel().send(TransactionFinished.erroneously(id));
        request.signalFailedWithKnownReason(failure);
      } else {
        request.signalFailedWithUnknownReason(failure);
      }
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
    public void signalFailedWithKnownReason(Throwable failure) {
      request.signalFailedWithKnownReason(failure);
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
