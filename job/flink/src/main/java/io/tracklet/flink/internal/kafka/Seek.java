package io.tracklet.flink.internal.kafka;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A reader's move to a place, with a notice if input is gone. It travels among the records, as if
 * it were the one before that place. So a checkpoint has both the move and the notice, or neither.
 */
public final class Leap extends ConsumerRecord<byte[], byte[]> {
  private final Place to;
  private final @Nullable DeadLetter notice;

  private Leap(Place to, @Nullable DeadLetter notice) {
    super(to.partition().topic(), to.partition().partition(), to.offset() - 1, null, null);
    this.to = to;
    this.notice = notice;
  }

  static Leap quiet(Place to) {
    return new Leap(to, null);
  }

  static Leap losing(Place from, Place to, String finding, String cure) {
    String message =
        "partition %d of %s %s, so the job goes on at offset %d; %s"
            .formatted(
                to.partition().partition(), to.partition().topic(), finding, to.offset(), cure);
    Origin origin = new Origin(from.toString(), null);
    return new Leap(to, new DeadLetter(DeadLetter.Reason.RECORDS_LOST, message, null, origin));
  }

  /** Over offsets whose records Kafka has removed. */
  static Leap over(Place from, long next, String cure) {
    String finding = "no longer has the offsets %d to %d".formatted(from.offset(), next - 1);
    return losing(from, from.at(next), finding, cure);
  }

  public static Leap overCompacted(Place from, long next) {
    return over(
        from, next, "set the topic's cleanup.policy to delete, since compaction drops frames");
  }

  public Place to() {
    return to;
  }

  @Nullable DeadLetter notice() {
    return notice;
  }
}
