package io.tracklet.core.internal.storage;

import static io.tracklet.core.internal.storage.Fields.readBytes;
import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.readLongCount;
import static io.tracklet.core.internal.storage.Fields.readOptionalText;
import static io.tracklet.core.internal.storage.Fields.readText;
import static io.tracklet.core.internal.storage.Fields.writeBytes;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.internal.storage.Fields.writeText;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The formats of what sources yield, as it waits in state or travels between tasks. */
public final class InputFormats {
  public static final Format<Frame> FRAME =
      new Format<>("frame", 2, InputFormats::writeFrame, InputFormats::readFrame);

  public static final Format<DeadLetter> DEAD_LETTER =
      new Format<>("dead-letter", 1, InputFormats::writeLetter, (in, version) -> readLetter(in));

  public static final Format<Reading> READING =
      new Format<>(
          "reading",
          1,
          InputFormats::writeReading,
          (in, version) -> in.readBoolean() ? FRAME.read(in) : DEAD_LETTER.read(in));

  // A byte before each detection says which of these follow its numbers.
  private static final int PLACEHOLDER = 1;
  private static final int NEW_LABEL = 2;
  private static final int EMBEDDING = 4;
  private static final int CROP = 8;

  private InputFormats() {}

  private static void writeReading(Reading reading, DataOutput out) throws IOException {
    out.writeBoolean(reading instanceof Frame);
    if (reading instanceof Frame frame) {
      FRAME.write(frame, out);
    } else {
      DEAD_LETTER.write((DeadLetter) reading, out);
    }
  }

  private static void writeFrame(Frame frame, DataOutput out) throws IOException {
    writeText(frame.camera(), out);
    writeCount(frame.number(), out);
    writeCount(frame.timestamp(), out);
    writeOrigin(frame.origin(), out);
    writeNotes(frame.origin().notes(), out);
    writeDetections(frame.detections(), new FrameEmbeddings(frame.origin().payload()), out);
    Double fps = frame.fps();
    out.writeBoolean(fps != null);
    if (fps != null) {
      out.writeDouble(fps);
    }
    writeText(frame.stream(), out);
    writeWarp(frame.warp(), out);
    writeBytes(frame.image(), out);
  }

  private static void writeNotes(Map<String, String> notes, DataOutput out) throws IOException {
    writeCount(notes.size(), out);
    for (String key : notes.size() > 1 ? new TreeSet<>(notes.keySet()) : notes.keySet()) {
      writeText(key, out);
      writeText(notes.get(key), out);
    }
  }

  /** Version 1 has the origin last, no notes, and each embedding whole. */
  private static Frame readFrame(DataInput in, int version) throws IOException {
    Frame.Builder frame = Frame.builder(readText(in), readLongCount(in), readLongCount(in));
    Origin origin = version < 2 ? Origin.UNKNOWN : readOrigin(in).withNotes(readNotes(in));
    return frame
        .detections(
            readDetections(
                version < 2 ? new FloatArrays()::read : new FrameEmbeddings(origin.payload())::read,
                in))
        .fps(in.readBoolean() ? Double.valueOf(in.readDouble()) : null)
        .stream(readOptionalText(in))
        .warp(readWarp(in))
        .image(readBytes(in))
        .origin(version < 2 ? readOrigin(in) : origin)
        .build();
  }

  private interface EmbeddingReader {
    float[] read(DataInput in) throws IOException;
  }

  private static Map<String, String> readNotes(DataInput in) throws IOException {
    int count = readCount(in);
    if (count == 1) {
      return Map.of(readText(in), readText(in));
    }
    Map<String, String> notes = new HashMap<>();
    for (int left = count; left > 0; left--) {
      notes.put(readText(in), readText(in));
    }
    return notes;
  }

  private static void writeDetections(
      Detections detections, FrameEmbeddings embeddings, DataOutput out) throws IOException {
    writeCount(detections.size(), out);
    String label = null;
    for (int i = 0; i < detections.size(); i++) {
      if (detections.isPlaceholder(i)) {
        out.writeByte(PLACEHOLDER);
        continue;
      }
      int extras =
          (Objects.equals(label, detections.label(i)) ? 0 : NEW_LABEL)
              | (detections.embedding(i) == null ? 0 : EMBEDDING)
              | (detections.crop(i) == null ? 0 : CROP);
      label = detections.label(i);
      out.writeByte(extras);
      out.writeFloat(detections.left(i));
      out.writeFloat(detections.top(i));
      out.writeFloat(detections.width(i));
      out.writeFloat(detections.height(i));
      out.writeFloat(detections.score(i));
      if ((extras & NEW_LABEL) != 0) {
        writeText(label, out);
      }
      if ((extras & EMBEDDING) != 0) {
        embeddings.write(Objects.requireNonNull(detections.embedding(i)), out);
      }
      if ((extras & CROP) != 0) {
        writeBytes(detections.crop(i), out);
      }
    }
  }

  private static Detections readDetections(EmbeddingReader embeddings, DataInput in)
      throws IOException {
    int size = readCount(in);
    Detections.Builder detections = Detections.builder(size);
    String label = null;
    for (int i = 0; i < size; i++) {
      int extras = in.readByte();
      if (extras == PLACEHOLDER) {
        detections.addPlaceholder();
        continue;
      }
      detections.add(
          in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat());
      label = (extras & NEW_LABEL) == 0 ? label : readOptionalText(in);
      detections
          .label(label)
          .embedding((extras & EMBEDDING) == 0 ? null : embeddings.read(in))
          .crop((extras & CROP) == 0 ? null : readBytes(in));
    }
    return detections.build();
  }

  private static void writeWarp(double @Nullable [] warp, DataOutput out) throws IOException {
    writeCount(warp == null ? 0 : warp.length + 1L, out);
    if (warp != null) {
      for (double value : warp) {
        out.writeDouble(value);
      }
    }
  }

  private static double @Nullable [] readWarp(DataInput in) throws IOException {
    int count = readCount(in);
    if (count == 0) {
      return null;
    }
    double[] warp = new double[count - 1];
    for (int i = 0; i < warp.length; i++) {
      warp[i] = in.readDouble();
    }
    return warp;
  }

  private static void writeLetter(DeadLetter letter, DataOutput out) throws IOException {
    writeText(letter.reason().name(), out);
    writeText(letter.message(), out);
    writeText(letter.camera(), out);
    writeOrigin(letter.origin(), out);
  }

  private static DeadLetter readLetter(DataInput in) throws IOException {
    DeadLetter.Reason reason = DeadLetter.Reason.valueOf(readText(in));
    return new DeadLetter(reason, readText(in), readOptionalText(in), readOrigin(in));
  }

  private static void writeOrigin(Origin origin, DataOutput out) throws IOException {
    writeText(origin.place(), out);
    writeBytes(origin.payload(), out);
  }

  private static Origin readOrigin(DataInput in) throws IOException {
    return new Origin(readText(in), readBytes(in));
  }
}
