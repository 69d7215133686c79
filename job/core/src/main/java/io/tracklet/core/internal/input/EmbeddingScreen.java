package io.tracklet.core.internal.input;

import static io.tracklet.core.internal.storage.Fields.readCount;
import static io.tracklet.core.internal.storage.Fields.writeCount;
import static io.tracklet.core.model.DeadLetter.Reason.BAD_EMBEDDING;

import io.tracklet.core.internal.appearance.Vectors;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Learns the length of a camera's embeddings, and refuses those that cannot be compared. */
public final class EmbeddingScreen {
  /** After this many records with only another length, the camera has changed its model. */
  private static final int RECORDS_TO_CHANGE = 10;

  private int dimensions;
  private int dissenting;
  private boolean complained;

  /** Looks at the lengths in the next frame; returns whether earlier embeddings are now useless. */
  public boolean learn(Frame frame) {
    // Boyer and Moore's vote, so that one odd embedding at the start does not set the length.
    int majority = 0;
    int lead = 0;
    for (int i = 0; i < frame.detections().size(); i++) {
      int length = EmbeddingMarks.length(frame, i);
      if (length > 0) {
        if (length == dimensions) {
          dissenting = 0;
          return false;
        }
        majority = lead == 0 ? length : majority;
        lead += length == majority ? 1 : -1;
      }
    }
    if (majority == 0 || (dimensions > 0 && ++dissenting < RECORDS_TO_CHANGE)) {
      return false;
    }
    dimensions = majority;
    dissenting = 0;
    return true;
  }

  /** The Euclidean length of a detection's embedding, or 0 if it has no usable one. */
  public float norm(Frame frame, int index, Refusals refusals) {
    float[] embedding = frame.detections().embedding(index);
    int length = EmbeddingMarks.length(frame, index);
    if (embedding == null || length == 0) {
      return 0;
    }
    float square = Vectors.dot(embedding, embedding);
    String fault;
    if (length != dimensions) {
      fault = "embedding has " + length + " numbers; this camera's have " + dimensions;
    } else if (embedding.length == 0 || isSound(square)) {
      return (float) Math.sqrt(square);
    } else {
      fault = square < 1 ? "embedding is zero" : "embedding holds NaN, infinity or a huge number";
    }
    refusals.add(frame, BAD_EMBEDDING, Screen.inDetection(frame, index, fault));
    return 0;
  }

  static boolean isSound(float square) {
    return square >= Float.MIN_NORMAL && square <= Float.MAX_VALUE;
  }

  /** Says, once for each start of a camera, that its detections come without embeddings. */
  public void demand(Frame frame, String algorithm, Refusals refusals) {
    if (dimensions == 0 && !complained && frame.detections().size() > 0) {
      complained = true;
      refusals.add(
          frame,
          DeadLetter.Reason.NO_EMBEDDINGS,
          algorithm
              + " needs embeddings, and frame "
              + frame.number()
              + " has none; it goes by motion alone until you send them, or images and a model (--model)");
    }
  }

  public int dimensions() {
    return dimensions;
  }

  public void forget() {
    complained = false;
    dimensions = 0;
    dissenting = 0;
  }

  public void write(DataOutput out) throws IOException {
    writeCount(dimensions, out);
    writeCount(dissenting, out);
    out.writeBoolean(complained);
  }

  public void read(DataInput in) throws IOException {
    dimensions = readCount(in);
    dissenting = readCount(in);
    complained = in.readBoolean();
  }
}
