package io.tracklet.formats.internal.results;

import io.tracklet.formats.internal.files.parquet.ParquetTables;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.text.Locations;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.Deflater;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** An open file of one kind of results. It is whole once it is closed. */
public record PartFile<T>(Adder<T> adder, Closeable file) implements Closeable {
  public static final String PREFIX = "part-";

  /** Writes one record. */
  public interface Adder<T> {
    void add(T record) throws IOException;
  }

  /** Makes the file with this number in a folder. */
  public static <T> PartFile<T> create(
      ResultKind<T> kind, ResultFormat format, Path folder, int number) throws IOException {
    Path path =
        Locations.child(folder, PREFIX + number + "." + format.name().toLowerCase(Locale.ROOT));
    FSDataOutputStream out = path.getFileSystem().create(path, FileSystem.WriteMode.OVERWRITE);
    return switch (format) {
      case JSONL ->
          lines(kind.encoders().in(Encoding.JSON), new BufferedOutputStream(out, 1 << 16));
      case AVRO -> container(kind, out);
      case CSV -> table(kind, CsvTables.writer(kind.columns(), out));
      case PARQUET -> table(kind, ParquetTables.writer(kind.columns(), out));
      case MOT -> throw new IllegalArgumentException("MOTChallenge results have no part files");
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static <T> PartFile<T> lines(Encoder<T> encoder, OutputStream out) {
    return new PartFile<>(
        record -> {
          out.write(encoder.encode(record));
          out.write('\n');
        },
        out);
  }

  /** With the codec that every reader has. */
  private static <T> PartFile<T> container(ResultKind<T> kind, OutputStream out)
      throws IOException {
    Encoder<T> encoder = kind.encoders().in(Encoding.AVRO);
    DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>(kind.schema()));
    file.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED)).create(kind.schema(), out);
    return new PartFile<>(
        record -> file.appendEncoded(ByteBuffer.wrap(encoder.encode(record))), file);
  }

  private static <T> PartFile<T> table(ResultKind<T> kind, TableWriter table) {
    return new PartFile<>(record -> kind.rows().write(record, table), table);
  }
}
