package io.tracklet.flink.internal.replay.output;

import io.tracklet.formats.internal.results.PartFile;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.formats.internal.results.ResultKind;
import java.io.IOException;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes a part file for each subtask that has a record. */
record PartSink<T>(Path draft, ResultKind<T> kind, ResultFormat format) implements Sink<T> {
  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    Path folder = Attempt.begin(draft, kind.folder(), context.getTaskInfo());
    int subtask = context.getTaskInfo().getIndexOfThisSubtask();
    return new SinkWriter<>() {
      private @Nullable PartFile<T> file;

      @Override
      public void write(T record, Context unused) throws IOException {
        if (file == null) {
          file = PartFile.create(kind, format, folder, subtask);
        }
        file.adder().add(record);
      }

      @Override
      public void flush(boolean endOfInput) throws IOException {
        try (PartFile<T> unused = file) {
          file = null;
        }
      }

      /** Only a failed try leaves its file open. Flink ends the task manager if this throws too. */
      @Override
      public void close() {
        IOUtils.closeQuietly(file);
      }
    };
  }
}
