package io.tracklet.flink;

import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.Reading;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.operators.HandOffSites;
import io.tracklet.flink.internal.operators.PassThrough;
import io.tracklet.flink.internal.operators.PrepareFrames;
import io.tracklet.flink.internal.operators.TrackCameras;
import io.tracklet.flink.internal.operators.TrackOperator;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.Settings;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.BasicTypeInfo;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/**
 * The one graph that every way of running the job uses.
 *
 * <pre>
 * source ─ frames ─ keyBy(camera) ─ track ─┬─ tracks
 *            │                        │    ├─ track-events
 *            └───── dead-letters ─────┘    └─ keyBy(site) ─ hand-off ─ identities
 * </pre>
 */
public final class TrackingGraph {
  /** Savepoints depend on it. It divides evenly among most numbers of subtasks. */
  private static final int MAX_PARALLELISM = 120;

  private TrackingGraph() {}

  /**
   * Adds the job to an environment. It puts the whole environment in streaming mode, turns object
   * reuse on and Kryo off, and sets the maximum parallelism to 120 unless one is set already.
   *
   * <p>A camera counts as idle, or as silent in its site, by the watermarks that the source's
   * readers emit. They must be the wall-clock time up to which all input has been read, and never a
   * capture time. Without them, a camera that stops keeps its open tracks until the input ends.
   *
   * @param source must give each camera's frames to one reader, in the order that they were sent
   * @param config holds the {@code tracklet.} options
   * @throws IllegalConfigurationException for an unknown key, a bad value, or a site without a sink
   */
  public static void build(
      StreamExecutionEnvironment env,
      Source<Reading, ?, ?> source,
      Sinks sinks,
      Configuration config) {
    JobConfig.validate(config);
    env.configure(requirements(env, config));

    // The uids name the operators' state in savepoints, so they never change.
    SingleOutputStreamOperator<Frame> frames =
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "detections", Types.READING)
            .uid("detections")
            .process(new PrepareFrames(config), Types.FRAME)
            .name("frames")
            .uid("frames");
    SingleOutputStreamOperator<TrackedFrame> tracks =
        frames
            .keyBy(Frame::camera, BasicTypeInfo.STRING_TYPE_INFO)
            .transform(
                "track",
                Types.TRACKS,
                PassThrough.isIn(config)
                    ? new KeyedProcessOperator<>(new PassThrough())
                    : new TrackOperator(config))
            .uid("track");

    tracks.sinkTo(sinks.tracks).name("tracks").uid("tracks");
    tracks
        .getSideOutput(TrackCameras.EVENTS)
        .sinkTo(sinks.events)
        .name("track-events")
        .uid("track-events");
    DataStream<DeadLetter> letters =
        frames
            .getSideOutput(PrepareFrames.DEAD_LETTERS)
            .union(tracks.getSideOutput(PrepareFrames.DEAD_LETTERS));
    if (Settings.hasSites(config)) {
      letters = letters.union(handOff(tracks.getSideOutput(TrackCameras.VIEWS), sinks, config));
    }
    letters.sinkTo(sinks.deadLetters).name("dead-letters").uid("dead-letters");
  }

  /** Returns the sites' notices. */
  private static DataStream<DeadLetter> handOff(
      DataStream<View> views, Sinks sinks, Configuration config) {
    if (sinks.identities == null && sinks.globalTracks == null) {
      throw new IllegalConfigurationException(
          "A site is configured, but nothing takes its output; add a sink with Sinks.withIdentities");
    }
    HandOffSites handOff = new HandOffSites(config, sinks.globalTracks != null);
    SingleOutputStreamOperator<IdentifiedFrame> identities =
        views
            .keyBy(handOff.key(), BasicTypeInfo.STRING_TYPE_INFO)
            .process(handOff, Types.IDENTITIES)
            .name("hand-off")
            .uid("hand-off");
    if (sinks.identities != null) {
      identities.sinkTo(sinks.identities).name("identities").uid("identities");
    }
    if (sinks.globalTracks != null) {
      identities
          .getSideOutput(HandOffSites.GLOBAL_TRACKS)
          .sinkTo(sinks.globalTracks)
          .name("global-tracks")
          .uid("global-tracks");
    }
    return identities.getSideOutput(PrepareFrames.DEAD_LETTERS);
  }

  private static Configuration requirements(StreamExecutionEnvironment env, Configuration config) {
    int maxParallelism =
        config.getOptional(PipelineOptions.MAX_PARALLELISM).orElse(env.getMaxParallelism());
    return new Configuration()
        // Batch mode sorts by key, and does not promise to keep the order within one.
        .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
        .set(PipelineOptions.GENERIC_TYPES, false)
        .set(PipelineOptions.OBJECT_REUSE, true)
        .set(
            PipelineOptions.MAX_PARALLELISM, maxParallelism > 0 ? maxParallelism : MAX_PARALLELISM);
  }
}
