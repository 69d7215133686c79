package io.tracklet.formats.internal.files.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Slice;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.Path;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** A file on any of Flink's file systems. It tells their failures from a file's own faults. */
final class StoredFile implements InputFile {
  private final Path path;
  private final long length;
  private @Nullable IOException failure;

  StoredFile(Path path) throws IOException {
    this.path = path;
    length = Locations.size(path);
  }

  String lastFourBytes() throws IOException {
    try (InputStream in = new Slice(path, Math.max(0, length - 4), length).open()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  @Nullable IOException failure() {
    return failure;
  }

  @Override
  public long getLength() {
    return length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    FSDataInputStream in = path.getFileSystem().open(path);
    InputStream watched =
        new FilterInputStream(in) {
          @Override
          public int read(byte[] into, int offset, int most) throws IOException {
            try {
              return super.read(into, offset, most);
            } catch (IOException e) {
              failure = e;
              throw e;
            }
          }
        };
    return new DelegatingSeekableInputStream(watched) {
      @Override
      public long getPos() throws IOException {
        return in.getPos();
      }

      @Override
      public void seek(long position) throws IOException {
        in.seek(position);
      }
    };
  }
}
