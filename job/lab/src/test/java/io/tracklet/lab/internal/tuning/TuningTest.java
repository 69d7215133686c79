package io.tracklet.lab.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TuningTest {
  @Test
  void aGainIsSteadyOnlyIfSeveralPiecesShowIt() {
    assertThat(Tuning.isSteady(1, 2, 0, 1)).isTrue();
    assertThat(Tuning.isSteady(9, 0, 0, 0)).isFalse();
    assertThat(Tuning.isSteady(5, -3, 4, -2)).isFalse();
  }
}
