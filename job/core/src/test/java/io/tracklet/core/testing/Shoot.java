package io.tracklet.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A scene that is scripted in seconds, as a camera of 1600 by 900 pixels and a rough detector see
 * it. Unlike {@link Footage}, it knows who is behind each detection.
 */
public record Shoot(List<Frame> frames, List<List<String>> cast) {
  public static final double WIDTH = 1600;
  public static final double HEIGHT = 900;
  public static final long START = 1_767_000_000_000L;

  /** Who is behind a false detection. */
  public static final String NOBODY = "nobody";

  /** Shows what is there at a time. */
  public interface Script {
    void play(double t, Picture picture);
  }

  /** One frame's detections. */
  public static final class Picture {
    public final Random random;
    private final Detections.Builder detections = Detections.builder();
    private final List<String> cast = new ArrayList<>();
    private double[] warp;
    private double lowest = 0.8;
    private double highest = 0.94;
    private double jitter = 0.015;
    private String label;
    private float[] look;

    private Picture(Random random) {
      this.random = random;
    }

    /** This and the next three hold for all that is shown after them. */
    public Picture scoring(double from, double to) {
      lowest = from;
      highest = to;
      return this;
    }

    public Picture jittering(double share) {
      jitter = share;
      return this;
    }

    public Picture as(String name) {
      label = name;
      return this;
    }

    public Picture looking(float... embedding) {
      look = embedding;
      return this;
    }

    public void warp(double... numbers) {
      warp = numbers;
    }

    /** A box by its centre. The border cuts it off, and a sliver is not detected. */
    public Picture show(Object who, double x, double y, double width, double height) {
      double left = Math.max(0, x + width * (off() - 0.5));
      double right = Math.min(WIDTH, x + width * (off() + 0.5));
      double top = Math.max(0, y + height * (off() - 0.5));
      double bottom = Math.min(HEIGHT, y + height * (off() + 0.5));
      if (right - left > 0.3 * width && bottom - top > 0.3 * height) {
        float score = (float) (lowest + (highest - lowest) * random.nextDouble());
        detections
            .add((float) left, (float) top, (float) (right - left), (float) (bottom - top), score)
            .label(label)
            .embedding(look);
        cast.add(who.toString());
      }
      return this;
    }

    private double off() {
      return jitter * random.nextGaussian();
    }
  }

  public static Shoot of(long seed, double fps, double seconds, Script script) {
    return of(seed, fps, seconds, t -> true, script);
  }

  /** Only some of the frames are sent, and they are numbered without a gap. */
  public static Shoot of(
      long seed, double fps, double seconds, DoublePredicate sent, Script script) {
    Random random = new Random(seed * 7919);
    Shoot shoot = new Shoot(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < Math.round(seconds * fps); i++) {
      double t = i / fps;
      if (sent.test(t)) {
        Picture picture = new Picture(random);
        script.play(t, picture);
        shoot.frames.add(
            Frame.builder("set", shoot.frames.size(), START + Math.round(1000 * t))
                .fps(fps)
                .warp(picture.warp)
                .detections(picture.detections.build())
                .build());
        shoot.cast.add(picture.cast);
      }
    }
    return shoot;
  }

  public Shoot withoutFps() {
    return changed(frame -> frame.toBuilder().fps(null).build());
  }

  /** The clock turns true milliseconds since the start into those that are stamped. */
  public Shoot stampedBy(LongUnaryOperator clock) {
    return changed(
        frame ->
            Frame.builder(
                    "set", frame.number(), START + clock.applyAsLong(frame.timestamp() - START))
                .fps(frame.fps())
                .warp(frame.warp())
                .detections(frame.detections())
                .build());
  }

  private Shoot changed(UnaryOperator<Frame> change) {
    return new Shoot(frames.stream().map(change).toList(), cast);
  }

  public Run track(String... options) {
    return Run.of("tracklet", options).send(frames);
  }

  public void assertOneIdEach(String... options) {
    assertOneIdEach(track(options), 0);
  }

  /**
   * Each object has an id of its own in four fifths of its frames, less two for a start, and at
   * most so many ids are left over.
   */
  public void assertOneIdEach(Run run, int spare) {
    Set<String> objects = new LinkedHashSet<>();
    cast.forEach(objects::addAll);
    objects.remove(NOBODY);
    Set<Long> owned = new HashSet<>();
    for (String who : objects) {
      Map<Long, Integer> ids = idsOf(who, run);
      assertThat(ids).as("the ids of %s", who).isNotEmpty();
      Map.Entry<Long, Integer> main = Collections.max(ids.entrySet(), Map.Entry.comparingByValue());
      long shown = IntStream.range(0, cast.size()).filter(i -> cast.get(i).contains(who)).count();
      assertThat((double) main.getValue())
          .as("the frames of %s with its main id, of %s", who, ids)
          .isGreaterThanOrEqualTo(0.8 * (shown - 2));
      assertThat(owned.add(main.getKey())).as("%s has an id of its own", who).isTrue();
    }
    assertThat(run.ids()).hasSizeBetween(objects.size(), objects.size() + spare);
  }

  /** How many frames an object has under each id. */
  public Map<Long, Integer> idsOf(String who, Run run) {
    Map<Long, Integer> ids = new HashMap<>();
    for (TrackedFrame frame : run.frames) {
      for (TrackedBox track : frame.tracks()) {
        if (track.detection() >= 0
            && cast.get((int) frame.frame()).get(track.detection()).equals(who)) {
          ids.merge(track.id(), 1, Integer::sum);
        }
      }
    }
    return ids;
  }
}
