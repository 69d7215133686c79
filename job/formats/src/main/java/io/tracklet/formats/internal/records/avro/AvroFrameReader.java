package io.tracklet.formats.internal.records.avro;

import io.tracklet.formats.internal.records.draft.FrameDraft;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads the fields of detections.avsc, in its order, from plain Avro binary. */
final class AvroFrameReader {
  /** Five floats and three absent fields. */
  private static final int SMALLEST_DETECTION = 5 * Float.BYTES + 3;

  private final AvroCursor in;
  private final FrameDraft draft;
  private @Nullable ByteBuffer lastLabelBytes;
  private String lastLabel = "";

  private AvroFrameReader(AvroCursor in, FrameDraft draft) {
    this.in = in;
    this.draft = draft;
  }

  static void read(AvroCursor in, FrameDraft draft) {
    new AvroFrameReader(in, draft).readFrame();
  }

  private void readFrame() {
    // The camera is judged once the head is read, so that stray bytes seldom pass for a name.
    String camera = in.readString("camera");
    long number = in.readLong("frame");
    long timestamp = in.readLong("timestamp");
    int block = in.readBlock("detections", SMALLEST_DETECTION);
    draft.camera(camera);
    draft.number(number);
    draft.timestamp(timestamp);
    for (; block > 0; block = in.readBlock("detections", SMALLEST_DETECTION)) {
      draft.expectDetections(block);
      for (int i = 0; i < block; i++) {
        readDetection();
      }
    }
    if (in.isPresent("fps")) {
      draft.fps(in.readDouble("fps"));
    }
    if (in.isPresent("stream")) {
      draft.stream(in.readString("stream"));
    }
    if (in.isPresent("warp")) {
      readWarp();
    }
    if (in.isPresent("image")) {
      draft.image(in.readBytes("image"));
    }
    in.requireEnd();
  }

  private void readDetection() {
    float left = in.readFloat("left");
    float top = in.readFloat("top");
    float width = in.readFloat("width");
    float height = in.readFloat("height");
    float score = in.readFloat("score");
    String text = in.isPresent("label") ? readLabel() : null;
    float[] embedding =
        in.isPresent("embedding") ? draft.embedding(in.readView("embedding")) : null;
    byte[] crop = in.isPresent("crop") ? in.readBytes("crop") : null;
    draft.addDetection(left, top, width, height, score, text, embedding, crop);
  }

  /** Most detections have the label of the one before, which then need not be decoded. */
  private String readLabel() {
    ByteBuffer bytes = in.readView("label");
    if (!bytes.equals(lastLabelBytes)) {
      lastLabelBytes = bytes;
      lastLabel = FrameDraft.text(bytes);
    }
    return lastLabel;
  }

  private void readWarp() {
    double[] values = new double[FrameDraft.WARP_LENGTH];
    int length = 0;
    for (int block; (block = in.readBlock("warp", Double.BYTES)) > 0; ) {
      for (int i = 0; i < block; i++, length++) {
        double value = in.readDouble("warp");
        if (length < values.length) {
          values[length] = value;
        }
      }
    }
    draft.warp(values, length);
  }
}
