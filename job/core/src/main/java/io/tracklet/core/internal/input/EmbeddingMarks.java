package io.tracklet.core.internal.input;

import io.tracklet.core.internal.appearance.Vectors;
import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for embeddings that no tracker will use. Each leaves an empty one in its place and its
 * length in a note, so that the {@link EmbeddingScreen} says the same of the frame.
 */
public final class EmbeddingMarks {
  private static final float[] MARK = {};

  private EmbeddingMarks() {}

  /** The frame with marks, if all its embeddings are sound and of one length; else null. */
  public static @Nullable Frame leaveBehind(Frame frame) {
    Detections sent = frame.detections();
    float[][] marks = new float[sent.size()][];
    int length = 0;
    for (int i = 0; i < marks.length; i++) {
      float[] embedding = sent.embedding(i);
      if (embedding != null && embedding.length > 0) {
        if ((length > 0 && embedding.length != length)
            || !EmbeddingScreen.isSound(Vectors.dot(embedding, embedding))) {
          return null;
        }
        length = embedding.length;
        marks[i] = MARK;
      }
    }
    if (length == 0) {
      return null;
    }
    Map<String, String> notes = new HashMap<>(frame.origin().notes());
    notes.put(Notes.LEFT_BEHIND, Integer.toString(length));
    return frame.toBuilder()
        .detections(sent.withEmbeddings(marks))
        .origin(frame.origin().withNotes(notes))
        .build();
  }

  /** The length of a detection's embedding as it was sent; 0 for none. */
  static int length(Frame frame, int index) {
    float[] embedding = frame.detections().embedding(index);
    if (embedding == null) {
      return 0;
    }
    return embedding.length > 0
        ? embedding.length
        : Integer.parseInt(frame.origin().notes().getOrDefault(Notes.LEFT_BEHIND, "0"));
  }
}
