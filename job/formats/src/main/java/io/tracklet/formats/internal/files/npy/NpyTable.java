package io.tracklet.formats.internal.files.npy;

import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.RowSource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * DeepSORT's array: ten MOTChallenge columns, then an embedding. One block of rows is in memory at
 * a time. As a {@link RowSource} it gives each row up to its score, and counts rows from 1.
 */
public final class NpyTable implements RowSource {
  private static final int UP_TO_SCORE = 7;
  private static final int MOT_COLUMNS = 10;
  private static final int BLOCK_BYTES = 1 << 18;

  private final Path file;
  private final FSDataInputStream in;
  private final NpyHeader header;
  private final int blockRows;
  private final ByteBuffer block;
  private int blockStart = -1;
  private int nextRow;

  private NpyTable(Path file, FSDataInputStream in, Limits limits) throws IOException {
    this.file = file;
    this.in = in;
    header = NpyHeader.read(file, in);
    check(file, header, limits);
    int rowBytes = Math.max(1, header.columns() * header.width());
    blockRows = Math.max(1, BLOCK_BYTES / rowBytes);
    block = ByteBuffer.allocate(blockRows * rowBytes).order(header.order());
  }

  /** Whether the file's name or its first bytes say that it is NumPy's. */
  public static boolean claims(Path file) throws IOException {
    if (FileNames.extension(file).matches("np[yz]")) {
      return true;
    }
    try (FSDataInputStream in = stream(file)) {
      return NpyHeader.hasMagic(in);
    }
  }

  public static NpyTable open(Path file, Limits limits) throws IOException {
    FSDataInputStream in = stream(file);
    try {
      return new NpyTable(file, in, limits);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public int rows() {
    return header.rows();
  }

  public boolean hasEmbeddings() {
    return header.columns() > MOT_COLUMNS;
  }

  public double value(int row, int column) throws IOException {
    int within = row % blockRows;
    if (row - within != blockStart) {
      load(row - within);
    }
    int index =
        header.byColumn() ? column * blockRows + within : within * header.columns() + column;
    return header.width() == Float.BYTES
        ? block.getFloat(index * Float.BYTES)
        : block.getDouble(index * Double.BYTES);
  }

  public float[] embedding(int row) throws IOException {
    float[] values = new float[header.columns() - MOT_COLUMNS];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value(row, MOT_COLUMNS + i);
    }
    return values;
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (nextRow == header.rows()) {
      return null;
    }
    List<String> cells = new ArrayList<>(List.of(Double.toString(value(nextRow, 0))));
    for (int column = 1; column < UP_TO_SCORE; column++) {
      cells.add(Float.toString((float) value(nextRow, column)));
    }
    return Row.of(file, ++nextRow, cells, false);
  }

  @Override
  public long bytesRead() {
    return (long) nextRow * header.columns() * header.width();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void load(int first) throws IOException {
    int rows = Math.min(blockRows, header.rows() - first);
    int width = header.width();
    if (header.byColumn()) {
      for (int column = 0; column < header.columns(); column++) {
        read(header.offset(first, column), column * blockRows * width, rows * width);
      }
    } else {
      read(header.offset(first, 0), 0, rows * header.columns() * width);
    }
    blockStart = first;
  }

  private void read(long from, int to, int count) throws IOException {
    in.seek(from);
    if (in.readNBytes(block.array(), to, count) < count) {
      throw new BadFileException(file, "the file has changed while it was read");
    }
  }

  private static void check(Path file, NpyHeader header, Limits limits) throws IOException {
    long length = Locations.size(file);
    int dimensions = header.columns() - MOT_COLUMNS;
    if (header.rows() > 0 && header.columns() < UP_TO_SCORE) {
      throw new BadFileException(
          file,
          "the array has "
              + header.columns()
              + " columns; it needs frame, id, left, top, width, height and score");
    } else if (dimensions > limits.dimensions()) {
      throw new BadFileException(
          file,
          "its embeddings have "
              + dimensions
              + " values"
              + Limits.allows(Limits.DIMENSIONS, limits.dimensions()));
    } else if (length != header.fileLength()) {
      throw new BadFileException(
          file,
          "the file %s: it has %s bytes, and %s rows of %s values take %s"
              .formatted(
                  length < header.fileLength() ? "is cut short" : "holds more than one array",
                  length,
                  header.rows(),
                  header.columns(),
                  header.fileLength()));
    }
  }

  private static FSDataInputStream stream(Path file) throws IOException {
    try {
      return file.getFileSystem().open(file);
    } catch (FileNotFoundException e) {
      throw new BadFileException(file, "it cannot be opened as a file");
    }
  }
}
