package io.tracklet.formats.internal.files.parquet;

import io.tracklet.formats.internal.text.BadFileException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.Path;
import org.apache.flink.util.ExceptionUtils;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.FileMetaData.EncryptionType;
import org.jspecify.annotations.Nullable;

/** An open Parquet file. Whatever is wrong with its bytes is a {@link BadFileException}. */
final class ParquetFile implements Closeable {
  /** The columns that are read of a row group are in memory together, as they are stored. */
  private static final long LARGEST_GROUP = 1 << 30;

  private static final String ENCRYPTED = "it is encrypted; write it again without encryption";

  private final Path path;
  private final StoredFile stored;
  private final ParquetFileReader reader;

  private List<Leaf> chosen = List.of();
  private final List<Values> columns = new ArrayList<>();
  private int group;
  private int endGroup;
  private long rowsLeft;
  private long row;
  private long bytesRead;

  ParquetFile(Path path) throws IOException {
    this.path = path;
    stored = new StoredFile(path);
    String end = stored.lastFourBytes();
    if (!end.equals("PAR1")) {
      throw new BadFileException(
          path,
          end.equals("PARE")
              ? ENCRYPTED
              : "it does not end as a Parquet file does, so it is cut short or is none");
    }
    var options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs())
            .usePageChecksumVerification(true)
            .build();
    try {
      reader = ParquetFileReader.open(stored, options);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw explain(e);
    }
    if (reader.getFileMetaData().getEncryptionType() != EncryptionType.UNENCRYPTED) {
      reader.close();
      throw new BadFileException(path, ENCRYPTED);
    }
  }

  List<Leaf> leaves() {
    return Leaf.of(reader.getFileMetaData().getSchema());
  }

  /** The stored bytes of each row group. */
  List<Long> groupSizes() {
    return reader.getRowGroups().stream().map(BlockMetaData::getCompressedSize).toList();
  }

  /** Chooses the columns and the row groups that {@link #next} reads. */
  void choose(List<Leaf> leaves, int from, int to) throws BadFileException {
    chosen = leaves;
    group = from;
    endGroup = Math.min(to, reader.getRowGroups().size());
    row = reader.getRowGroups().stream().limit(from).mapToLong(BlockMetaData::getRowCount).sum();
    reader.setRequestedSchema(leaves.stream().map(Leaf::column).toList());
    Set<ColumnPath> paths = new HashSet<>();
    leaves.forEach(leaf -> paths.add(ColumnPath.get(leaf.column().getPath())));
    for (BlockMetaData block : reader.getRowGroups()) {
      check(block.getColumns().stream().filter(chunk -> paths.contains(chunk.getPath())).toList());
    }
  }

  /** The cells of the next row, of which each keeps about so many bytes, or null after the last. */
  @Nullable List<@Nullable Object> next(long mostBytes) throws IOException {
    try {
      while (rowsLeft == 0) {
        if (group >= endGroup) {
          return null;
        }
        load();
      }
      rowsLeft--;
      row++;
      List<@Nullable Object> cells = new ArrayList<>(columns.size());
      for (Values column : columns) {
        cells.add(column.next(mostBytes));
      }
      return cells;
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
  }

  /** Whether the latest row had more than it keeps. */
  boolean isCut() {
    return columns.stream().anyMatch(Values::isCut);
  }

  /** The latest row's number in the file, from 1. */
  long row() {
    return row;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private void load() throws IOException {
    BlockMetaData block = reader.getRowGroups().get(group++);
    bytesRead += block.getCompressedSize();
    rowsLeft = block.getRowCount();
    columns.clear();
    if (rowsLeft != 0) {
      PageReadStore pages = reader.readRowGroup(group - 1);
      chosen.forEach(leaf -> columns.add(new Values(leaf, pages.getPageReader(leaf.column()))));
    }
  }

  private void check(List<ColumnChunkMetaData> chunks) throws BadFileException {
    long bytes = 0;
    for (ColumnChunkMetaData chunk : chunks) {
      bytes += chunk.getTotalSize();
      if (!Codecs.KNOWN.contains(chunk.getCodec())) {
        throw new BadFileException(
            path,
            "its codec is "
                + chunk.getCodec()
                + "; write it with snappy, zstd, gzip, lz4_raw or none");
      } else if (chunk.getTotalSize() < 0 || chunk.getTotalSize() > stored.getLength()) {
        throw new BadFileException(
            path, "it is damaged: a column is said to be larger than the file");
      }
    }
    if (bytes > LARGEST_GROUP) {
      throw new BadFileException(
          path,
          "a row group has "
              + bytes
              + " bytes, and the limit is 1 GiB; write it with smaller row groups");
    }
  }

  private IOException explain(Throwable failure) {
    IOException outage = stored.failure();
    if (outage != null) {
      return outage;
    } else if (ExceptionUtils.findThrowable(failure, ParquetCryptoRuntimeException.class)
        .isPresent()) {
      return new BadFileException(path, ENCRYPTED);
    } else if (ExceptionUtils.findThrowable(failure, Codecs.TooLarge.class).isPresent()) {
      return new BadFileException(
          path, "a page unpacks to more than the limit, 256 MiB; write it with smaller row groups");
    }
    return new BadFileException(
        path, "it is damaged" + (group == 0 ? " in its footer" : " in row group " + group));
  }
}
