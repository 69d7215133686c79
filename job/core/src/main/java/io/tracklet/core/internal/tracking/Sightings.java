package io.tracklet.core.internal.tracking;

import io.tracklet.core.internal.input.EmbeddingScreen;
import io.tracklet.core.internal.input.Refusals;
import io.tracklet.core.internal.input.Screen;
import io.tracklet.core.internal.learning.ScoreScale;
import io.tracklet.core.internal.matching.BoxGrid;
import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The detections of the current frame that a tracker uses: the sound ones with a score that counts.
 * They are numbered from 0, in flat arrays that are reused from frame to frame.
 */
public final class Sightings {
  private final Bands bands;
  private final Rect rect = new Rect();

  /** The detections' boxes, after {@link #undistortion}. */
  final BoxGrid grid = new BoxGrid();

  final Undistortion undistortion;

  private Detections sent = Detections.NONE;
  private int size;
  private int[] sentIndex = new int[0];
  private float[] scores = new float[0];
  private float[] norms = new float[0];
  private float[] confidences = new float[0];
  private @Nullable Track[] owners = new Track[0];
  private long[] free = new long[0];
  private float bestScore;
  private float highScore;

  public Sightings(Options options) {
    undistortion = new Undistortion(options);
    bands = new Bands(options);
  }

  /** Takes the camera's scale of scores, if it learns one. */
  void load(
      Frame frame, @Nullable ScoreScale scale, EmbeddingScreen embeddings, Refusals refusals) {
    highScore = bands.high(scale);
    float lowScore = bands.low(scale);
    sent = frame.detections();
    if (sentIndex.length < sent.size()) {
      sentIndex = new int[sent.size() * 2];
      scores = new float[sentIndex.length];
      norms = new float[sentIndex.length];
      confidences = new float[sentIndex.length];
      owners = new Track[sentIndex.length];
      free = new long[sentIndex.length / Long.SIZE + 1];
    }
    Arrays.fill(owners, 0, size, null);
    size = 0;
    bestScore = 0;
    grid.clear();
    for (int i = 0; i < sent.size(); i++) {
      if (Screen.acceptsDetection(frame, i, refusals) && sent.score(i) > lowScore) {
        sentIndex[size] = i;
        scores[size] = sent.score(i);
        confidences[size] = scale == null ? 0 : (float) scale.confidence(scores[size]);
        bestScore = Math.max(bestScore, scores[size]);
        norms[size] = embeddings.norm(frame, i, refusals);
        grid.add(undistortion.of(rect.set(box(size))));
        size++;
      }
    }
    grid.index();
  }

  int size() {
    return size;
  }

  float score(int sighting) {
    return scores[sighting];
  }

  /** The score on the camera's learned scale. */
  double confidence(int sighting) {
    return confidences[sighting];
  }

  float bestScore() {
    return bestScore;
  }

  Box box(int sighting) {
    int i = sentIndex[sighting];
    return new Box(sent.left(i), sent.top(i), sent.width(i), sent.height(i));
  }

  @Nullable String label(int sighting) {
    return sent.label(sentIndex[sighting]);
  }

  /** The detection's embedding as it was sent, if it is usable. */
  float @Nullable [] embedding(int sighting) {
    return norms[sighting] > 0 ? sent.embedding(sentIndex[sighting]) : null;
  }

  float norm(int sighting) {
    return norms[sighting];
  }

  /** The detection's index in the record as it was sent. */
  int sentIndex(int sighting) {
    return sentIndex[sighting];
  }

  boolean isHigh(int sighting) {
    return isHighScore(scores[sighting]);
  }

  public boolean isHighScore(float score) {
    return score > highScore;
  }

  /** Whether the detection is in a band, and no track has it yet. */
  boolean isFree(int sighting, Band band) {
    return owners[sighting] == null
        && (band == Band.ANY || isHigh(sighting) == (band == Band.HIGH));
  }

  /** Those detections as a bit set, which the next call overwrites; null if there are none. */
  long @Nullable [] free(Band band) {
    Arrays.fill(free, 0);
    long any = 0;
    for (int sighting = 0; sighting < size; sighting++) {
      long bit = isFree(sighting, band) ? 1L << sighting : 0;
      free[sighting / Long.SIZE] |= bit;
      any |= bit;
    }
    return any == 0 ? null : free;
  }

  /** The detections whose centre is in a region. The next search overwrites them. */
  Hits centredIn(Rect region, long @Nullable [] among) {
    return grid.centredIn(undistortion.of(region), among);
  }

  /** Whether a detection overlaps one that a track has, of its own label unless labels mix. */
  boolean overlapsTaken(int sighting, double iou, boolean mixLabels) {
    Hits hits = grid.above(iou, undistortion.of(rect.set(box(sighting))), null);
    for (int i = 0; i < hits.size(); i++) {
      int other = hits.box(i);
      if (owners[other] != null && (mixLabels || Objects.equals(label(other), label(sighting)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A detection's greatest IoU with one that a confirmed track has, or that has a better score, and
   * at least a bound. That one is of its own label unless labels mix.
   */
  double overlapWithBetter(int sighting, double least, boolean mixLabels) {
    Hits hits = grid.above(least, undistortion.of(rect.set(box(sighting))), null);
    double most = least;
    for (int i = 0; i < hits.size(); i++) {
      int other = hits.box(i);
      Track owner = owners[other];
      boolean better =
          (owner != null && owner.confirmed)
              || scores[other] > scores[sighting]
              || (scores[other] == scores[sighting] && other < sighting);
      if (better && (mixLabels || Objects.equals(label(other), label(sighting)))) {
        most = Math.max(most, hits.iou(i));
      }
    }
    return most;
  }

  /** Whether half of a box lies in one detection that a track has. */
  boolean covers(Rect hidden) {
    Rect box = undistortion.of(hidden);
    Hits hits = grid.above(0, box, null);
    for (int i = 0; i < hits.size(); i++) {
      int other = hits.box(i);
      if (owners[other] != null
          && 2 * grid.intersection(other, box) >= box.width() * box.height()) {
        return true;
      }
    }
    return false;
  }

  void give(int sighting, Track track) {
    owners[sighting] = track;
    track.match = sighting;
  }
}
