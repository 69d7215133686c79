package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.site.View;
import io.tracklet.formats.internal.files.TimeKey;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * In a batch job, stamps views so that a site's sort keeps each camera's order, and lets no camera
 * run far ahead. The views come camera by camera.
 *
 * <p>A camera's first view gets a stamp below 0, so that a site knows all its cameras from the
 * start.
 */
final class Turns extends AbstractStreamOperator<View>
    implements OneInputStreamOperator<View, View> {
  private static final long serialVersionUID = 1;

  /** In milliseconds. A clock that goes back by more has been set, or was wrong. */
  private static final long FAR = 10_000;

  private static final long LONGEST_STEP = 1000;

  /** It waits for the next, since one wild timestamp must hold no camera back. */
  private transient @Nullable View held;

  private transient boolean begun;
  private transient long turn;
  private transient long latest;
  private transient long stamp;

  @Override
  public void processElement(StreamRecord<View> record) {
    View next = record.getValue();
    View view = held;
    if (view != null && view.frame().camera().equals(next.frame().camera())) {
      emit(view, next);
    } else {
      finish();
    }
    held = next;
  }

  @Override
  public void finish() {
    if (held != null) {
      emit(held, held);
    }
    held = null;
    begun = false;
    turn = 0;
  }

  /** A camera whose clock was set back keeps its pace. */
  private void emit(View view, View next) {
    long time = Math.max(0, Math.min(view.frame().timestamp(), next.frame().timestamp()));
    turn = turn - time <= FAR ? time : turn + Math.max(0, Math.min(time - latest, LONGEST_STEP));
    latest = time;
    // Half the range is left for stamps that only count on.
    stamp =
        begun
            ? Math.max(stamp + 1, Math.min(turn, TimeKey.LATEST) << (TimeKey.SPARE_BITS - 1))
            : -1;
    begun = true;
    output.collect(new StreamRecord<>(view, stamp));
  }
}
