package io.tracklet.flink.internal.metrics;

import io.tracklet.core.internal.tracking.Roster;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;
import org.jspecify.annotations.Nullable;

/**
 * What one subtask's trackers are doing. The gauges are not in state: after a restore they count a
 * camera from its next record on.
 */
public final class TrackMetrics {
  public static final String GROUP = "tracklet";

  /** A histogram covers this many of the latest records. */
  private static final int WINDOW = 1024;

  /** Flink cannot take a metric back, so the cameras that get their own are capped. */
  private static final int MOST_LABELLED = 1000;

  private final MetricGroup group;
  private final boolean perCamera;
  private final Counter frames;
  private final Counter detections;
  private final Counter failedWarps;
  private final Histogram stepMicros;
  private final Histogram captureLagMillis;
  private final Census total = new Census();
  private final Map<String, Census> active = new HashMap<>();
  private final Map<String, Census> labelled = new HashMap<>();

  /** Written by the task and read by reporters, for which a stale value will do. */
  private static final class Census {
    long cameras;
    long live;
    long lost;
    long lagMillis;
    @Nullable Counter frames;
  }

  public TrackMetrics(MetricGroup operator, boolean perCamera) {
    this.perCamera = perCamera;
    group = operator.addGroup(GROUP);
    frames = group.counter("frames");
    detections = group.counter("detections");
    failedWarps = group.counter("failedWarps");
    stepMicros = group.histogram("stepMicros", new DescriptiveStatisticsHistogram(WINDOW));
    captureLagMillis =
        group.histogram("captureLagMillis", new DescriptiveStatisticsHistogram(WINDOW));
    gauge(group, "cameras", total, census -> census.cameras);
    gauge(group, "liveTracks", total, census -> census.live);
    gauge(group, "lostTracks", total, census -> census.lost);
  }

  /** Records a step that took some nanoseconds, at a wall-clock time. */
  public void stepped(Frame frame, Step step, Roster roster, long nanos, long now) {
    Census camera = active.computeIfAbsent(frame.camera(), this::newCensus);
    camera.lagMillis = now - frame.timestamp();
    detections.inc(frame.detections().size());
    stepMicros.update(nanos / 1000);
    captureLagMillis.update(camera.lagMillis);
    int lost = roster.lost();
    update(camera, step, roster.size() - lost, lost);
  }

  public void warpFailed() {
    failedWarps.inc();
  }

  /** Records that a camera's tracks have ended, with the step that let go of its last frames. */
  public void ended(String camera, Step step) {
    Census census = active.remove(camera);
    update(census == null ? new Census() : census, step, 0, 0);
    total.cameras = active.size();
  }

  private void update(Census camera, Step step, int live, int lost) {
    frames.inc(step.frames().size());
    if (camera.frames != null) {
      camera.frames.inc(step.frames().size());
    }
    total.cameras = active.size();
    total.live += live - camera.live;
    total.lost += lost - camera.lost;
    camera.live = live;
    camera.lost = lost;
  }

  private Census newCensus(String camera) {
    News.camera(group, camera);
    Census census = labelled.getOrDefault(camera, new Census());
    if (perCamera && census.frames == null && labelled.size() < MOST_LABELLED) {
      MetricGroup own = group.addGroup("camera", camera);
      census.frames = own.counter("frames");
      gauge(own, "liveTracks", census, values -> values.live);
      gauge(own, "captureLagMillis", census, values -> values.lagMillis);
      labelled.put(camera, census);
    }
    return census;
  }

  private static void gauge(
      MetricGroup group, String name, Census census, ToLongFunction<Census> value) {
    group.gauge(name, () -> value.applyAsLong(census));
  }
}
