package io.tracklet.core.internal.motion;

import static org.ejml.dense.fixed.CommonOps_DDF2.mult;
import static org.ejml.dense.fixed.CommonOps_DDF2.multAdd;
import static org.ejml.dense.fixed.CommonOps_DDF2.multTransA;
import static org.ejml.dense.fixed.CommonOps_DDF2.multTransB;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;

/**
 * A constant-velocity Kalman filter over two measured quantities, such as a centre's x and y.
 *
 * <p>Its 4×4 covariance is kept as the 2×2 blocks [[pp, pv], [pvᵀ, vv]] of position and velocity.
 * The transition and the measurement are made of identity blocks, so the textbook products shrink
 * to a few fixed-size ones. All noise is diagonal and given as variances.
 *
 * <p>The numbers are fields, and the matrices last only for a product: with many cameras, fetching
 * five more objects from memory would cost more than the arithmetic.
 */
final class PlanarFilter {
  private static final int NUMBERS = 14;
  private static final int AS_FLOATS = 1 << NUMBERS;

  double x1;
  double x2;
  double v1;
  double v2;
  private double pp11;
  private double pp12;
  private double pp22;
  private double pv11;
  private double pv12;
  private double pv21;
  private double pv22;
  private double vv11;
  private double vv12;
  private double vv22;

  /** Starts at rest, with these variances of the position and of the velocity. */
  void start(double z1, double z2, double p1, double p2, double q1, double q2) {
    setMean(new DMatrix2(z1, z2), new DMatrix2());
    setCovariance(new DMatrix2x2(p1, 0, 0, p2), new DMatrix2x2(), new DMatrix2x2(q1, 0, 0, q2));
  }

  void set(PlanarFilter other) {
    setMean(other.position(), other.velocity());
    setCovariance(other.pp(), other.pv(), other.vv());
  }

  /** x ← Fx and P ← FPFᵀ + Q, n times over in closed form, so that a long gap costs no more. */
  void predict(double n, double qp1, double qp2, double qv1, double qv2) {
    double sum = n * (n - 1) / 2;
    double sumOfSquares = sum * (2 * n - 1) / 3;
    x1 += n * v1;
    x2 += n * v2;
    pp11 += n * (2 * pv11 + n * vv11 + qp1) + sumOfSquares * qv1;
    pp22 += n * (2 * pv22 + n * vv22 + qp2) + sumOfSquares * qv2;
    pp12 += n * (pv12 + pv21 + n * vv12);
    pv11 += n * vv11 + sum * qv1;
    pv22 += n * vv22 + sum * qv2;
    pv12 += n * vv12;
    pv21 += n * vv12;
    vv11 += n * qv1;
    vv22 += n * qv2;
  }

  /**
   * Moves on by a time that need not be whole. In each unit of it, the positions take a random walk
   * with the variances w, and the velocities one with the variances a.
   */
  void advance(double t, double w1, double w2, double a1, double a2) {
    x1 += t * v1;
    x2 += t * v2;
    pp11 += t * (2 * pv11 + w1 + t * (vv11 + t * a1 / 3));
    pp22 += t * (2 * pv22 + w2 + t * (vv22 + t * a2 / 3));
    pp12 += t * (pv12 + pv21 + t * vv12);
    pv11 += t * (vv11 + t * a1 / 2);
    pv22 += t * (vv22 + t * a2 / 2);
    pv12 += t * vv12;
    pv21 += t * vv12;
    vv11 += t * a1;
    vv22 += t * a2;
  }

  /** Adds the noise of an unforeseen velocity that would have gone this far in this time. */
  void allowJump(double d1, double d2, double t) {
    pp11 += d1 * d1;
    pp22 += d2 * d2;
    pv11 += d1 * d1 / t;
    pv22 += d2 * d2 / t;
    vv11 += d1 * d1 / (t * t);
    vv22 += d2 * d2 / (t * t);
  }

  /** Multiplies the velocities, with their uncertainty. */
  void damp(double k) {
    v1 *= k;
    v2 *= k;
    multiply(1, k, k * k);
  }

  /** Multiplies the positions too. */
  void scale(double k) {
    x1 *= k;
    x2 *= k;
    v1 *= k;
    v2 *= k;
    multiply(k * k, k * k, k * k);
  }

  private void multiply(double pp, double pv, double vv) {
    pp11 *= pp;
    pp12 *= pp;
    pp22 *= pp;
    pv11 *= pv;
    pv12 *= pv;
    pv21 *= pv;
    pv22 *= pv;
    vv11 *= vv;
    vv12 *= vv;
    vv22 *= vv;
  }

  double variance1() {
    return pp11;
  }

  double variance2() {
    return pp22;
  }

  /** K = PHᵀS⁻¹, x ← x + K(z − Hx) and P ← P − KHP, where HP is the row [pp, pv]. */
  void correct(double z1, double z2, double r1, double r2) {
    DMatrix2x2 inverse = inverseInnovation(r1, r2);
    DMatrix2x2 positionGain = new DMatrix2x2();
    DMatrix2x2 velocityGain = new DMatrix2x2();
    mult(pp(), inverse, positionGain);
    multTransA(pv(), inverse, velocityGain);

    DMatrix2 residual = new DMatrix2(z1 - x1, z2 - x2);
    DMatrix2 step = times(positionGain, residual);
    DMatrix2 push = times(velocityGain, residual);
    x1 += step.a1;
    x2 += step.a2;
    v1 += push.a1;
    v2 += push.a2;

    // I − positionGain = RS⁻¹, so the first row of P needs no subtraction of near equals.
    DMatrix2x2 vv = vv();
    multAdd(-1, velocityGain, pv(), vv);
    setCovariance(
        new DMatrix2x2(r1 * positionGain.a11, r1 * positionGain.a21, 0, r2 * positionGain.a22),
        new DMatrix2x2(
            r1 * velocityGain.a11,
            r1 * velocityGain.a21,
            r2 * velocityGain.a12,
            r2 * velocityGain.a22),
        vv);
  }

  /** The squared Mahalanobis distance of a measurement. */
  double distance(double z1, double z2, double r1, double r2) {
    DMatrix2x2 inverse = inverseInnovation(r1, r2);
    double d1 = z1 - x1;
    double d2 = z2 - x2;
    return inverse.a11 * d1 * d1 + 2 * inverse.a12 * d1 * d2 + inverse.a22 * d2 * d2;
  }

  /** Applies m to the position and the velocity, and P ← M̃PM̃ᵀ. */
  void transform(DMatrix2x2 m) {
    setMean(times(m, position()), times(m, velocity()));
    setCovariance(transformed(m, pp()), transformed(m, pv()), transformed(m, vv()));
  }

  DMatrix2 position() {
    return new DMatrix2(x1, x2);
  }

  DMatrix2 velocity() {
    return new DMatrix2(v1, v2);
  }

  DMatrix2x2 pp() {
    return new DMatrix2x2(pp11, pp12, pp12, pp22);
  }

  DMatrix2x2 pv() {
    return new DMatrix2x2(pv11, pv12, pv21, pv22);
  }

  DMatrix2x2 vv() {
    return new DMatrix2x2(vv11, vv12, vv12, vv22);
  }

  private void setMean(DMatrix2 position, DMatrix2 velocity) {
    x1 = position.a1;
    x2 = position.a2;
    v1 = velocity.a1;
    v2 = velocity.a2;
  }

  /** Of the symmetric blocks, only the upper triangle counts. */
  private void setCovariance(DMatrix2x2 pp, DMatrix2x2 pv, DMatrix2x2 vv) {
    pp11 = pp.a11;
    pp12 = pp.a12;
    pp22 = pp.a22;
    pv11 = pv.a11;
    pv12 = pv.a12;
    pv21 = pv.a21;
    pv22 = pv.a22;
    vv11 = vv.a11;
    vv12 = vv.a12;
    vv22 = vv.a22;
  }

  private static DMatrix2 times(DMatrix2x2 m, DMatrix2 vector) {
    DMatrix2 product = new DMatrix2();
    mult(m, vector, product);
    return product;
  }

  private static DMatrix2x2 transformed(DMatrix2x2 m, DMatrix2x2 block) {
    DMatrix2x2 half = new DMatrix2x2();
    DMatrix2x2 whole = new DMatrix2x2();
    mult(m, block, half);
    multTransB(half, m, whole);
    return whole;
  }

  /** S⁻¹ = (pp + R)⁻¹, by its adjugate: one division, where the general inverse takes six. */
  private DMatrix2x2 inverseInnovation(double r1, double r2) {
    double s11 = pp11 + r1;
    double s22 = pp22 + r2;
    double scale = 1 / (s11 * s22 - pp12 * pp12);
    return new DMatrix2x2(s22 * scale, -pp12 * scale, -pp12 * scale, s11 * scale);
  }

  /** Rounds every number to a float. */
  @SuppressWarnings("SelfAssignment") // The casts change the values.
  void round() {
    x1 = (float) x1;
    x2 = (float) x2;
    v1 = (float) v1;
    v2 = (float) v2;
    pp11 = (float) pp11;
    pp12 = (float) pp12;
    pp22 = (float) pp22;
    pv11 = (float) pv11;
    pv12 = (float) pv12;
    pv21 = (float) pv21;
    pv22 = (float) pv22;
    vv11 = (float) vv11;
    vv12 = (float) vv12;
    vv22 = (float) vv22;
  }

  /**
   * Writes the numbers that are not 0, after a bit for each. Only a warp couples the two
   * quantities. They are written as floats if that loses nothing.
   */
  void write(DataOutput out) throws IOException {
    double[] all = {x1, x2, v1, v2, pp11, pp12, pp22, pv11, pv12, pv21, pv22, vv11, vv12, vv22};
    int present = 0;
    boolean floats = true;
    for (int i = 0; i < NUMBERS; i++) {
      present |= all[i] == 0 ? 0 : 1 << i;
      floats &= (float) all[i] == all[i];
    }
    out.writeShort(present | (floats ? AS_FLOATS : 0));
    for (double number : all) {
      if (number != 0 && floats) {
        out.writeFloat((float) number);
      } else if (number != 0) {
        out.writeDouble(number);
      }
    }
  }

  void read(DataInput in) throws IOException {
    int present = in.readShort();
    double[] all = new double[NUMBERS];
    for (int i = 0; i < NUMBERS; i++) {
      if ((present >> i & 1) != 0) {
        all[i] = (present & AS_FLOATS) != 0 ? in.readFloat() : in.readDouble();
      }
    }
    setMean(new DMatrix2(all[0], all[1]), new DMatrix2(all[2], all[3]));
    setCovariance(
        new DMatrix2x2(all[4], all[5], all[5], all[6]),
        new DMatrix2x2(all[7], all[8], all[9], all[10]),
        new DMatrix2x2(all[11], all[12], all[12], all[13]));
  }
}
