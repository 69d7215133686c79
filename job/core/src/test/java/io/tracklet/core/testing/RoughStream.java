package io.tracklet.core.testing;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A seeded camera that does everything wrong now and then. */
public final class RoughStream {
  private static final float[] ODD = {0, -5, Float.NaN, 1e-6f, 1e7f, 1e30f};
  private static final String[] LABELS = {null, "car", "truck"};

  private final String camera;
  private final Random random;
  private final List<double[]> objects = new ArrayList<>();
  private long number;
  private long timestamp = 1_000_000;
  private int stream;

  public RoughStream(String camera, long seed) {
    this.camera = camera;
    random = new Random(seed);
  }

  public List<Frame> frames(int count) {
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < count) {
      frames.add(next(frames.size()));
      int last = frames.size() - 1;
      if (rarely(30)) {
        frames.add(frames.get(Math.max(0, last - random.nextInt(3))));
      } else if (rarely(30)) {
        Collections.swap(frames, last, Math.max(0, last - 1 - random.nextInt(3)));
      }
    }
    return frames;
  }

  private Frame next(int offset) {
    long step = rarely(20) ? 1 + random.nextInt(rarely(4) ? 200 : 5) : 1;
    number = rarely(150) ? 0 : number + step;
    stream += rarely(300) ? 1 : 0;
    timestamp += 33 * step;
    return Frame.builder(camera, rarely(80) ? random.nextLong() : number, stamp()).stream(
            "stream " + stream)
        .warp(rarely(3) ? null : warp())
        .detections(rarely(25) ? Detections.NONE : detections())
        .origin(new Origin("offset " + offset, new byte[] {1, 2}))
        .build();
  }

  private long stamp() {
    timestamp += rarely(100) ? random.nextInt(3000) : 0;
    return rarely(200)
        ? random.nextLong() >>> random.nextInt(1, 64)
        : timestamp + random.nextInt(20);
  }

  private double[] warp() {
    double wobble = rarely(40) ? 3 : 0.002;
    double[] warp = {1, 0, random.nextGaussian(), 0, 1, random.nextGaussian()};
    for (int i = 0; i < warp.length; i++) {
      warp[i] += random.nextGaussian() * wobble;
    }
    return warp;
  }

  private Detections detections() {
    objects.removeIf(object -> rarely(80));
    while (objects.size() < 3 || rarely(12)) {
      // x, y, their velocities, and a seed for the rest.
      objects.add(
          new double[] {
            random.nextInt(400), random.nextInt(200), noise(), noise(), random.nextInt(1000)
          });
    }
    Detections.Builder detections = Detections.builder();
    for (double[] object : objects) {
      object[0] += object[2];
      object[1] += object[3];
      int seed = (int) object[4];
      for (int copies = rarely(8) ? 0 : rarely(30) ? 2 : 1; copies > 0; copies--) {
        detections
            .add(
                oddly(object[0] + noise()),
                oddly(object[1] + noise()),
                oddly(40 + noise()),
                oddly(90 + noise()),
                oddly(rarely(5) ? random.nextDouble() : 0.9))
            .label(LABELS[(rarely(20) ? seed + 1 : seed) % LABELS.length])
            .embedding(rarely(20) ? null : embedding(seed));
      }
    }
    return detections.build();
  }

  private float[] embedding(int seed) {
    Random look = new Random(seed * 7919L);
    float[] embedding = new float[rarely(50) ? 5 : 19];
    for (int i = 0; i < embedding.length; i++) {
      embedding[i] = oddly(look.nextGaussian() + noise() / 10);
    }
    return embedding;
  }

  private float oddly(double value) {
    return rarely(300) ? ODD[random.nextInt(ODD.length)] : (float) value;
  }

  private double noise() {
    return random.nextGaussian() * 2;
  }

  private boolean rarely(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }
}
