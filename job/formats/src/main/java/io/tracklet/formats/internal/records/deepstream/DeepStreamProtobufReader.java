package io.tracklet.formats.internal.records.deepstream;

import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.DetectionDraft;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.draft.Timestamps;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Reads DeepStream's protobuf payload, nv.Frame. The numbers are those of its schema.proto. */
public final class DeepStreamProtobufReader {
  private static final int VERSION_TAG = 0x0a;
  private static final int ID_TAG = 0x12;
  private static final int NEXT_TAG = 8;
  private static final int NANOS_A_MILLI = 1_000_000;

  private final FrameDraft draft;
  private final DetectionDraft detection;

  private DeepStreamProtobufReader(FrameDraft draft) {
    this.draft = draft;
    this.detection = new DetectionDraft(draft);
  }

  /**
   * Whether a short version or id comes first, and then the field after it. Avro starts so only if
   * its camera's name starts with a control character.
   */
  public static boolean opens(byte[] bytes) {
    return bytes.length > 2
        && (bytes[0] == VERSION_TAG || bytes[0] == ID_TAG)
        && bytes[1] >= 0
        && bytes[1] < ' '
        && bytes.length > 2 + bytes[1]
        && bytes[2 + bytes[1]] == bytes[0] + NEXT_TAG;
  }

  public static void read(byte[] bytes, FrameDraft draft) {
    new DeepStreamProtobufReader(draft).readFrame(new ProtobufCursor(ByteBuffer.wrap(bytes)));
  }

  private void readFrame(ProtobufCursor in) {
    for (int field; (field = in.nextField()) != 0; ) {
      switch (field) {
        case 2 -> draft.number(frameNumber(in.readString()));
        case 3 -> draft.timestamp(readTimestamp(in.readMessage()));
        case 4 -> draft.camera(in.readString());
        case 5 -> addObject(in.readMessage());
        default -> in.skip();
      }
    }
  }

  private static long frameNumber(String id) {
    try {
      return Long.parseLong(id);
    } catch (NumberFormatException e) {
      throw Refusal.unreadable(
          "id is \"" + Refusal.excerpt(id) + "\"; it must be the frame's number");
    }
  }

  private static long readTimestamp(ProtobufCursor in) {
    long seconds = 0;
    long nanos = 0;
    for (int field; (field = in.nextField()) != 0; ) {
      switch (field) {
        case 1 -> seconds = in.readLong();
        case 2 -> nanos = in.readLong();
        default -> in.skip();
      }
    }
    if (nanos < 0 || nanos / NANOS_A_MILLI >= 1000) {
      throw Refusal.unreadable("timestamp has " + nanos + " nanos; they must be part of a second");
    }
    return Timestamps.fromNumber(
        BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(nanos, 9)), TimestampUnit.SECONDS);
  }

  /** An object's length is known, so damage inside it costs only that object. */
  private void addObject(ProtobufCursor in) {
    draft.expectDetections(1);
    try {
      readObject(in);
    } catch (Refusal damage) {
      detection.dropEmbeddingValues();
      detection.spoil(draft.path(": " + damage.sentence()));
    }
    detection.finish();
  }

  private void readObject(ProtobufCursor in) {
    float[] corners = null;
    for (int field; (field = in.nextField()) != 0; ) {
      switch (field) {
        case 2 -> corners = readCorners(in.readMessage(), corners == null ? new float[4] : corners);
        case 3 -> DeepStreamObject.type(in.readString(), detection);
        case 4 -> DeepStreamObject.confidence(in.readFloat(), detection);
        case 6 -> readEmbedding(in.readMessage());
        default -> in.skip();
      }
    }
    if (corners == null) {
      detection.spoil(draft.path(".bbox is missing"));
    } else {
      DeepStreamObject.corners(corners, detection);
    }
    detection.embedding(detection.embeddingValues());
  }

  /** Protobuf leaves out a corner that is 0. */
  private static float[] readCorners(ProtobufCursor in, float[] corners) {
    for (int field; (field = in.nextField()) != 0; ) {
      if (field <= corners.length) {
        corners[field - 1] = in.readFloat();
      } else {
        in.skip();
      }
    }
    return corners;
  }

  private void readEmbedding(ProtobufCursor in) {
    for (int field; (field = in.nextField()) != 0; ) {
      if (field == 1) {
        for (FloatBuffer values = in.readFloats(); values.hasRemaining(); ) {
          detection.embeddingValue(values.get());
        }
      } else {
        in.skip();
      }
    }
  }
}
