package io.tracklet.flink.internal.kafka;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A reader's move to a position, with a notice if input is gone. It travels among the records, as
 * if it were the one before that position. So a checkpoint has both the move and the notice, or
 * neither.
 */
public final class Seek extends ConsumerRecord<byte[], byte[]> {
  private final Position to;
  private final @Nullable DeadLetter notice;

  private Seek(Position to, @Nullable DeadLetter notice) {
    super(to.partition().topic(), to.partition().partition(), to.offset() - 1, null, null);
    this.to = to;
    this.notice = notice;
  }

  static Seek quiet(Position to) {
    return new Seek(to, null);
  }

  static Seek losing(Position from, Position to, String finding, String cure) {
    String message =
        "partition %d of %s %s, so the job goes on at offset %d; %s"
            .formatted(
                to.partition().partition(), to.partition().topic(), finding, to.offset(), cure);
    Origin origin = new Origin(from.toString(), null);
    return new Seek(to, new DeadLetter(DeadLetter.Reason.RECORDS_LOST, message, null, origin));
  }

  /** Over offsets whose records Kafka has removed. */
  static Seek over(Position from, long next, String cure) {
    String finding = "no longer has the offsets %d to %d".formatted(from.offset(), next - 1);
    return losing(from, from.at(next), finding, cure);
  }

  public static Seek overCompacted(Position from, long next) {
    return over(
        from, next, "set the topic's cleanup.policy to delete, since compaction drops frames");
  }

  public Position to() {
    return to;
  }

  @Nullable DeadLetter notice() {
    return notice;
  }
}
