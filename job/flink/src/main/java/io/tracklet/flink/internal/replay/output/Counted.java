package io.tracklet.flink.internal.replay.output;

import java.io.IOException;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.sink.FileSinkCommittable;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.SupportsPreWriteTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A sink with a counting operator before it, since a sink's writer cannot reach accumulators. */
class Counted<T> implements Sink<T>, SupportsPreWriteTopology<T> {
  private static final long serialVersionUID = 1;

  private final Sink<T> sink;
  private final RichMapFunction<T, T> counter;

  private Counted(Sink<T> sink, RichMapFunction<T, T> counter) {
    this.sink = sink;
    this.counter = counter;
  }

  /** For a job without checkpoints: a writer's state is not passed on. */
  static <T> Sink<T> of(Sink<T> sink, RichMapFunction<T, T> counter) {
    return sink instanceof FileSink<T> files
        ? new Committing<>(files, counter)
        : new Counted<>(sink, counter);
  }

  @Override
  public DataStream<T> addPreWriteTopology(DataStream<T> records) {
    return records.map(counter, records.getType()).name("count").uid("count");
  }

  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    return sink.createWriter(context);
  }

  private static final class Committing<T> extends Counted<T>
      implements SupportsCommitter<FileSinkCommittable> {
    private static final long serialVersionUID = 1;

    private final FileSink<T> files;

    Committing(FileSink<T> files, RichMapFunction<T, T> counter) {
      super(files, counter);
      this.files = files;
    }

    @Override
    public Committer<FileSinkCommittable> createCommitter(CommitterInitContext context)
        throws IOException {
      return files.createCommitter(context);
    }

    @Override
    public SimpleVersionedSerializer<FileSinkCommittable> getCommittableSerializer() {
      return files.getCommittableSerializer();
    }
  }
}
