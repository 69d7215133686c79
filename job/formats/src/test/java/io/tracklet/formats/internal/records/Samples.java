package io.tracklet.formats.internal.records;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded values of every topic, with awkward names and numbers. */
final class Samples {
  private static final String[] PARTS = {
    "a", "person", "{", "[", " ", "\n", "\t", "\"", "\\", "\0", "é", "門", "🚚", "\ufffd", "\ufeff"
  };
  private static final float[] EXTREMES = {
    0, -0f, Float.NaN, Float.NEGATIVE_INFINITY, Float.MIN_VALUE, Float.MAX_VALUE, 1e7f, 2e-3f
  };

  private final Random random;

  Samples(long seed) {
    random = new Random(seed);
  }

  Frame frame() {
    Detections.Builder detections = Detections.builder();
    for (int i = random.nextInt(5); i > 0; i--) {
      detections
          .add(number(), number(), number(), number(), number())
          .label(maybe(this::name))
          .embedding(maybe(() -> new float[] {number(), number(), number()}))
          .crop(maybe(this::bytes));
    }
    return Frame.builder(name(), whole(), whole())
        .detections(detections.build())
        .fps(maybe(() -> 0.01 + 60 * random.nextDouble()))
        .stream(maybe(this::name))
        .warp(maybe(() -> random.doubles(6, -50, 50).toArray()))
        .image(maybe(this::bytes))
        .build();
  }

  TrackedFrame tracks() {
    List<TrackedBox> tracks = new ArrayList<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      int detection = random.nextBoolean() ? random.nextInt(5000) : TrackedBox.NO_DETECTION;
      tracks.add(
          new TrackedBox(
              whole(),
              box(),
              number(),
              maybe(this::name),
              detection,
              any(TrackedBox.Kind.values())));
    }
    return new TrackedFrame(name(), whole(), whole(), tracks);
  }

  TrackEvent event() {
    return new TrackEvent(
        name(),
        whole(),
        whole(),
        whole(),
        any(TrackEvent.Type.values()),
        maybe(this::name),
        box(),
        whole(),
        maybe(() -> any(TrackEvent.Reason.values())));
  }

  DeadLetter deadLetter() {
    Origin origin = new Origin(name(), maybe(this::bytes));
    return new DeadLetter(any(DeadLetter.Reason.values()), name(), maybe(this::name), origin);
  }

  private Box box() {
    return new Box(number(), number(), number(), number());
  }

  private long whole() {
    return random.nextLong() >>> (1 + random.nextInt(63));
  }

  private float number() {
    return switch (random.nextInt(4)) {
      case 0 -> EXTREMES[random.nextInt(EXTREMES.length)];
      case 1 -> random.nextInt(2000);
      default -> (float) (random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10));
    };
  }

  private String name() {
    StringBuilder name = new StringBuilder();
    for (int i = 1 + random.nextInt(random.nextBoolean() ? 4 : 40); i > 0; i--) {
      name.append(any(PARTS));
    }
    return name.toString();
  }

  private byte[] bytes() {
    byte[] bytes = new byte[random.nextInt(200)];
    random.nextBytes(bytes);
    return bytes;
  }

  private <T> T any(T[] values) {
    return values[random.nextInt(values.length)];
  }

  private <T> T maybe(Supplier<T> value) {
    return random.nextBoolean() ? value.get() : null;
  }
}
