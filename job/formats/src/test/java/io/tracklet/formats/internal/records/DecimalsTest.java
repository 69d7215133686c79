package io.tracklet.formats.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.formats.internal.records.draft.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DecimalsTest {
  @Property(tries = 20_000, seed = "1")
  void aNumberBesideATieBetweenTwoFloatsIsNeverRoundedTwice(
      @ForAll @IntRange(min = 1) int digits, @ForAll @IntRange(min = 6, max = 17) int precision) {
    float below = digits / 30_000f;
    String text =
        new BigDecimal(((double) below + Math.nextUp(below)) / 2)
            .round(new MathContext(precision))
            .toPlainString();

    assertThat(Decimals.parseRounded(text.toCharArray(), 0, text.length()))
        .isIn(Float.parseFloat(text), Float.NaN);
  }

  @Property(tries = 20_000, seed = "1")
  void theQuickWaysGiveWhatTheGeneralOnesDo(
      @ForAll @IntRange(min = -20_000_000, max = 20_000_000) int digits,
      @ForAll @IntRange(max = 7) int places) {
    String text = BigDecimal.valueOf(digits, places).toPlainString();
    float value = Float.parseFloat(text);

    assertThat(Decimals.parseRounded(text.toCharArray(), 0, text.length())).isIn(value, Float.NaN);
    for (float near : new float[] {value, -value, Math.nextUp(value)}) {
      assertThat(Decimals.append(new StringBuilder("x"), near))
          .hasToString("x" + Decimals.text(near));
    }
  }
}
