package io.tracklet.lab.internal.evaluation;

import java.util.Collection;

/** How well the results of one or more sequences match the truth. Ratios are in percent. */
public final class Scores {
  private final Hota hota;
  private final Clear clear;
  private final Identity identity;

  Scores(Overlaps overlaps) {
    this(Hota.of(overlaps), Clear.of(overlaps), Identity.of(overlaps));
  }

  private Scores(Hota hota, Clear clear, Identity identity) {
    this.hota = hota;
    this.clear = clear;
    this.identity = identity;
  }

  /** Pools the boxes of at least one sequence, so that a long one weighs more than a short one. */
  public static Scores combine(Collection<Scores> sequences) {
    return sequences.stream().reduce(Scores::plus).orElseThrow();
  }

  public double hota() {
    return 100 * hota.hota();
  }

  public double detA() {
    return 100 * hota.detA();
  }

  public double assA() {
    return 100 * hota.assA();
  }

  public double mota() {
    return 100 * clear.mota();
  }

  public double idf1() {
    return 100 * identity.idf1();
  }

  public long idSwitches() {
    return clear.switches();
  }

  /** The share of occlusions after which the object has the id that it had before. */
  public double recovered() {
    return 100.0 * clear.recoveries() / Math.max(1, clear.occlusions());
  }

  public long falsePositives() {
    return clear.falsePositives();
  }

  public long falseNegatives() {
    return clear.misses();
  }

  /** The number of labels that counted. */
  public long labels() {
    return clear.matches() + clear.misses();
  }

  private Scores plus(Scores other) {
    return new Scores(
        hota.plus(other.hota), clear.plus(other.clear), identity.plus(other.identity));
  }
}
