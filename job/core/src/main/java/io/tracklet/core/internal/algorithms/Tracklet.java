package io.tracklet.core.internal.algorithms;

import static io.tracklet.core.internal.options.TrackerOptions.COAST;
import static io.tracklet.core.internal.options.TrackerOptions.CONFIRM_HITS;
import static io.tracklet.core.internal.options.TrackerOptions.FIRST_LIMIT;
import static io.tracklet.core.internal.options.TrackerOptions.HIGH_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.LOST_BUFFER;
import static io.tracklet.core.internal.options.TrackerOptions.LOW_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.MAX_SPEED;
import static io.tracklet.core.internal.options.TrackerOptions.POSITION_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.RECOVERY_RADIUS;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_COVERED;
import static io.tracklet.core.internal.options.TrackerOptions.REPORT_HIDDEN;
import static io.tracklet.core.internal.options.TrackerOptions.SCORE_NOISE;
import static io.tracklet.core.internal.options.TrackerOptions.START_OVERLAP;
import static io.tracklet.core.internal.options.TrackerOptions.START_SCORE;
import static io.tracklet.core.internal.options.TrackerOptions.VELOCITY_NOISE;
import static io.tracklet.core.internal.tracking.Band.ANY;
import static io.tracklet.core.internal.tracking.Band.HIGH;

import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.internal.tracking.Appearance;
import io.tracklet.core.internal.tracking.Chronicle;
import io.tracklet.core.internal.tracking.Kinematics;
import io.tracklet.core.internal.tracking.Leap;
import io.tracklet.core.internal.tracking.LifeCycle;
import io.tracklet.core.internal.tracking.Likelihood;
import io.tracklet.core.internal.tracking.Likeness;
import io.tracklet.core.internal.tracking.Matcher;
import io.tracklet.core.internal.tracking.Probation;
import io.tracklet.core.internal.tracking.Recovery;
import io.tracklet.core.internal.tracking.Scene;
import io.tracklet.core.internal.tracking.Shake;
import io.tracklet.core.internal.tracking.Track;

/** The default: it counts in seconds, matches by likelihood, and learns each camera as it goes. */
final class Tracklet implements Algorithm {
  static final Preset PRESET =
      new Preset(
          "tracklet",
          Tracklet::new,
          Options.none()
              .learning(HIGH_SCORE, LOW_SCORE, START_SCORE, CONFIRM_HITS)
              .learning(POSITION_NOISE, VELOCITY_NOISE)
              .learning(LOST_BUFFER, REPORT_HIDDEN, REPORT_COVERED)
              .with(FIRST_LIMIT, String.valueOf(Likelihood.EVEN))
              .with(START_OVERLAP, "0.7")
              .with(SCORE_NOISE, "4")
              .with(COAST, "1200ms")
              .with(MAX_SPEED, "1")
              .with(RECOVERY_RADIUS, "2"),
          Embeddings.USED);

  // Recovery by place is for objects that keep their size, and have stayed for a while.
  private static final double SIZE_WEIGHT = 2;
  private static final Span SETTLING_TIME = new Span(20, 0);

  private final Kinematics kinematics;
  private final Shake shake;
  private final Matcher matcher;
  private final Appearance appearance;
  private final Likeness likeness;
  private final Likelihood likelihood;
  private final double limit;
  private final Leap leap;
  private final Recovery recovery;
  private final LifeCycle lifeCycle;
  private final Chronicle chronicle = new Chronicle();

  private Tracklet(Options options) {
    kinematics = new Kinematics(options);
    shake = new Shake(options, kinematics);
    matcher = new Matcher(options);
    appearance = Appearance.average(options);
    likeness = new Likeness(appearance);
    likelihood = new Likelihood(options, kinematics, likeness);
    limit = options.get(FIRST_LIMIT);
    leap = new Leap(options, kinematics, likeness);
    recovery = new Recovery(options, likeness::verdict, SIZE_WEIGHT, SETTLING_TIME);
    lifeCycle = new LifeCycle(options, Probation.unlessOverruled(options), kinematics::start);
  }

  @Override
  public void step(Scene scene) {
    lifeCycle.expireInGap(scene);
    kinematics.predict(scene);
    shake.follow(scene);
    matcher.match(scene, track -> true, ANY, likelihood, limit);
    leap.match(scene);
    matcher.match(scene, Track::isConfirmed, HIGH, recovery, 1);
    kinematics.correct(scene);
    likeness.learn(scene);
    lifeCycle.advance(scene);
    chronicle.note(scene);
    appearance.remember(scene);
  }
}
