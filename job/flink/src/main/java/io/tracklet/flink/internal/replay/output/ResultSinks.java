package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.Sinks;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.schemas.Identities;
import io.tracklet.schemas.Tracks;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** The sinks that write a replay's results into a folder. */
record ResultSinks(Path folder, ResultFormat format) {
  /** How the name of a part file starts. */
  static final String PART = "part";

  Sinks all() {
    boolean mot = format == ResultFormat.MOT;
    Sink<TrackedFrame> tracks =
        mot
            ? new MotSink(folder)
            : parts(Subfolder.TRACKS, Tracks.getClassSchema(), Encoders::tracks);
    Sink<TrackEvent> events =
        mot
            ? new DiscardingSink<>()
            : parts(
                Subfolder.EVENTS,
                io.tracklet.schemas.TrackEvent.getClassSchema(),
                Encoders::events);
    Sinks sinks =
        new Sinks(
            Counted.of(tracks, new Totals.Frames()),
            Counted.of(events, new Totals.Events()),
            Counted.of(
                lines(Subfolder.DEAD_LETTERS, Encoders.deadLetters(Encoding.JSON)),
                new Totals.DeadLetters()));
    return mot
        ? sinks.withGlobalTracks(new MotSink(Subfolder.GLOBAL.in(folder)))
        : sinks.withIdentities(
            parts(Subfolder.IDENTITIES, Identities.getClassSchema(), Encoders::identities));
  }

  private <T> FileSink<T> parts(
      Subfolder place, Schema schema, Function<Encoding, Encoder<T>> encoders) {
    if (format == ResultFormat.JSONL) {
      return lines(place, encoders.apply(Encoding.JSON));
    }
    return FileSink.forBulkFormat(
            place.in(folder), new AvroContainer<>(schema, encoders.apply(Encoding.AVRO)))
        .withBucketAssigner(new BasePathBucketAssigner<>())
        .withOutputFileConfig(new OutputFileConfig(PART, ".avro"))
        .build();
  }

  /** One part file for each subtask, so that a camera's records stand in one file, in order. */
  private <T> FileSink<T> lines(Subfolder place, Encoder<T> encoder) {
    return FileSink.<T>forRowFormat(
            place.in(folder),
            (record, out) -> {
              out.write(encoder.encode(record));
              out.write('\n');
            })
        .withBucketAssigner(new BasePathBucketAssigner<>())
        .withRollingPolicy(OnCheckpointRollingPolicy.build())
        .withOutputFileConfig(new OutputFileConfig(PART, ".jsonl"))
        .build();
  }
}
