package io.tracklet.formats.internal.files.sort;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A merge sort of any number of records, in bounded memory and at most two temporary files. */
final class ExternalSort implements Closeable {
  /** An array's header and the reference to it. */
  private static final int RECORD_OVERHEAD = 24;

  private final long bufferBytes;
  private final int fanIn;
  private final List<byte[]> buffer = new ArrayList<>();
  private long buffered;
  private @Nullable RunFile spilled;

  ExternalSort() {
    this(32 << 20, 128);
  }

  ExternalSort(long bufferBytes, int fanIn) {
    this.bufferBytes = bufferBytes;
    this.fanIn = fanIn;
  }

  void add(byte[] record) throws IOException {
    buffer.add(record);
    buffered += record.length + RECORD_OVERHEAD;
    if (buffered > bufferBytes) {
      spill();
    }
  }

  /** All that was added, from the start, until this is closed. Nothing may be added afterwards. */
  Run sorted() throws IOException {
    if (spilled == null) {
      return Run.of(buffer);
    }
    RunFile file = spill();
    while (file.runs() > fanIn) {
      try (RunFile shorter = file) {
        file = new RunFile();
        spilled = file;
        for (int first = 0; first < shorter.runs(); first += fanIn) {
          file.append(shorter.merge(first, first + fanIn));
        }
      }
    }
    return file.merge(0, fanIn);
  }

  @Override
  public void close() throws IOException {
    if (spilled != null) {
      spilled.close();
    }
  }

  private RunFile spill() throws IOException {
    try {
      RunFile file = spilled == null ? new RunFile() : spilled;
      spilled = file;
      if (!buffer.isEmpty()) {
        file.append(Run.of(buffer));
      }
      buffer.clear();
      buffered = 0;
      return file;
    } catch (IOException e) {
      String folder = System.getProperty("java.io.tmpdir");
      throw new IOException(
          "Sorting cannot write to "
              + folder
              + " ("
              + e
              + "); set java.io.tmpdir to another place");
    }
  }
}
