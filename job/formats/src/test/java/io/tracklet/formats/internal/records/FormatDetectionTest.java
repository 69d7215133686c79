package io.tracklet.formats.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.avro.Framing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A record's format is told from its bytes. */
class FormatDetectionTest {
  private static final Encoder<Frame> AVRO = Encoders.frames(Encoding.AVRO);

  @Property(tries = 100, seed = "2")
  void singleObjectsAreWhatAvrosOwnClassesReadAndWrite(@ForAll long seed) throws IOException {
    Frame frame = new Samples(seed).frame();
    byte[] ours = new TopicEncoders(TopicFormat.AVRO_SINGLE_OBJECT, null).frames("t").encode(frame);

    ByteBuffer theirs =
        io.tracklet.schemas.Detections.fromByteBuffer(ByteBuffer.wrap(ours)).toByteBuffer();

    assertThat(AVRO.encode(Decoded.of(theirs.array()).cleanFrame())).isEqualTo(AVRO.encode(frame));
  }

  @Test
  void aPrefixThatCannotBeLookedUpIsNeverGuessedAt() {
    byte[] datum = AVRO.encode(new Samples(1).frame());

    assertThat(
            Decoded.of(Framing.join(HexFormat.of().parseHex("c3010102030405060708"), datum))
                .refusal())
        .contains("fingerprint 0102030405060708");
    assertThat(Decoded.of(Framing.join(Framing.prefix(123), datum)).refusal())
        .contains("schema 123", "tracklet.schema-registry.url");
  }

  @Test
  void bareAvroIsReadWhateverItsCameraLooksLike() {
    List<String> cameras = new ArrayList<>(List.of("\u00034.0\u0012", "\u00011\u001aabcdef"));
    IntStream.rangeClosed(1, 256).forEach(length -> cameras.add("{".repeat(length)));

    for (String camera : cameras) {
      byte[] bytes = AVRO.encode(Frame.builder(camera, 1, 2).build());
      assertThat(Decoded.of(bytes).cleanFrame().camera()).isEqualTo(camera);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16BE", "UTF-32BE", "X-UTF-32BE-BOM"})
  void jsonThatStartsWithAZeroIsStillJson(String encoding) {
    String json = "{\"camera\":\"a\",\"frame\":1,\"timestamp\":2,\"detections\":[]}";
    Charset charset = Charset.forName(encoding);

    assertThat(Decoded.of(json.getBytes(charset)).cleanFrame().camera()).isEqualTo("a");
    assertThat(Decoded.of(json.substring(0, 20).getBytes(charset)).refusal()).contains("JSON");
  }
}
