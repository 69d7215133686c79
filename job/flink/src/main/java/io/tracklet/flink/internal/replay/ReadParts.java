package io.tracklet.flink.internal.replay;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.replay.Shares.Task;
import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Reads its subtask's share of an archive. It is an operator behind an empty source, since a source
 * cannot count its progress in accumulators. A subtask that is run again reads the same parts.
 */
final class ReadParts<T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<Long, T>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  /** Makes the record that Flink's sort is to see. */
  interface Stamper<T> extends Serializable {
    StreamRecord<T> stamp(Reading reading, int input, long place);
  }

  private final List<List<Task>> shares;
  private final Stamper<T> stamper;

  ReadParts(List<List<Task>> shares, Stamper<T> stamper) {
    this.shares = shares;
    this.stamper = stamper;
  }

  @Override
  public void processElement(StreamRecord<Long> unused) {}

  @Override
  public void endInput() throws IOException, InterruptedException {
    LongCounter bytes = getRuntimeContext().getLongCounter(Totals.BYTES_READ);
    LongCounter frames = getRuntimeContext().getLongCounter(Totals.FRAMES_READ);
    for (Task task : shares.get(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask())) {
      long counted = 0;
      long place = task.firstPlace();
      try (Readings readings = task.part().open()) {
        for (Reading reading; (reading = readings.next()) != null; ) {
          if (Thread.interrupted()) {
            throw new InterruptedException();
          }
          StreamRecord<T> record = stamper.stamp(reading, task.input(), place++);
          frames.add(record.getValue() instanceof Frame ? 1 : 0);
          output.collect(record);
          long read = Math.min(readings.bytesRead(), task.bytes());
          bytes.add(read - counted);
          counted = read;
        }
      } catch (BadFileException lasting) {
        throw new SuppressRestartsException(lasting);
      }
      bytes.add(task.bytes() - counted);
    }
  }
}
