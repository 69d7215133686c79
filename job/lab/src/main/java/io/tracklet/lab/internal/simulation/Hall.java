package io.tracklet.lab.internal.simulation;

import io.tracklet.core.internal.optics.Point;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * People who walk through a hall from either end, weaving a little. Each who leaves is replaced.
 *
 * @param crowd how many are on their way at a time
 */
record Hall(double from, double to, int crowd, long seed) {
  /** Where everyone's feet are at a time, by id. */
  SortedMap<Long, Point> at(double seconds) {
    SortedMap<Long, Point> people = new TreeMap<>();
    SplittableRandom places = new SplittableRandom(seed);
    for (int place = 0; place < crowd; place++) {
      double metresPerSecond = 1.1 + 0.4 * places.nextDouble();
      double crossings = places.nextDouble() + seconds * metresPerSecond / (to - from);
      long id = 1 + place + crowd * (long) crossings;
      SplittableRandom own = new SplittableRandom(places.nextLong() + id);
      double share = own.nextBoolean() ? crossings % 1 : 1 - crossings % 1;
      double lane = 2.4 * own.nextDouble() - 1.2;
      double weave = 0.3 * StrictMath.sin(seconds * 0.7 + 2 * Math.PI * own.nextDouble());
      people.put(id, new Point(from + share * (to - from), lane + weave));
    }
    return people;
  }
}
