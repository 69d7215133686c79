package io.tracklet.flink.internal.replay;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.replay.output.Totals;
import io.tracklet.formats.internal.files.table.TableInput;
import io.tracklet.formats.internal.files.table.Timeline;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Makes frames of tables' fragments, which Flink's sort gives camera by camera and in order. Each
 * comes with its input's index and its place in the archive.
 */
final class AssembleFrames extends AbstractStreamOperator<Reading>
    implements OneInputStreamOperator<Tuple3<Reading, Integer, Long>, Reading> {
  private static final long serialVersionUID = 1;

  private final Map<Integer, TableInput> tables;
  private final Map<Integer, Long> firstPlaces;
  private final boolean sort;

  private transient @Nullable Timeline timeline;
  private transient @Nullable String camera;
  private transient long place;

  AssembleFrames(Map<Integer, TableInput> tables, Map<Integer, Long> firstPlaces, boolean sort) {
    this.tables = tables;
    this.firstPlaces = firstPlaces;
    this.sort = sort;
  }

  @Override
  public void processElement(StreamRecord<Tuple3<Reading, Integer, Long>> record)
      throws IOException, InterruptedException {
    int input = record.getValue().f1;
    if (!(record.getValue().f0 instanceof Frame fragment)) {
      output.collect(new StreamRecord<>(record.getValue().f0));
      return;
    }
    Timeline open = timeline;
    if (open == null || !fragment.camera().equals(camera)) {
      finish();
      camera = fragment.camera();
      place = Objects.requireNonNull(firstPlaces.get(input));
      open = Objects.requireNonNull(tables.get(input)).timeline(camera);
      timeline = open;
    }
    open.add(record.getTimestamp(), record.getValue().f2, fragment);
    emitWhatIsDue(open);
  }

  @Override
  public void finish() throws IOException, InterruptedException {
    try (Timeline open = timeline) {
      timeline = null;
      if (open != null) {
        open.end();
        emitWhatIsDue(open);
      }
    }
  }

  @Override
  public void close() throws Exception {
    try (Timeline unused = timeline) {
      super.close();
    }
  }

  private void emitWhatIsDue(Timeline open) throws IOException, InterruptedException {
    LongCounter frames = getRuntimeContext().getLongCounter(Totals.FRAMES_READ);
    for (Reading reading; (reading = open.poll()) != null; ) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      frames.add(reading instanceof Frame ? 1 : 0);
      output.collect(ArchiveStream.stamped(reading, place++, sort));
    }
  }
}
