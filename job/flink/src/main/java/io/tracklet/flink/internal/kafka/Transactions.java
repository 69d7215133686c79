package io.tracklet.flink.internal.kafka;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * The transactions of one sink. A sink aborts the open ones whose ids start as its own, so no role
 * starts another.
 */
public record Transactions(KafkaSettings settings, String role) implements Serializable {
  private static final Set<TransactionState> ABORTED =
      EnumSet.of(
          TransactionState.PREPARE_EPOCH_FENCE,
          TransactionState.PREPARE_ABORT,
          TransactionState.COMPLETE_ABORT);

  public String prefix() {
    return settings.transactionPrefix + "-" + role;
  }

  /** Ends the job for good if restored state is another job's, whose output it would abort. */
  public void requireOwn(String storedPrefix) {
    String theirs = storedPrefix.substring(0, storedPrefix.length() - role.length() - 1);
    if (!theirs.equals(settings.transactionPrefix) && !theirs.equals(settings.takeOver)) {
      throw refusal(
          "The restored state is of a job with the transaction prefix %s, whose output this job (%s) would abort; start a copy without a savepoint, or, if that job has stopped for good, set %s=%s."
              .formatted(theirs, settings.transactionPrefix, KafkaOptions.TAKE_OVER.key(), theirs));
    }
  }

  /** The connector cannot go on from pooled ids with others, and would restart without end. */
  public void requirePooling() {
    if (settings.isExactlyOnce() && !settings.poolsIds()) {
      throw refusal(
          "The restored state has pooled transactions, so %s must stay pooling."
              .formatted(KafkaOptions.TRANSACTION_NAMING.key()));
    }
  }

  /**
   * Whether Kafka shows that a transaction was aborted. It keeps only an id's latest, and an expiry
   * raises the epoch by one. So does the reuse of a committed id before Kafka 4, hence the age.
   */
  public boolean wasAborted(String id, long producerId, int epoch) {
    Admin admin = Admin.create(settings.producerProperties());
    try {
      TransactionDescription latest = admin.describeTransactions(List.of(id)).description(id).get();
      long age = System.currentTimeMillis() - latest.transactionStartTimeMs().orElse(0);
      return ABORTED.contains(latest.state())
          && latest.producerId() == producerId
          && (latest.producerEpoch() == epoch
              || (latest.producerEpoch() == epoch + 1
                  && (!settings.poolsIds() || age >= latest.transactionTimeoutMs())));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RetriableException) {
        throw new KafkaException("Kafka does not tell what became of " + id, e.getCause());
      }
      // Such a broker is too old to be asked, and so to pool ids: it never refuses a second commit.
      return !settings.poolsIds();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } finally {
      Brokers.close(admin);
    }
  }

  private static SuppressRestartsException refusal(String sentence) {
    return new SuppressRestartsException(ServiceUnusable.refusal(sentence));
  }
}
