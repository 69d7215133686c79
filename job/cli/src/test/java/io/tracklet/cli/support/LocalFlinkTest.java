package io.tracklet.cli.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tracklet.formats.internal.text.UserMistake;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.Test;

class LocalFlinkTest {
  @Test
  void aMistakeInsideAJobComesOutAsItsSentenceAndLeavesNoFiles() throws Exception {
    Throwable failure;
    Path files;
    try (LocalFlink flink = LocalFlink.create(new Configuration())) {
      files = Path.of(flink.environment().getConfiguration().get(CoreOptions.TMP_DIRS));
      flink.environment().fromData("x").map(LocalFlinkTest::refuse).sinkTo(new DiscardingSink<>());
      failure = catchThrowable(flink.environment()::execute);
    }
    StringWriter err = new StringWriter();

    assertThat(Failures.report(failure, new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString().lines()).containsExactly("x will not do.");
    assertThat(files).doesNotExist();
  }

  @Test
  void anInterruptWaitsUntilFlinkHasStarted() throws Exception {
    try (LocalFlink flink = LocalFlink.create(new Configuration())) {
      flink.environment().fromSequence(0, Long.MAX_VALUE - 1).sinkTo(new DiscardingSink<>());
      Thread.currentThread().interrupt();
      Throwable failure = catchThrowable(() -> flink.submit("endless"));

      assertThat(Thread.interrupted()).isTrue();
      assertThat(failure).isNull();
      assertThat(flink.cluster().isRunning()).isTrue();
    }
  }

  private static String refuse(String value) {
    throw new UserMistake(value + " will not do.");
  }
}
