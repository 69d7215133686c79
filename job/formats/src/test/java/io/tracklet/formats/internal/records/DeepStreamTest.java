package io.tracklet.formats.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Timestamp;
import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The protobuf here is written by protobuf-java. */
class DeepStreamTest {
  private static final String HEAD = "18446744073709551615|0|96|470.25|281|Person";
  private static final String AS_OURS =
      "{'camera':'dock-2','frame':1207,'timestamp':1772442904250,'detections':[{'left':0,'top':96,"
          + "'width':470.25,'height':185,'score':0.87,'label':'Person','embedding':'AAAAPwAAAEA='}]}";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "''; 1",
        "|0.87; 0.87",
        "|#|||||0|0.87; 0.87",
        "|#|||||||-0.1; 1",
        "|#|||||||0; 1",
        "|#|male|45|black|none|formal; 1",
        "|#|sedan|Make|M|blue|CA #|California|0.8; 0.8",
        "|#|male|45|||formal|#|pose2D|nose,1,2,0.5|neck,3,4,0.6||0.7; 0.7",
        "|#||||||0.9#|SV3DT|0.5|1,2|3,4|5; 0.9",
        "|#||||||0.9|#|embedding|1,2|#|SV3DT|0.5|1,2|3,4|5; 0.9",
        "|#|embedding|0.5; 1"
      })
  void theConfidenceIsFoundWhateverSurroundsIt(String sections, float score) {
    Detections detections = Decoded.of(minimal(HEAD + sections)).cleanFrame().detections();

    assertThat(detections.score(0)).isEqualTo(score);
    assertThat(detections.label(0)).isEqualTo("Person");
  }

  @Test
  void bothPayloadsGiveTheFrameThatOurJsonDoes() throws IOException {
    byte[] unpacked =
        message(
            out -> {
              out.writeFloat(1, 0.5f);
              out.writeFloat(1, 2);
            });
    byte[] packed = message(out -> out.writeBytes(1, ByteString.fromHex("0000003f00000040")));

    for (byte[] payload :
        List.of(
            minimal(HEAD + "|#|||||0|0.87|#|embedding|0.5,2|"),
            frame(object(packed)),
            frame(object(unpacked)))) {
      assertThat(Encoders.frames(Encoding.JSON).encode(Decoded.of(payload).cleanFrame()))
          .isEqualTo(Decoded.json(AS_OURS));
    }
  }

  @Test
  void aBadObjectCostsOnlyItself() throws IOException {
    assertThat(Decoded.of(minimal("1|2|x|4|5|Car", HEAD)).fault())
        .isEqualTo("BAD_DETECTION detections[0].top is \"x\"; it must be a number");
    assertThat(Decoded.of(minimal(HEAD, "1|2")).fault()).contains("detections[1] is \"1|2\"");
    assertThat(Decoded.of(minimal(HEAD + "|#|embedding|1,x|")).fault()).startsWith("BAD_EMBEDDING");

    Decoded decoded = Decoded.of(frame(new byte[] {0x12, 0x7f}, object(new byte[0])));
    assertThat(decoded.fault()).startsWith("BAD_DETECTION detections[0]");
    assertThat(decoded.frame().detections().top(1)).isEqualTo(96);
  }

  @Test
  void aFrameWithoutObjectsIsEmptyAndOneCutShortIsRefused() throws IOException {
    byte[] whole = frame(object(new byte[0]));

    assertThat(Decoded.of(frame()).cleanFrame().detections().size()).isZero();
    assertThat(Decoded.of(minimal()).cleanFrame().detections().size()).isZero();
    assertThat(Decoded.of(Arrays.copyOf(whole, whole.length - 1)).refusal())
        .contains("not a valid nv.Frame");
  }

  @Test
  void theLimitsHold() throws IOException {
    Limits limits =
        Limits.from(
            Configuration.fromMap(
                Map.of("tracklet.limits.detections", "1", "tracklet.limits.dimensions", "1")));
    FrameDecoder decoder = new FrameDecoder(limits, TimestampUnit.AUTO, DetectionsFormat.AUTO);
    byte[] object = object(message(out -> out.writeByteArray(1, new byte[8])));

    assertThat(Decoded.of(decoder, frame(object, object)).refusal()).startsWith("LIMIT_EXCEEDED");
    assertThat(Decoded.of(decoder, minimal(HEAD, HEAD)).refusal()).startsWith("LIMIT_EXCEEDED");
    assertThat(Decoded.of(decoder, frame(object)).fault()).contains("dimensions allows 1");
    assertThat(Decoded.of(decoder, minimal(HEAD + "|#|embedding|1,2|")).fault())
        .contains("dimensions allows 1");
  }

  @Test
  void theFullSchemaIsRefusedWithThePayloadTypeToChoose() {
    byte[] full =
        Decoded.json(
            "{'messageid':'a','mdsversion':'1.0','sensor':{'id':'s'},'object':{'id':'1'}}");

    assertThat(Decoded.of(full).refusal()).contains("full schema", "msg-conv-payload-type to 1");
  }

  @Test
  void ourOwnRecordMayHaveDeepStreamsFieldsBesideItsOwn() {
    byte[] both = Decoded.json("{'sensorId':'x','id':'y','objects':3," + AS_OURS.substring(1));

    assertThat(Decoded.of(both).cleanFrame().camera()).isEqualTo("dock-2");
  }

  private static byte[] minimal(String... objects) {
    return Decoded.json(
        "{'version':'4.0','id':'1207','@timestamp':'2026-03-02T09:15:04.250Z','sensorId':'dock-2','objects':"
            + Stream.of(objects).map(object -> "'" + object + "'").toList()
            + "}");
  }

  private static byte[] frame(byte[]... objects) throws IOException {
    return message(
        out -> {
          out.writeString(1, "4.0");
          out.writeString(2, "1207");
          out.writeMessage(
              3, Timestamp.newBuilder().setSeconds(1772442904).setNanos(250_999_999).build());
          out.writeString(4, "dock-2");
          for (byte[] object : objects) {
            out.writeByteArray(5, object);
          }
        });
  }

  private static byte[] object(byte[] embedding) throws IOException {
    byte[] box =
        message(
            out -> {
              out.writeFloat(2, 96);
              out.writeFloat(3, 470.25f);
              out.writeFloat(4, 281);
            });
    return message(
        out -> {
          out.writeString(1, "18446744073709551615");
          out.writeByteArray(2, box);
          out.writeString(3, "Person");
          out.writeFloat(4, 0.87f);
          out.writeByteArray(6, embedding);
          out.writeInt64(100, -1);
          out.writeDouble(101, 1);
          out.writeFloat(102, 1);
        });
  }

  private interface Fields {
    void write(CodedOutputStream out) throws IOException;
  }

  private static byte[] message(Fields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    fields.write(out);
    out.flush();
    return bytes.toByteArray();
  }
}
