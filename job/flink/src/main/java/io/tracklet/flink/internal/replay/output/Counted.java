package io.tracklet.flink.internal.replay.output;

import java.io.IOException;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.streaming.api.connector.sink2.SupportsPreWriteTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A sink with a counting operator before it, since a sink's writer cannot reach accumulators. */
record Counted<T>(Sink<T> sink, RichMapFunction<T, T> counter)
    implements Sink<T>, SupportsPreWriteTopology<T> {

  @Override
  public DataStream<T> addPreWriteTopology(DataStream<T> records) {
    return records.map(counter, records.getType()).name("count").uid("count");
  }

  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    return sink.createWriter(context);
  }
}
