package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Encoding.AVRO;
import static io.tracklet.formats.internal.records.Encoding.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.json.JsonParsers;
import java.util.HexFormat;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameDecoderTest {
  private static FrameDecoder with(String key, String value) {
    return InputOptions.decoder(Configuration.fromMap(Map.of(key, value)));
  }

  private static byte[] empty(Encoding format, String camera) {
    return Encoders.frames(format).encode(Frame.builder(camera, 1, 2).build());
  }

  private static Decoded decode(Encoding format, Detections.Builder detections) {
    Frame frame = Frame.builder("c", 1, 2).detections(detections.build()).build();
    return Decoded.of(Encoders.frames(format).encode(frame));
  }

  private static Detections.Builder boxes(int count) {
    Detections.Builder detections = Detections.builder();
    for (int i = 0; i < count; i++) {
      detections.add(i, 0, 1, 1, 1).label(i % 2 == 0 ? "car" : "bus");
    }
    return detections;
  }

  @ParameterizedTest
  @ValueSource(strings = {"{a}-1", "[door] 16 bytes.", " \t{}\n"})
  void avroThatOpensAsJsonDoesIsStillAvro(String camera) {
    byte[] bytes = empty(AVRO, camera);

    assertThat(JsonParsers.opensAsJson(bytes)).isTrue();
    assertThat(Decoded.of(bytes).cleanFrame().camera()).isEqualTo(camera);
  }

  @Test
  void aConfiguredFormatRefusesTheOther() {
    assertThat(Decoded.of(with("tracklet.input.format", "avro"), empty(JSON, "c")).refusal())
        .contains("not valid Avro");
    assertThat(Decoded.of(with("tracklet.input.format", "json"), empty(AVRO, "c")).refusal())
        .contains("not valid JSON");
  }

  @Test
  void tombstonesAndEmptyValuesAreDeadLetters() {
    assertThat(Decoded.of(null).refusal()).contains("tombstone");
    assertThat(Decoded.of(new byte[0]).refusal())
        .isEqualTo("UNREADABLE_RECORD the record is empty");
  }

  /** A whole empty frame is 0263 02 04 00 00 00 00 00. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0263 02 04 00 00000000 ffff      | 2 bytes follow its last field
          feffffff0f 63                    | camera declares 2147483647 bytes with 1 bytes left
          01 63                            | camera declares -1 bytes
          0263 02 04 feffffff0f 00         | detections declares 2147483647 entries
          0263 02 04 ffffffffffffffffff01 00 | detections declares -9223372036854775808 entries
          0263 02 04 00 0000 02 feffffff0f | warp declares 2147483647 entries
          0263 02 04 00 000000 02 feffffff0f | image declares 2147483647 bytes
          0263 ffffffffffffffffff7f 04     | frame has a number of more than 64 bits
          0263 02 04 00 04                 | fps has union branch 2
          0263 02 04 00 02 0000            | it ends inside fps
          0263 01 04 00 00000000           | frame is -1; it must not be negative
          0263 02 01 00 00000000           | timestamp is -1; it must not be negative
          00   02 04 00 00000000           | camera is empty
          02e9 02 04 00 00000000           | it must be valid Unicode text
          """)
  void badAvroIsNamed(String hex, String message) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    Decoded decoded = Decoded.of(bytes);

    assertThat(decoded.refusal()).startsWith("UNREADABLE_RECORD").contains(message);
    assertThat(decoded.letters().get(0).origin().payload()).isEqualTo(bytes);
    assertThat(decoded.letters().get(0).origin().place()).isEqualTo("here");
  }

  @ParameterizedTest
  @EnumSource
  void aRecordsSizeIsLimited(Encoding format) {
    byte[] bytes = empty(format, "c");
    String key = "tracklet.limits.record-size";

    assertThat(Decoded.of(with(key, bytes.length + " b"), bytes).letters()).isEmpty();
    assertThat(Decoded.of(with(key, (bytes.length - 1) + " b"), bytes).refusal())
        .startsWith("LIMIT_EXCEEDED")
        .endsWith(key + " allows " + (bytes.length - 1));
  }

  @ParameterizedTest
  @EnumSource
  void detectionsAreLimited(Encoding format) {
    assertThat(decode(format, boxes(5000)).cleanFrame().detections().size()).isEqualTo(5000);
    assertThat(decode(format, boxes(5001)).refusal())
        .isEqualTo(
            "LIMIT_EXCEEDED detections has at least 5001 entries;"
                + " tracklet.limits.detections allows 5000");
  }

  @ParameterizedTest
  @EnumSource
  void namesAreLimitedInCharacters(Encoding format) {
    String limit = "257 characters long; tracklet.limits.name-length allows 256";
    Frame longStream = Frame.builder("c", 1, 2).stream("s".repeat(257)).build();
    Decoded longLabel = decode(format, boxes(2).label("x".repeat(257)));

    assertThat(Decoded.of(empty(format, "🚚".repeat(256))).letters()).isEmpty();
    assertThat(Decoded.of(empty(format, "🚚".repeat(257))).refusal()).endsWith(limit);
    assertThat(Decoded.of(Encoders.frames(format).encode(longStream)).refusal()).endsWith(limit);
    assertThat(longLabel.fault()).startsWith("BAD_DETECTION detections[1].label").endsWith(limit);
    assertThat(longLabel.frame().detections().isPlaceholder(1)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void anEmbeddingPastTheLimitIsDroppedAlone(Encoding format) {
    Decoded decoded = decode(format, boxes(2).embedding(new float[4097]));

    assertThat(decode(format, boxes(2).embedding(new float[4096])).letters()).isEmpty();
    assertThat(decoded.fault())
        .isEqualTo(
            "BAD_EMBEDDING detections[1].embedding has 4097 values;"
                + " tracklet.limits.dimensions allows 4096");
    assertThat(decoded.frame().detections().left(1)).isEqualTo(1);
    assertThat(decoded.frame().detections().embedding(1)).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void aFrameHoldsEachLabelOnce(Encoding format) {
    Detections detections = decode(format, boxes(3)).cleanFrame().detections();

    assertThat(detections.label(2)).isSameAs(detections.label(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tracklet.limits.detections    | -1    | between 1 and 1000000
          tracklet.limits.depth         | deep  | between 4 and 1000
          tracklet.limits.record-size   | 2 gb  | a size between 1 b and 1 gb
          tracklet.input.format         | xml   | one of auto, avro, json, protobuf
          tracklet.input.timestamp-unit | hours | one of auto, seconds, milliseconds, microseconds, nanoseconds
          """)
  void aBadSettingIsRefusedWithItsRange(String key, String value, String allowed) {
    assertThatThrownBy(() -> with(key, value))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessage(key + " is " + value + "; it must be " + allowed);
  }
}
