package io.tracklet.flink;

import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.operators.Order;
import io.tracklet.flink.internal.operators.Topology;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.flink.internal.state.Types;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The one graph that every way of running the job uses.
 *
 * <pre>
 * source ─ frames ─ keyBy(camera) ─ track ─┬─ tracks
 *            │                        │    ├─ track-events
 *            │                        │    ├─ place-events, counts
 *            └───── dead-letters ─────┘    └─ keyBy(site) ─ hand-off ─ identities
 * </pre>
 */
public final class TrackingGraph {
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
   * @throws IllegalConfigurationException for an unknown key, a bad value, or a site or a place
   *     without a sink
   */
  public static void build(
      StreamExecutionEnvironment env,
      Source<Reading, ?, ?> source,
      Sinks sinks,
      Configuration config) {
    JobConfig.validate(config);
    Topology.prepare(env, config, Order.AS_READ);
    // The uid names the source's state in savepoints, so it never changes.
    DataStream<Reading> readings =
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "detections", Types.READING)
            .uid("detections");
    Topology.add(readings, Order.AS_READ, sinks.outputs, config);
  }
}
