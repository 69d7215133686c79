package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.camera.Camera;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Step;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.metrics.DeadLetterCounts;
import io.tracklet.flink.internal.metrics.TrackMetrics;
import io.tracklet.flink.internal.state.CameraStore;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.vision.internal.motion.FlowEstimator;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Steps each camera's tracker over that camera's managed state.
 *
 * <p>An active camera has one timer, which ends its tracks when it is idle or the input has ended.
 * The timer runs on the watermark, which is the wall-clock time up to which the source has read. A
 * processing-time timer would fire at a restore, before the backlog is read.
 */
public final class TrackCameras extends KeyedProcessFunction<String, Frame, TrackedFrame> {
  public static final OutputTag<TrackEvent> EVENTS = new OutputTag<>("events", Types.EVENT);

  /** Each output frame of the cameras that are in a site. */
  public static final OutputTag<View> VIEWS = new OutputTag<>("views", Types.VIEW);

  private static final long serialVersionUID = 1;

  /** Flink sends this watermark when a bounded source has ended, or a job is drained. */
  static final long END_OF_INPUT = Long.MAX_VALUE;

  private final CameraOptions options;
  private final Sites sites;
  private final long idleMillis;
  private final boolean metricsPerCamera;

  private transient Trackers trackers;
  private transient CameraStore store;
  private transient TrackMetrics metrics;
  private transient DeadLetterCounts deadLetters;
  private transient PlaceOutput places;

  public TrackCameras(Configuration config) {
    options = CameraOptions.from(config);
    sites = Sites.from(config);
    idleMillis = JobOptions.idleTimeout(config).toMillis();
    metricsPerCamera = JobOptions.metricsPerCamera(config);
  }

  @Override
  public void open(OpenContext openContext) {
    RuntimeContext context = getRuntimeContext();
    store = new CameraStore(context);
    metrics = new TrackMetrics(context.getMetricGroup(), metricsPerCamera);
    trackers = new Trackers(options, new FlowEstimator(metrics::warpFailed));
    places = new PlaceOutput(context.getMetricGroup());
    deadLetters = new DeadLetterCounts(context.getMetricGroup());
  }

  @Override
  public void processElement(Frame frame, Context context, Collector<TrackedFrame> out)
      throws IOException {
    CameraStore.Entry stored = store.take(frame.camera());
    Camera camera = stored.camera;
    boolean wasAtRest = camera.isAtRest();
    long start = System.nanoTime();
    Step step =
        trackers
            .of(frame.camera())
            .step(camera, stored.shelves, frame, site(frame.camera(), context));
    long nanos = System.nanoTime() - start;

    if (!camera.isAtRest()) {
      long now = context.timerService().currentProcessingTime();
      if (wasAtRest) {
        context.timerService().registerEventTimeTimer(now + idleMillis);
      }
      stored.heard = now;
      store.put(frame.camera(), stored);
      metrics.stepped(frame, step, camera.roster(), nanos, now);
    }
    emit(step, context, out);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<TrackedFrame> out)
      throws IOException {
    String name = context.getCurrentKey();
    CameraStore.Entry stored = store.take(name);
    TimerService timers = context.timerService();
    long idleAt = stored.heard + idleMillis;
    if (timers.currentWatermark() < idleAt) {
      timers.registerEventTimeTimer(idleAt);
      return;
    }
    TrackEvent.Reason reason =
        timers.currentWatermark() == END_OF_INPUT
            ? TrackEvent.Reason.END_OF_INPUT
            : TrackEvent.Reason.CAMERA_IDLE;
    Step step = trackers.of(name).end(stored.camera, stored.shelves, reason, site(name, context));
    stored.heard = 0;
    store.put(name, stored);
    metrics.ended(name, step);
    emit(step, context, out);
  }

  CameraStore store() {
    return store;
  }

  private @Nullable Consumer<View> site(String camera, Context context) {
    return sites.siteOf(camera) == null ? null : view -> context.output(VIEWS, view);
  }

  private void emit(Step step, Context context, Collector<TrackedFrame> out) {
    step.frames().forEach(out::collect);
    step.events().forEach(event -> context.output(EVENTS, event));
    places.emit(step.placeEvents(), step.counts(), context);
    for (DeadLetter letter : step.deadLetters()) {
      deadLetters.count(letter);
      context.output(PrepareFrames.DEAD_LETTERS, letter);
    }
  }
}
