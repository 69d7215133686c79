package io.tracklet.cli.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class FailuresTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskGetsOneSentence() {
    Throwable full = catchThrowable(() -> Files.write(Path.of("/dev/full"), new byte[1]));
    StringWriter said = new StringWriter();

    assertThat(
            Failures.report(new IllegalStateException("Job failed", full), new PrintWriter(said)))
        .isOne();

    assertThat(said.toString()).hasLineCount(1).startsWith("A disk is full");
  }
}
