package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Reports sightings as a real detector would: jittered, less sure when hidden, at times wrong. */
final class Detector {
  /** Below this visibility a person is always missed. */
  private static final double LEAST_VISIBILITY = 0.2;

  /** The chance of missing a person for no reason. */
  private static final double MISS_RATE = 0.01;

  /** The standard deviation of a box's edges in plain sight, as a share of its size. */
  private static final double JITTER = 0.015;

  /** False positives a frame, for each person in the crowd. */
  private static final double FALSE_RATE = 0.02;

  private final int crowdSize;
  private final Looks looks;
  private final Random random;

  Detector(int crowdSize, Looks looks, Random random) {
    this.crowdSize = crowdSize;
    this.looks = looks;
    this.random = random;
  }

  /** The detections in order of falling score, so that their order gives no identity away. */
  Detections detect(List<Sighting> sightings, Viewport view) {
    List<Found> found = new ArrayList<>();
    for (Sighting sighting : sightings) {
      if (sighting.visibility() >= LEAST_VISIBILITY && random.nextDouble() >= MISS_RATE) {
        found.add(find(sighting));
      }
    }
    for (int i = 0; i < crowdSize; i++) {
      if (random.nextDouble() < FALSE_RATE) {
        found.add(imagine(view));
      }
    }
    found.sort(Comparator.comparingDouble(one -> -one.score));
    Detections.Builder detections = Detections.builder(found.size());
    for (Found one : found) {
      Box box = one.box;
      detections.add(box.left(), box.top(), box.width(), box.height(), one.score);
      detections.embedding(one.embedding);
    }
    return detections.build();
  }

  private Found find(Sighting sighting) {
    Box box = sighting.box();
    double hidden = 1 - sighting.visibility();
    double jitter = JITTER * (1 + 2 * hidden);
    double left = box.left() + jitter * box.width() * random.nextGaussian();
    double top = box.top() + jitter * box.height() * random.nextGaussian();
    double right = box.left() + box.width() * (1 + jitter * random.nextGaussian());
    double bottom = box.top() + box.height() * (1 + jitter * random.nextGaussian());
    double score = 0.92 - 1.1 * hidden * hidden + 0.03 * random.nextGaussian();
    return new Found(box(left, top, right - left, bottom - top), score, looks.of(sighting));
  }

  /** A false positive, most often with a low score. */
  private Found imagine(Viewport view) {
    double feet = view.height() * (0.2 + 0.8 * random.nextDouble());
    double height = view.statureAt(feet) * (0.6 + 0.6 * random.nextDouble());
    Box box = box(view.width() * random.nextDouble(), feet - height, 0.4 * height, height);
    double score = 0.1 + 0.7 * random.nextDouble() * random.nextDouble();
    return new Found(box, score, looks.ofClutter());
  }

  private static Box box(double left, double top, double width, double height) {
    return new Box(tenths(left), tenths(top), tenths(width), tenths(height));
  }

  private static float tenths(double pixels) {
    return (float) (Math.round(pixels * 10) / 10.0);
  }

  private static final class Found {
    final Box box;
    final float score;
    final float @Nullable [] embedding;

    Found(Box box, double score, float @Nullable [] embedding) {
      this.box = box;
      this.score = (float) (Math.round(Math.max(0.1, Math.min(0.99, score)) * 1000) / 1000.0);
      this.embedding = embedding;
    }
  }
}
