package io.tracklet.formats.internal.records.draft;

import io.tracklet.core.model.Box;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One detection after another, from a format whose fields come in any order or not at all. */
public final class DetectionDraft {
  private static final List<String> NUMBERS = List.of("left", "top", "width", "height", "score");
  public static final int SCORE = 4;

  private final FrameDraft draft;
  private final float[] numbers = new float[NUMBERS.size()];
  private final boolean[] given = new boolean[NUMBERS.size()];
  private float[] scratch = new float[0];
  private int dimensions;
  private @Nullable String label;
  private float @Nullable [] embedding;
  private byte @Nullable [] crop;
  private @Nullable String fault;

  public DetectionDraft(FrameDraft draft) {
    this.draft = draft;
  }

  /** Takes the field at an index of {@link #NUMBERS}. */
  public void number(int index, float value) {
    numbers[index] = value;
    given[index] = true;
  }

  public void box(Box box) {
    number(0, box.left());
    number(1, box.top());
    number(2, box.width());
    number(3, box.height());
  }

  public void label(@Nullable String text) {
    label = text;
  }

  public void embedding(float @Nullable [] values) {
    embedding = values;
  }

  public void crop(byte @Nullable [] bytes) {
    crop = bytes;
  }

  /** Collects the next value of an embedding. Past the limit it only counts. */
  public void embeddingValue(float value) {
    if (dimensions < draft.limits().dimensions()) {
      if (dimensions == scratch.length) {
        scratch = Arrays.copyOf(scratch, Math.max(128, 2 * dimensions));
      }
      scratch[dimensions] = value;
    }
    dimensions += dimensions < Integer.MAX_VALUE ? 1 : 0;
  }

  /** Hands over the collected values, if they make an embedding. */
  public float @Nullable [] embeddingValues() {
    int length = dimensions;
    dropEmbeddingValues();
    return draft.allowsEmbedding(length) ? Arrays.copyOf(scratch, length) : null;
  }

  public void dropEmbeddingValues() {
    dimensions = 0;
  }

  /** Gives up this detection. The first reason counts. */
  public void spoil(String message) {
    fault = fault == null ? message : fault;
  }

  /** Adds the detection to the frame, or a placeholder for it, and starts the next. */
  public void finish() {
    for (int i = 0; i < SCORE && fault == null; i++) {
      if (!given[i]) {
        fault = draft.path("." + NUMBERS.get(i) + " is missing");
      }
    }
    if (fault != null) {
      draft.refuseDetection(fault);
    } else {
      float score = given[SCORE] ? numbers[SCORE] : 1;
      draft.addDetection(
          numbers[0], numbers[1], numbers[2], numbers[3], score, label, embedding, crop);
    }
    Arrays.fill(given, false);
    label = null;
    embedding = null;
    crop = null;
    fault = null;
  }
}
