package io.tracklet.formats.internal.files.sort;

import io.tracklet.core.internal.storage.InputFormats;
import io.tracklet.core.model.Frame;
import java.io.Closeable;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/** Sorts any number of frames by two keys, then by content, and only then by origin. */
public final class FrameSort implements Closeable {
  private static final int KEY_BYTES = 2 * Long.BYTES;

  private final ExternalSort sort = new ExternalSort();
  private final DataOutputSerializer bytes = new DataOutputSerializer(1 << 12);
  private Run sorted = () -> null;

  public void add(long firstKey, long secondKey, Frame frame) throws IOException {
    bytes.clear();
    // With its sign flipped, a number sorts as its bytes do.
    bytes.writeLong(firstKey ^ Long.MIN_VALUE);
    bytes.writeLong(secondKey ^ Long.MIN_VALUE);
    InputFormats.FRAME.write(frame, bytes);
    sort.add(bytes.getCopyOfBuffer());
  }

  /** Ends the adding, and goes to the first frame. */
  public void rewind() throws IOException {
    sorted = sort.sorted();
  }

  public @Nullable Frame next() throws IOException {
    byte[] record = sorted.next();
    return record == null
        ? null
        : InputFormats.FRAME.read(
            new DataInputDeserializer(record, KEY_BYTES, record.length - KEY_BYTES));
  }

  @Override
  public void close() throws IOException {
    sort.close();
  }
}
