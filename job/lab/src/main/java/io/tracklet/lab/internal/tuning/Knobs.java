package io.tracklet.lab.internal.tuning;

import static io.tracklet.core.internal.options.TrackerOptions.APPEARANCE_GATE;
import static io.tracklet.core.internal.options.TrackerOptions.APPEARANCE_INERTIA;
import static io.tracklet.core.internal.options.TrackerOptions.COAST;
import static io.tracklet.core.internal.options.TrackerOptions.CONFIRM_HITS;
import static io.tracklet.core.internal.options.TrackerOptions.FIRST_LIMIT;
import static io.tracklet.core.internal.options.TrackerOptions.HIGH_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.LABELS;
import static io.tracklet.core.internal.options.TrackerOptions.LOST_BUFFER;
import static io.tracklet.core.internal.options.TrackerOptions.LOW_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_MISSES;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_SPEED;
import static io.tracklet.core.internal.options.TrackerOptions.MIN_IOU;
import static io.tracklet.core.internal.options.TrackerOptions.MOMENTUM_WEIGHT;
import static io.tracklet.core.internal.options.TrackerOptions.MOTION_WEIGHT;
import static io.tracklet.core.internal.options.TrackerOptions.POSITION_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.RECOVERY_RADIUS;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_BOX;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_COVERED;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_HIDDEN;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_STREAK;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_TENTATIVE;
import static io.tracklet.core.internal.options.TrackerOptions.SCORE_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.SECOND_LIMIT;
import static io.tracklet.core.internal.options.TrackerOptions.START_OVERLAP;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.TENTATIVE_LIMIT;
import static io.tracklet.core.internal.options.TrackerOptions.UPRIGHT;
import static io.tracklet.core.internal.options.TrackerOptions.VELOCITY_NOISE;

import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.camera.CameraTracker;
import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.TrackerOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the search may change in a tracker, and to what. The values are few and round, so that a
 * result cannot fit the footage in its last digit. Nothing here delays the output.
 */
final class Knobs {
  private static final Map<Option<?>, String> VALUES =
      Map.ofEntries(
          Map.entry(START_OVERLAP, "0.3,0.5,0.7,0.9,1"),
          Map.entry(LABELS, "separate,vote"),
          Map.entry(FIRST_LIMIT, "0.7,0.8,0.85,0.9,0.95,0.99"),
          Map.entry(SECOND_LIMIT, "0.3,0.5,0.7,0.9"),
          Map.entry(TENTATIVE_LIMIT, "0.5,0.7,0.8,0.9"),
          Map.entry(MIN_IOU, "0.05,0.1,0.2,0.3,0.5"),
          Map.entry(MOMENTUM_WEIGHT, "0,0.1,0.2,0.4"),
          Map.entry(MOTION_WEIGHT, "0,0.02,0.1"),
          Map.entry(APPEARANCE_GATE, "0.1,0.2,0.3,0.4,0.5,0.7"),
          Map.entry(APPEARANCE_INERTIA, "0.7,0.9,0.97"),
          Map.entry(POSITION_NOISE, "0.02,0.05,0.1,0.2"),
          Map.entry(VELOCITY_NOISE, "0.002,0.00625,0.02,0.05,0.15"),
          Map.entry(SCORE_NOISE, "0,2,4,10"),
          Map.entry(COAST, "0 frames,300ms,1200ms,4s"),
          Map.entry(MAX_SPEED, "0.5,1,1.5,3"),
          Map.entry(RECOVERY_RADIUS, "0,1,2,4"),
          Map.entry(UPRIGHT, "true,false"),
          Map.entry(CONFIRM_HITS, "1,2,3,5"),
          Map.entry(LOST_BUFFER, "500ms,1s,2s,4s,8s"),
          Map.entry(MAX_MISSES, "1,3,10,1000000"),
          Map.entry(REPORT_TENTATIVE, "true,false"),
          Map.entry(REPORT_STREAK, "0,1,3"),
          Map.entry(REPORT_BOX, "filtered,detected"),
          Map.entry(REPORT_HIDDEN, "0 frames,1 frame,100ms,200ms,400ms"),
          Map.entry(REPORT_COVERED, "0 frames,300ms,1s,2s"));

  /** The shares of the detections that a threshold may leave below it. */
  private static final double[] QUANTILES = {0, 0.03, 0.08, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8, 0.9};

  /** Each knob's positions. A position sets one option, or two that go together. */
  private final List<List<Map<String, String>>> knobs = new ArrayList<>();

  Knobs(String algorithm, Footage footage) {
    Set<String> free =
        CameraTracker.optionsInUse(Options.none().with(Algorithms.ALGORITHM, algorithm));
    footage.searched.forEach(clip -> free.removeAll(clip.settings().keySet()));
    List<String> thresholds = thresholds(footage);
    add(free, thresholds, HIGH_SCORE, START_SCORE);
    add(free, thresholds, HIGH_SCORE);
    add(free, thresholds, START_SCORE);
    add(free, thresholds, LOW_SCORE);
    for (Option<?> option : TrackerOptions.ALL) {
      String values = VALUES.get(option);
      if (values != null) {
        add(free, List.of(values.split(",")), option);
      }
    }
  }

  int count() {
    return knobs.size();
  }

  /** The candidate with this knob in each of its positions. */
  List<Candidate> turned(Candidate candidate, int knob) {
    return knobs.get(knob).stream().map(candidate::with).toList();
  }

  /** The candidate with two or three knobs turned at random. */
  Candidate shaken(Candidate candidate, Random random) {
    Candidate shaken = candidate;
    for (int turns = 2 + random.nextInt(2); turns > 0; turns--) {
      List<Map<String, String>> positions = knobs.get(random.nextInt(knobs.size()));
      shaken = shaken.with(positions.get(random.nextInt(positions.size())));
    }
    return shaken;
  }

  private void add(Set<String> free, List<String> values, Option<?>... options) {
    List<String> names = Stream.of(options).map(Option::name).toList();
    if (free.containsAll(names) && !values.isEmpty()) {
      knobs.add(
          values.stream()
              .map(value -> names.stream().collect(Collectors.toMap(name -> name, name -> value)))
              .toList());
    }
  }

  /** Thresholds on this detector's own scale. */
  private static List<String> thresholds(Footage footage) {
    double[] scores =
        footage
            .searchedDetections()
            .flatMapToDouble(all -> IntStream.range(0, all.size()).mapToDouble(all::score))
            .filter(score -> score >= 0 && score <= 1)
            .sorted()
            .toArray();
    return Arrays.stream(QUANTILES)
        .filter(share -> scores.length > 0)
        .mapToObj(share -> BigDecimal.valueOf(scores[(int) (share * scores.length)]))
        .map(score -> score.setScale(2, RoundingMode.DOWN).stripTrailingZeros().toPlainString())
        .distinct()
        .toList();
  }
}
