package io.tracklet.lab.internal.evaluation;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The columns of a report, in order. */
public enum Metric {
  HOTA("HOTA"),
  DET_A("DetA"),
  ASS_A("AssA"),
  MOTA("MOTA"),
  IDF1("IDF1"),
  IDSW("IDSW"),
  FP("FP"),
  FN("FN");

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** A count, or a percentage to three decimals. */
  public BigDecimal of(Scores scores) {
    return switch (this) {
      case HOTA -> rounded(scores.hota());
      case DET_A -> rounded(scores.detA());
      case ASS_A -> rounded(scores.assA());
      case MOTA -> rounded(scores.mota());
      case IDF1 -> rounded(scores.idf1());
      case IDSW -> BigDecimal.valueOf(scores.idSwitches());
      case FP -> BigDecimal.valueOf(scores.falsePositives());
      case FN -> BigDecimal.valueOf(scores.falseNegatives());
    };
  }

  private static BigDecimal rounded(double percent) {
    return new BigDecimal(percent).setScale(3, RoundingMode.HALF_EVEN);
  }
}
