package io.tracklet.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.Run;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Frames without numbers, and numbers that start again. */
class NumberingTest {
  @Test
  void framesWithoutNumbersAreOrderedByTimeAndNumberedFromZero() {
    Run run =
        Run.of("bytetrack", "reorder-buffer=2 frames")
            .send(at(0, 200, 100, 300, 300, 400, 500))
            .end();

    assertThat(run.frameNumbers()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
    assertThat(run.frames).map(TrackedFrame::timestamp).isSorted();
    assertThat(run.deadLetters)
        .singleElement()
        .extracting(DeadLetter::message)
        .isEqualTo("the frame at time 300 has come already");
    assertThat(run.ids()).containsExactly(1L);
  }

  @Test
  void oneWildTimeCostsOnlyItsFrameAndAPauseCostsNone() {
    Run run = Run.of("bytetrack").send(at(0, 100, 20_000, 200, 300, 9000, 9100));

    assertThat(run.frames)
        .map(TrackedFrame::timestamp)
        .containsExactly(0L, 100L, 200L, 300L, 9000L, 9100L);
    assertThat(run.reasons()).containsExactly(DeadLetter.Reason.WILD_FRAME);
  }

  @Test
  void fromFrameAndTimeZeroOtherBoxesAreARestart() {
    Run run = Run.of("bytetrack").send(run(10)).send(run(500));

    assertThat(run.frames).hasSize(40);
    assertThat(run.story()).containsExactly("1 STARTED", "1 ENDED CAMERA_RESTARTED", "2 STARTED");
    assertThat(run.deadLetters).isEmpty();
  }

  @Test
  void theSameBoxesMayBeAResendSoTheLettersNameTheStream() {
    Run run = Run.of("bytetrack").send(run(10)).send(run(10));

    assertThat(run.frames).hasSize(20);
    assertThat(run.deadLetters)
        .hasSize(20)
        .first()
        .extracting(DeadLetter::message)
        .asString()
        .contains("field stream");
  }

  private static List<Frame> run(int left) {
    return IntStream.range(0, 20).mapToObj(n -> frame(n, 33L * n, left + n)).toList();
  }

  private static List<Frame> at(long... times) {
    return LongStream.of(times)
        .mapToObj(time -> frame(Unnumbered.atMillis((double) time), time, 10))
        .toList();
  }

  private static Frame frame(long number, long time, float left) {
    return Frame.builder("a", number, time)
        .detections(Detections.builder().add(left, 20, 40, 90, 0.9f).build())
        .build();
  }
}
