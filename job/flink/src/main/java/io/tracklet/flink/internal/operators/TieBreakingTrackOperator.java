package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.storage.InputFormats;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Orders the frames that Flink's sort leaves tied: by time, by number, by content, and never by
 * where a record stood.
 */
final class TieBreakingTrackOperator extends TrackOperator {
  private static final long serialVersionUID = 1;

  private static final Comparator<Frame> ORDER =
      Comparator.comparingLong(Frame::timestamp)
          .thenComparingLong(Frame::number)
          .thenComparing(TieBreakingTrackOperator::content, Arrays::compareUnsigned);

  private final List<Frame> tied = new ArrayList<>();
  private long stamp;

  TieBreakingTrackOperator(Configuration config) {
    super(config);
  }

  /** A camera's last frames must be tracked before the next key ends its tracks. */
  @Override
  @SuppressWarnings("rawtypes") // As Flink declares it.
  public void setKeyContextElement1(StreamRecord record) throws Exception {
    if (record.getTimestamp() != stamp
        || (!tied.isEmpty()
            && !tied.get(0).camera().equals(((Frame) record.getValue()).camera()))) {
      release();
    }
    stamp = record.getTimestamp();
    super.setKeyContextElement1(record);
  }

  @Override
  public void processElement(StreamRecord<Frame> record) {
    tied.add(record.getValue());
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    release();
    super.processWatermark(mark);
  }

  private void release() throws Exception {
    tied.sort(ORDER);
    for (Frame frame : tied) {
      super.processElement(new StreamRecord<>(frame, stamp));
    }
    tied.clear();
  }

  private static byte[] content(Frame frame) {
    DataOutputSerializer bytes = new DataOutputSerializer(1 << 12);
    try {
      InputFormats.FRAME.write(frame.toBuilder().origin(Origin.UNKNOWN).build(), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.getCopyOfBuffer();
  }
}
