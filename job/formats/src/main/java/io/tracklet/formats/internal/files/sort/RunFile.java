package io.tracklet.formats.internal.files.sort;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorted runs, end to end in one temporary file. On Unix the file loses its name as it is opened,
 * so even a killed process leaves nothing behind.
 */
final class RunFile implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final int END = -1;

  private final FileChannel file;
  private final List<Long> starts = new ArrayList<>();

  RunFile() throws IOException {
    file =
        FileChannel.open(Files.createTempFile("tracklet-sort-", ""), READ, WRITE, DELETE_ON_CLOSE);
  }

  int runs() {
    return starts.size();
  }

  void append(Run run) throws IOException {
    starts.add(file.position());
    var out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER));
    for (byte[] record = run.next(); record != null; record = run.next()) {
      out.writeInt(record.length);
      out.write(record);
    }
    out.writeInt(END);
    out.flush();
  }

  /** The runs from the first index up to the second, or to the last run, as one. */
  Run merge(int from, int to) throws IOException {
    return Run.merge(starts.subList(from, Math.min(to, runs())).stream().map(this::read).toList());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private Run read(long start) {
    var in = new DataInputStream(new BufferedInputStream(new Tail(start), BUFFER));
    return () -> {
      int length = in.readInt();
      if (length == END) {
        return null;
      }
      byte[] record = new byte[length];
      in.readFully(record);
      return record;
    };
  }

  /** The file from a position on. Many can be read side by side. */
  private final class Tail extends InputStream {
    private long position;

    Tail(long position) {
      this.position = position;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = file.read(ByteBuffer.wrap(into, offset, length), position);
      position += Math.max(count, 0);
      return count;
    }
  }
}
