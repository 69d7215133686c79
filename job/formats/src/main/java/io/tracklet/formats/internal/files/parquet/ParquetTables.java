package io.tracklet.formats.internal.files.parquet;

import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableReader;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.core.fs.Path;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Flat tables as Parquet with Snappy. */
public final class ParquetTables {
  /** Each open file holds one in memory. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private static final int LARGEST_CELL = 1 << 20;

  private ParquetTables() {}

  public static TableWriter writer(List<Column> columns, OutputStream out) throws IOException {
    ParquetWriter<@Nullable Object[]> file =
        new Builder(new Target(out), columns)
            .withConf(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
    return new TableWriter() {
      @Override
      public void write(@Nullable Object[] cells) throws IOException {
        file.write(cells);
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  public static void read(Path path, TableReader reader) throws IOException {
    try (ParquetFile file = new ParquetFile(path)) {
      List<Leaf> flat = file.leaves().stream().filter(leaf -> leaf.depth() == 0).toList();
      if (flat.isEmpty()) {
        throw new BadFileException(path, "it is no flat table");
      }
      file.choose(flat, 0, Integer.MAX_VALUE);
      for (List<@Nullable Object> cells; (cells = file.next(LARGEST_CELL)) != null; ) {
        Map<String, Object> row = new HashMap<>();
        for (int i = 0; i < flat.size(); i++) {
          Object cell = cells.get(i);
          if (cell != null) {
            row.put(String.join(".", flat.get(i).names()), cell);
          }
        }
        reader.row(row, Locations.show(path, file.row()));
      }
    }
  }

  private static Type type(Column column) {
    return (switch (column.type()) {
          case TEXT ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case WHOLE -> Types.optional(PrimitiveTypeName.INT64);
          case NUMBER -> Types.optional(PrimitiveTypeName.FLOAT);
          case TIME ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MILLIS));
        })
        .named(column.name());
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final List<Column> columns;

    Builder(OutputFile file, List<Column> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<@Nullable Object[]> getWriteSupport(ParquetConfiguration unused) {
      return new Cells(columns);
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(
        org.apache.hadoop.conf.Configuration unused) {
      return new Cells(columns);
    }
  }

  private static final class Cells extends WriteSupport<@Nullable Object[]> {
    private final List<Column> columns;
    private @Nullable RecordConsumer consumer;

    Cells(List<Column> columns) {
      this.columns = columns;
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
      return new WriteContext(
          new MessageType("results", columns.stream().map(ParquetTables::type).toList()), Map.of());
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    public WriteContext init(org.apache.hadoop.conf.Configuration unused) {
      return init(new PlainParquetConfiguration());
    }

    @Override
    public void prepareForWrite(RecordConsumer records) {
      consumer = records;
    }

    @Override
    public void write(@Nullable Object[] cells) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < cells.length; i++) {
        if (cells[i] != null) {
          out.startField(columns.get(i).name(), i);
          if (cells[i] instanceof Long whole) {
            out.addLong(whole);
          } else if (cells[i] instanceof Float number) {
            out.addFloat(number);
          } else {
            out.addBinary(Binary.fromString(String.valueOf(cells[i])));
          }
          out.endField(columns.get(i).name(), i);
        }
      }
      out.endMessage();
    }
  }

  private static final class Target extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    Target(OutputStream out) {
      this.out = new BufferedOutputStream(out, 1 << 16);
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
