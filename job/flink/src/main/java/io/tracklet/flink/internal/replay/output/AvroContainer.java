package io.tracklet.flink.internal.replay.output;

import io.tracklet.formats.internal.records.Encoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.core.fs.FSDataOutputStream;

/** Writes Avro container files, with the codec that every reader has. */
record AvroContainer<T>(Schema schema, Encoder<T> encoder) implements BulkWriter.Factory<T> {
  @Override
  public BulkWriter<T> create(FSDataOutputStream out) throws IOException {
    DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>(schema));
    file.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED)).create(schema, out);
    return new BulkWriter<>() {
      @Override
      public void addElement(T record) throws IOException {
        file.appendEncoded(ByteBuffer.wrap(encoder.encode(record)));
      }

      @Override
      public void flush() throws IOException {
        file.flush();
      }

      /** The stream is the sink's to close. */
      @Override
      public void finish() throws IOException {
        file.flush();
      }
    };
  }
}
