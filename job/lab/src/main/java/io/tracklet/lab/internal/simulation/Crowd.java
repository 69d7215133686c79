package io.tracklet.lab.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A fixed number of walkers: for each who leaves, a newcomer sets out from one side. */
final class Crowd {
  private final List<Walker> walkers = new ArrayList<>();
  private final int size;
  private final Random random;
  private long lastId;

  Crowd(int size, Viewport view, Random random) {
    this.size = size;
    this.random = random;
    while (walkers.size() < size) {
      walkers.add(Walker.inView(++lastId, view, random));
    }
  }

  /** Moves everybody on, and returns those in view, in order of id. */
  List<Walker> walk(double seconds, Viewport view) {
    walkers.forEach(walker -> walker.walk(seconds, view, random));
    walkers.removeIf(walker -> walker.isGone(view));
    while (walkers.size() < size) {
      walkers.add(Walker.arriving(++lastId, view, random));
    }
    return walkers.stream().filter(walker -> walker.isIn(view)).toList();
  }
}
