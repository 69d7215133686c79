package io.tracklet.flink.internal.kafka;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import io.tracklet.flink.internal.kafka.connector.TopicSink;
import io.tracklet.formats.internal.config.ProgramArguments;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.apache.flink.streaming.runtime.operators.sink.SinkWriterOperatorFactory;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A real writer sends to a port that never answers. */
class FailedSendTest {
  private final ServerSocket silent = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

  FailedSendTest() throws IOException {}

  @AfterEach
  void closeThePort() throws IOException {
    silent.close();
  }

  @Test
  void failsTheNextCheckpoint() throws Exception {
    try (var writer = writerAfterAFailedSend()) {
      assertThatThrownBy(() -> writer.prepareSnapshotPreBarrier(1))
          .hasRootCauseInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void isNotThrownOnClosingWhereItWouldEndTheTaskManager() throws Exception {
    var writer = writerAfterAFailedSend();

    assertThatCode(writer::close).doesNotThrowAnyException();
  }

  private OneInputStreamOperatorTestHarness<DeadLetter, ?> writerAfterAFailedSend()
      throws Exception {
    KafkaSettings settings =
        new KafkaSettings(
            ProgramArguments.parse(
                "-Dtracklet.kafka.bootstrap-servers=127.0.0.1:" + silent.getLocalPort(),
                "-Dtracklet.kafka.delivery=at-least-once",
                "-Dtracklet.kafka.properties.enable.idempotence=false",
                "-Dtracklet.kafka.properties.request.timeout.ms=100",
                "-Dtracklet.kafka.properties.default.api.timeout.ms=100",
                "-Dtracklet.kafka.properties.max.block.ms=1"));
    var writer =
        new OneInputStreamOperatorTestHarness<>(
            new SinkWriterOperatorFactory<>(
                new TopicSink<>(settings, OutputTopic.deadLetters(settings))));
    writer.open();
    writer.processElement(
        new DeadLetter(DeadLetter.Reason.BAD_WARP, "why", null, Origin.UNKNOWN), 0);
    return writer;
  }
}
