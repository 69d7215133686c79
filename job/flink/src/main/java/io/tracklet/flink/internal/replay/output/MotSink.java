package io.tracklet.flink.internal.replay.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.flink.core.fs.FileSystem.WriteMode.NO_OVERWRITE;

import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.results.MotLines;
import io.tracklet.formats.internal.results.Subfolder;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes one MOTChallenge file for each camera, when the input ends.
 *
 * <p>Flink's file systems cannot append, and there may be too many cameras to keep a file open for
 * each. So lines gather in memory, overflow into one spill file, and are copied from there.
 */
record MotSink(Path draft, @Nullable Subfolder kind) implements Sink<TrackedFrame> {
  static final String EXTENSION = ".txt";

  /** Of the file that holds a camera's name where the name of its results had to be cut. */
  static final String NAME_EXTENSION = ".camera";

  private static final int BUFFER_BYTES = 8 << 20;

  @Override
  public SinkWriter<TrackedFrame> createWriter(WriterInitContext context) throws IOException {
    return writer(Attempt.begin(draft, kind, context.getTaskInfo()), BUFFER_BYTES);
  }

  static SinkWriter<TrackedFrame> writer(Path folder, int bufferBytes) {
    return new Writer(folder, bufferBytes);
  }

  static BadFileException sharedFile(String name) {
    return new BadFileException(
        "Two cameras would share the file "
            + name
            + ", as this file system ignores letter case; rename one, or write JSON lines");
  }

  private record Segment(long offset, int length) {}

  private static final class Lines {
    final List<Segment> spilled = new ArrayList<>();
    ByteArrayOutputStream recent = new ByteArrayOutputStream(0);
  }

  private static final class Writer implements SinkWriter<TrackedFrame> {
    private final Path folder;
    private final int bufferBytes;
    private final Path spillFile;
    private final Map<String, Lines> cameras = new LinkedHashMap<>();
    private @Nullable FSDataOutputStream spill;
    private long buffered;

    Writer(Path folder, int bufferBytes) {
      this.folder = folder;
      this.bufferBytes = bufferBytes;
      spillFile = Locations.child(folder, ".spill-" + UUID.randomUUID());
    }

    @Override
    public void write(TrackedFrame frame, @Nullable Context context) throws IOException {
      byte[] lines = MotLines.of(frame).getBytes(UTF_8);
      cameras.computeIfAbsent(frame.camera(), camera -> new Lines()).recent.writeBytes(lines);
      buffered += lines.length;
      if (buffered > bufferBytes) {
        spill();
      }
    }

    @Override
    public void flush(boolean endOfInput) throws IOException {
      if (!endOfInput) {
        throw new IllegalStateException("MOTChallenge files cannot be written with checkpoints on");
      }
      if (spill != null) {
        spill.close();
      }
      try (FSDataInputStream spilled =
          spill == null ? null : folder.getFileSystem().open(spillFile)) {
        for (Map.Entry<String, Lines> camera : cameras.entrySet()) {
          writeFile(camera.getKey(), camera.getValue(), spilled);
        }
      }
      if (spill != null) {
        folder.getFileSystem().delete(spillFile, false);
      }
      cameras.clear();
    }

    /** Only a failed try leaves its file open. Flink ends the task manager if this throws too. */
    @Override
    public void close() {
      IOUtils.closeQuietly(spill);
    }

    private void spill() throws IOException {
      FSDataOutputStream out =
          spill == null ? folder.getFileSystem().create(spillFile, NO_OVERWRITE) : spill;
      spill = out;
      for (Lines lines : cameras.values()) {
        if (lines.recent.size() > 0) {
          lines.spilled.add(new Segment(out.getPos(), lines.recent.size()));
          lines.recent.writeTo(out);
          lines.recent = new ByteArrayOutputStream(0);
        }
      }
      buffered = 0;
    }

    private void writeFile(String camera, Lines lines, @Nullable FSDataInputStream spilled)
        throws IOException {
      String stem = CameraFiles.stem(camera);
      try (OutputStream out = create(stem + EXTENSION)) {
        if (spilled != null) {
          for (Segment segment : lines.spilled) {
            spilled.seek(segment.offset());
            out.write(spilled.readNBytes(segment.length()));
          }
        }
        lines.recent.writeTo(out);
      }
      if (CameraFiles.isCut(stem)) {
        try (OutputStream out = create(stem + NAME_EXTENSION)) {
          out.write(camera.getBytes(UTF_8));
        }
      }
    }

    private OutputStream create(String name) throws IOException {
      Path file = Locations.child(folder, name);
      if (Locations.exists(file)) {
        throw new SuppressRestartsException(sharedFile(name));
      }
      return folder.getFileSystem().create(file, NO_OVERWRITE);
    }
  }
}
