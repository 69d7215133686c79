package io.tracklet.lab.internal.simulation;

import io.tracklet.core.model.Frame;
import io.tracklet.lab.internal.evaluation.Truth;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What one simulated camera sees. Iterating plays it from the start, in constant memory.
 *
 * <p>The shots depend only on the camera's name and the settings: all arithmetic is strict, and
 * {@link Random}'s algorithm is fixed by its specification.
 */
public record Scene(String camera, SceneSettings settings) implements Iterable<Shot> {

  /** Unrelated scenes named camera-1, camera-2 and so on. */
  public static List<Scene> cameras(int count, SceneSettings settings) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> new Scene("camera-" + number, settings))
        .toList();
  }

  @Override
  public Iterator<Shot> iterator() {
    return new Playback();
  }

  /** Every frame at once. */
  public List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    forEach(shot -> frames.add(shot.frame()));
    return frames;
  }

  /** Every label at once, to score tracks with. */
  public Truth truth() {
    return Shot.truthOf(camera, new Scene(camera, settings.withDimensions(0)));
  }

  private final class Playback implements Iterator<Shot> {
    private final Crowd crowd;
    private final Detector detector;
    private Viewport view = Viewport.of(settings, 0);
    private long played;

    /** Each part has its own random numbers, so that asking for embeddings moves no box. */
    Playback() {
      long mixed = new SplittableRandom(settings.seed()).nextLong();
      SplittableRandom seeds = new SplittableRandom(mixed + camera.hashCode());
      crowd = new Crowd(settings.objects(), view, new Random(seeds.nextLong()));
      Looks looks = new Looks(settings.dimensions(), new Random(seeds.nextLong()));
      detector = new Detector(settings.objects(), looks, new Random(seeds.nextLong()));
    }

    @Override
    public boolean hasNext() {
      return played < settings.frames();
    }

    @Override
    public Shot next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Viewport before = view;
      view = Viewport.of(settings, played / settings.fps());
      long timestamp = settings.startTime() + Math.round(played * 1000 / settings.fps());
      List<Sighting> sightings = Sighting.of(crowd.walk(1 / settings.fps(), view), view);
      Frame frame =
          Frame.builder(camera, ++played, timestamp)
              .fps(settings.fps())
              .warp(settings.pan() ? view.warpFrom(before) : null)
              .detections(detector.detect(sightings, view))
              .build();
      return new Shot(frame, sightings.stream().map(Sighting::label).toList());
    }
  }
}
