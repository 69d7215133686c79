package io.tracklet.core.internal.tracking;

import static io.tracklet.core.internal.learning.Noise.HEIGHT;
import static io.tracklet.core.internal.learning.Noise.WIDTH;
import static io.tracklet.core.internal.learning.Noise.X;
import static io.tracklet.core.internal.learning.Noise.Y;
import static io.tracklet.core.internal.options.TrackerOptions.LOST_BUFFER;

import io.tracklet.core.internal.matching.Hits;
import io.tracklet.core.internal.matching.Rect;
import io.tracklet.core.internal.motion.BoxFilter;
import io.tracklet.core.internal.motion.Boxes;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.Span;
import io.tracklet.core.model.Box;
import org.jspecify.annotations.Nullable;

/**
 * The default tracker's cost: how unlikely it is that a detection is a track's, given what is known
 * of the track and of the camera. Its terms are log-odds. Each residual has the heavy tails of
 * Student's t, so that one odd value does not part a pair.
 */
public final class Likelihood implements Cost {
  /** The cost of a pair at even odds, and the log-odds that take it from there to 0. */
  public static final double EVEN = 0.95;

  private static final double CERTAIN = 20;

  private static final double BIAS = 5.4;

  /** Student's degrees of freedom, and the weights of the residuals. */
  private static final double FREEDOM = 1.2;

  private static final double PLACE = 3.6;
  private static final double SHAPE = 1.3;

  /** A vague prediction makes every detection less likely. That of the shape counts twice. */
  private static final double VAGUE = 0.63;

  /**
   * Against a low confidence, and one that is unlike the track's last: it tells who is in front.
   */
  private static final double DOUBT = 16;

  private static final double DOUBT_CHANGE = 3.1;

  /** Against the time missed. A longer life has earned more grace. */
  private static final double ABSENCE = 5.8;

  private static final double GRACE_SECONDS = 0.1;
  private static final double GRACE_OF_LIFE = 0.21;

  /** For a long life, and against a track that may be none. */
  private static final double AGE = 2;

  private static final double AGE_SECONDS = 9.5;
  private static final double TENTATIVE = 5;

  private static final double LOOKS = 1.5;

  /**
   * The gate is so many deviations and this share of the box, less for an unlikely track. It is at
   * most so many sizes, and never takes in all pairs.
   */
  private static final double GATE = 4.5;

  private static final double GATE_OF_BOX = 0.5;
  private static final double WIDEST_GATE = 3;

  /** Even a good pair's other terms cost about this much. */
  private static final double RESERVE = 3;

  private final @Nullable Span buffer;
  private final Kinematics kinematics;
  private final Likeness likeness;
  private final Rect gate = new Rect();
  private double limit;

  public Likelihood(Options options, Kinematics kinematics, Likeness likeness) {
    buffer = options.fixed(LOST_BUFFER);
    this.kinematics = kinematics;
    this.likeness = likeness;
  }

  /** Works out the gates. In a loop of their own, the processor can overlap several. */
  @Override
  public void prepare(Scene scene, double limit) {
    this.limit = limit;
    double leeway = CERTAIN * (limit - EVEN) - RESERVE;
    for (Track track : scene.tracks) {
      History history = track.history();
      history.prior = prior(scene, track);
      double credit = history.prior + leeway + LOOKS * likeness.mostEvidence(scene, track);
      // The squared deviations that use up the credit; (1 + x/4)⁴ stands in for eˣ.
      double root = 1 + Math.max(0, credit) * (1 / (4 * PLACE));
      double affordable = FREEDOM * (root * root * root * root - 1);
      double[] variances = history.variances;
      Rect box = track.box;
      history.gateWidth = side(variances[X], box.width(), box, affordable);
      history.gateHeight =
          side(variances[Y] + variances[HEIGHT] / 4, box.height(), box, affordable);
    }
  }

  private static double side(double variance, double extent, Rect box, double affordable) {
    double usual = GATE * GATE * variance + GATE_OF_BOX * GATE_OF_BOX * extent * extent;
    double widest = WIDEST_GATE * WIDEST_GATE * box.width() * box.height();
    return 2 * Math.sqrt(Math.min(Math.min(usual, widest), affordable * variance));
  }

  @Override
  public Hits candidates(Scene scene, Track track, long[] free, double limit) {
    History history = track.history();
    if (history.gateWidth == 0) {
      return Hits.NONE;
    }
    gate.setAround(track.box.centreX(), track.box.centreY(), history.gateWidth, history.gateHeight);
    return scene.sightings.centredIn(gate, free);
  }

  @Override
  public double of(Scene scene, Track track, int sighting, double iou) {
    History history = track.history();
    BoxFilter filter = track.filter;
    Box box = scene.sightings.box(sighting);
    double confidence = scene.sightings.confidence(sighting);
    double across = Boxes.centreX(box) - filter.x();
    double down = kinematics.y(box) - filter.y();
    double wider = box.width() - filter.width();
    double taller = box.height() - filter.height();
    double[] variances = history.variances;
    double place = tails(across * across, variances[X], down * down, variances[Y]);
    // Variances go with both extents, so that half is as far off as double.
    double shape =
        tails(
            wider * wider * filter.width(),
            variances[WIDTH] * box.width(),
            taller * taller * filter.height(),
            variances[HEIGHT] * box.height());
    double odds =
        history.prior
            - PLACE * Logarithm.of(place)
            - SHAPE * Logarithm.of(shape)
            - DOUBT * (1 - confidence)
            - DOUBT_CHANGE * Math.abs(confidence - history.confidence);
    // Embeddings take long to compare, so not where the best of looks would be too little.
    return cost(odds + LOOKS * likeness.mostEvidence(scene, track)) > limit
        ? NEVER
        : cost(odds + LOOKS * likeness.evidence(scene, track, sighting));
  }

  private static double cost(double odds) {
    return EVEN - odds * (1 / CERTAIN);
  }

  /** The product of 1 + square / (ν · variance) for two residuals, with one division. */
  private static double tails(double square1, double variance1, double square2, double variance2) {
    double scale1 = FREEDOM * variance1;
    double scale2 = FREEDOM * variance2;
    return (scale1 + square1) * (scale2 + square2) / (scale1 * scale2);
  }

  private double prior(Scene scene, Track track) {
    History history = track.history();
    double[] variances = history.variances;
    double area = track.filter.width() * track.filter.height();
    double perArea = 1 / (area * area);
    double shape = variances[WIDTH] * variances[HEIGHT] * perArea;
    double odds =
        BIAS
            - VAGUE * Logarithm.of(variances[X] * variances[Y] * perArea * shape * shape)
            + AGE * Logarithm.of(1 + history.life * (1 / AGE_SECONDS))
            - (track.confirmed ? 0 : TENTATIVE * history.confidence);
    if (track.misses > 0) {
      double missed = Math.max(0, history.unseen - scene.seconds);
      double grace = GRACE_SECONDS + Math.max(GRACE_OF_LIFE * history.life, usualAbsence(scene));
      odds -= ABSENCE * Logarithm.of(1 + missed / grace);
    }
    return odds;
  }

  /** Who sets a long buffer says that even young tracks come back late. */
  private double usualAbsence(Scene scene) {
    return buffer == null ? 0 : buffer.frames(scene.fps) / scene.fps / 2;
  }
}
