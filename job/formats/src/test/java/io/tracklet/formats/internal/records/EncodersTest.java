package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Decoded.json;
import static io.tracklet.formats.internal.records.Encoding.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.IdentifiedFrame.Identity;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.records.draft.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EncodersTest {
  @Test
  void jsonLeavesOutWhatIsAbsent() {
    TrackedBox track =
        new TrackedBox(
            7,
            new Box(10.5f, 20, 40, 90),
            0.91f,
            null,
            TrackedBox.NO_DETECTION,
            TrackedBox.Kind.PREDICTED);

    assertThat(
            Encoders.tracks(JSON).encode(new TrackedFrame("c", 42, 1766300000000L, List.of(track))))
        .isEqualTo(
            json(
                "{'camera':'c','frame':42,'timestamp':1766300000000,'tracks':[{'id':7,'left':10.5,"
                    + "'top':20,'width':40,'height':90,'score':0.91,'kind':'PREDICTED'}]}"));
  }

  @ParameterizedTest
  @EnumSource
  void aLargePayloadIsCutToFitAndTheMessageSaysSo(Encoding format) throws IOException {
    byte[] payload = new byte[2_000_000];
    new Random(1).nextBytes(payload);
    DeadLetter letter =
        new DeadLetter(
            DeadLetter.Reason.BAD_WARP, "why", "門".repeat(256), new Origin("at", payload));

    byte[] bytes = Encoders.deadLetters(format).encode(letter);

    JsonNode read = new ObjectMapper().readTree(JsonLines.of(bytes).orElseThrow());
    assertThat(bytes.length).isBetween(999_990, 1_000_000);
    assertThat(read.get("message").asText())
        .isEqualTo("why (the payload is cut short; it had 2000000 bytes)");
    assertThat(payload).startsWith(read.get("payload").binaryValue());
  }

  /** Before version 19, the JDK gives the last of these a needless digit. */
  @ParameterizedTest
  @CsvSource({"20, 20", "-0, -0", "0.1, 0.1", "0.00001, 1.0E-5", "1.10000005E10, 1.1E10"})
  void aFloatHasItsShortestText(float value, String text) {
    assertThat(Decimals.text(value)).isEqualTo(text);
  }

  @Test
  void identitiesAreTheSameInAvroAndJson() {
    List<Identity> tracks = List.of(new Identity(7, 3, 1.5f, -2f), new Identity(8, 4, null, null));
    IdentifiedFrame frame = new IdentifiedFrame("shop", "c", 42, 1400, tracks);

    byte[] line = Encoders.identities(JSON).encode(frame);

    assertThat(line)
        .isEqualTo(
            json(
                "{'site':'shop','camera':'c','frame':42,'timestamp':1400,'tracks':["
                    + "{'id':7,'globalId':3,'x':1.5,'y':-2},{'id':8,'globalId':4}]}"));
    assertThat(JsonLines.of(Encoders.identities(Encoding.AVRO).encode(frame), json("c")))
        .isEqualTo(JsonLines.of(line));
  }

  @Test
  void theKeyTellsIdentitiesFromADeadLetterWithTheSameBytes() {
    byte[] record =
        Encoders.identities(Encoding.AVRO)
            .encode(new IdentifiedFrame("SHOP", "c", 0, 0, List.of()));

    assertThat(JsonLines.of(record, json("c")).orElseThrow()).startsWith("{\"site\"");
    assertThat(JsonLines.of(record, null).orElseThrow()).startsWith("{\"reason\"");
  }

  @Test
  void noEventPassesForARecordOfTracks() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      Box box = new Box(10, 20, 40, 1 + random.nextInt(2000) / 2f);
      long started = random.nextLong(1L << random.nextInt(42));
      TrackEvent.Type type = List.of(TrackEvent.Type.values()).get(random.nextInt(3));
      TrackEvent event = new TrackEvent("c", i, started, 1, type, null, box, started, null);

      assertThat(JsonLines.of(Encoders.events(Encoding.AVRO).encode(event)))
          .isEqualTo(JsonLines.of(Encoders.events(JSON).encode(event)));
    }
  }

  @Test
  void whatIsNoRecordHasNoLine() {
    assertThat(JsonLines.of(new byte[0])).isEmpty();
    assertThat(JsonLines.of(json("hello"))).isEmpty();
    assertThat(JsonLines.of(json("{'a':1} {'a':2}"))).isEmpty();
  }
}
