package io.tracklet.core.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LogarithmTest {
  @Property(seed = "4")
  void itIsCloseToTheTrueOneAndRises(@ForAll long seed) {
    double log = new Random(seed).nextDouble(-200, 200);
    double x = Math.exp(log);

    assertThat(Logarithm.of(x)).isCloseTo(log, within(0.006)).isLessThan(Logarithm.of(x * 1.0001));
  }
}
