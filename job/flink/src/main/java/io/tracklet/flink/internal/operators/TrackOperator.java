package io.tracklet.flink.internal.operators;

import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.state.CameraStore;
import io.tracklet.formats.internal.config.JobOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.watermark.Watermark;

/**
 * Runs {@link TrackCameras}, and does for it what a function cannot: it writes the cached cameras
 * before a checkpoint.
 *
 * <p>It also gives cameras a whole idle timeout to come back after a start or an outage. The source
 * holds its watermark back only for the shortest wait in the job. Where that is a site's, this
 * keeps the watermark from the cameras' timers for the rest, and passes it on.
 */
public class TrackOperator extends KeyedProcessOperator<String, Frame, TrackedFrame> {
  private static final long serialVersionUID = 1;

  private final long idleMillis;
  private final long graceMillis;
  private final long cacheBytes;
  private transient long latest;
  private transient boolean leapt;
  private transient long graceEnd;

  public TrackOperator(Configuration config) {
    super(new TrackCameras(config));
    cacheBytes = JobOptions.stateCache(config).getBytes();
    idleMillis = JobOptions.idleTimeout(config).toMillis();
    graceMillis = idleMillis - JobOptions.shortestWait(config).toMillis();
  }

  @Override
  public void open() throws Exception {
    super.open();
    if (getKeyedStateBackend().isSafeToReuseKVState()) {
      store().cacheUpTo(cacheBytes);
    }
  }

  /** Flink calls this before it takes the snapshot of the keyed state. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    store().flush(this::setCurrentKey);
    super.snapshotState(context);
  }

  private CameraStore store() {
    return ((TrackCameras) userFunction).store();
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    long time = mark.getTimestamp();
    boolean leaps = time - latest > idleMillis / 2;
    // With rare checkpoints every watermark leaps, and that must not keep cameras for good.
    if (leaps && !leapt && time != TrackCameras.END_OF_INPUT) {
      graceEnd = time + graceMillis;
    }
    latest = time;
    leapt = leaps;
    if (time < graceEnd) {
      output.emitWatermark(mark);
    } else {
      super.processWatermark(mark);
    }
  }
}
