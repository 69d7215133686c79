package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.Reading;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.PlaceSettings;
import io.tracklet.formats.internal.config.Settings;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.BasicTypeInfo;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.jspecify.annotations.Nullable;

/** The one graph from readings to sinks, for the live job and for a replay. */
public final class Topology {
  /** Savepoints depend on it. It divides evenly among most numbers of subtasks. */
  private static final int MAX_PARALLELISM = 120;

  private Topology() {}

  /** Sets what the graph needs of an environment, before anything is added to that. */
  public static void prepare(StreamExecutionEnvironment env, Configuration config, Order order) {
    int maxParallelism =
        config.getOptional(PipelineOptions.MAX_PARALLELISM).orElse(env.getMaxParallelism());
    env.configure(
        new Configuration()
            .set(
                ExecutionOptions.RUNTIME_MODE,
                order == Order.AS_READ
                    ? RuntimeExecutionMode.STREAMING
                    : RuntimeExecutionMode.BATCH)
            .set(PipelineOptions.GENERIC_TYPES, false)
            .set(PipelineOptions.OBJECT_REUSE, true)
            .set(
                PipelineOptions.MAX_PARALLELISM,
                maxParallelism > 0 ? maxParallelism : MAX_PARALLELISM));
  }

  /** The uids name the operators' state in savepoints, so they never change. */
  public static void add(
      DataStream<Reading> readings, Order order, Outputs sinks, Configuration config) {
    SingleOutputStreamOperator<Frame> frames =
        readings.process(new PrepareFrames(config), Types.FRAME).name("frames").uid("frames");
    if (order != Order.AS_READ) {
      frames.setParallelism(readings.getParallelism());
    }
    SingleOutputStreamOperator<TrackedFrame> tracks =
        frames
            .keyBy(Frame::camera, BasicTypeInfo.STRING_TYPE_INFO)
            .transform("track", Types.TRACKS, tracker(order, config))
            .uid("track");

    write(tracks, sinks.tracks(), "tracks");
    write(tracks.getSideOutput(TrackCameras.EVENTS), sinks.events(), "track-events");
    DataStream<DeadLetter> letters =
        frames
            .getSideOutput(PrepareFrames.DEAD_LETTERS)
            .union(tracks.getSideOutput(PrepareFrames.DEAD_LETTERS));
    DataStream<PlaceEvent> placeEvents = tracks.getSideOutput(PlaceOutput.EVENTS);
    DataStream<Count> counts = tracks.getSideOutput(PlaceOutput.COUNTS);
    if (Settings.hasSites(config)) {
      var sites = handOff(tracks.getSideOutput(TrackCameras.VIEWS), order, sinks, config);
      letters = letters.union(sites.getSideOutput(PrepareFrames.DEAD_LETTERS));
      placeEvents = placeEvents.union(sites.getSideOutput(PlaceOutput.EVENTS));
      counts = counts.union(sites.getSideOutput(PlaceOutput.COUNTS));
    }
    if (PlaceSettings.areIn(config) && sinks.placeEvents() == null && sinks.counts() == null) {
      throw new IllegalConfigurationException(
          "A place is configured, but nothing takes its output; add a sink with Sinks.withPlaceEvents or Sinks.withCounts");
    }
    write(placeEvents, sinks.placeEvents(), "place-events");
    write(counts, sinks.counts(), "counts");
    // A union has the parallelism of its first stream, and a replay's readers may have another.
    write(
        order == Order.AS_READ ? letters : letters.rebalance(),
        sinks.deadLetters(),
        "dead-letters");
  }

  private static OneInputStreamOperator<Frame, TrackedFrame> tracker(
      Order order, Configuration config) {
    if (PassThrough.isIn(config)) {
      return new KeyedProcessOperator<>(new PassThrough());
    }
    return order == Order.BY_TIME
        ? new TieBreakingTrackOperator(config)
        : new TrackOperator(config);
  }

  private static SingleOutputStreamOperator<IdentifiedFrame> handOff(
      DataStream<View> views, Order order, Outputs sinks, Configuration config) {
    if (sinks.identities() == null && sinks.globalTracks() == null) {
      throw new IllegalConfigurationException(
          "A site is configured, but nothing takes its output; add a sink with Sinks.withIdentities");
    }
    boolean batch = order != Order.AS_READ;
    HandOffSites handOff = new HandOffSites(config, sinks.globalTracks() != null, batch);
    SingleOutputStreamOperator<IdentifiedFrame> identities =
        (batch ? views.transform("turns", Types.VIEW, new Turns()) : views)
            .keyBy(handOff.key(), BasicTypeInfo.STRING_TYPE_INFO)
            .process(handOff, Types.IDENTITIES)
            .name("hand-off")
            .uid("hand-off");
    write(identities, sinks.identities(), "identities");
    write(
        identities.getSideOutput(HandOffSites.GLOBAL_TRACKS),
        sinks.globalTracks(),
        "global-tracks");
    return identities;
  }

  private static <T> void write(DataStream<T> records, @Nullable Sink<T> sink, String name) {
    if (sink != null) {
      records.sinkTo(sink).name(name).uid(name);
    }
  }
}
