package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Encoding.AVRO;
import static io.tracklet.formats.internal.records.Encoding.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Decimals;
import io.tracklet.formats.internal.records.draft.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.apache.avro.specific.SpecificRecordBase;

@PropertyDefaults(tries = 300)
class CodecPropertiesTest {
  private static final FrameDecoder MILLIS =
      new FrameDecoder(Limits.DEFAULT, TimestampUnit.MILLISECONDS, DetectionsFormat.AUTO);
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  @Property(seed = "1")
  void everyTopicIsWrittenAsItsSchemaSays(@ForAll long seed) throws IOException {
    Samples samples = new Samples(seed);
    assertFollowsSchema(samples.frame(), Encoders::frames, Generated::of);
    assertFollowsSchema(samples.tracks(), Encoders::tracks, Generated::of);
    assertFollowsSchema(samples.event(), Encoders::events, Generated::of);
    assertFollowsSchema(samples.deadLetter(), Encoders::deadLetters, Generated::of);
  }

  private static <T> void assertFollowsSchema(
      T value, Function<Encoding, Encoder<T>> encoder, Function<T, SpecificRecordBase> generate)
      throws IOException {
    SpecificRecordBase generated = generate.apply(value);
    byte[] avro = Generated.bytes(generated);
    byte[] json = encoder.apply(JSON).encode(value);
    String line = new String(json, UTF_8);

    assertThat(encoder.apply(AVRO).encode(value)).isEqualTo(avro);
    // JsonLines takes its names from the schema, so this holds the JSON encoder's to them too.
    assertThat(JsonLines.of(avro)).contains(line);
    assertThat(JsonLines.of(json)).contains(line);
    assertThat(line).doesNotContain("\n", "\r");
    JsonNode tree = MAPPER.readTree(json);
    assertThat(tree.path("camera").textValue()).isEqualTo(generated.get("camera"));
  }

  @Property(seed = "2")
  void aFrameReadsBackFromWhatAvroWritesAndFromJson(@ForAll long seed) throws IOException {
    Frame frame = new Samples(seed).frame();
    var expected = Generated.of(frame);
    for (byte[] bytes :
        new byte[][] {
          Generated.bytes(expected),
          Generated.bytesInBlocks(expected),
          Encoders.frames(JSON).encode(frame)
        }) {
      Frame read = Decoded.of(MILLIS, bytes).cleanFrame();
      assertThat(Generated.bytes(Generated.of(read))).isEqualTo(Generated.bytes(expected));
      assertThat(read.origin().payload()).isSameAs(bytes);
    }
  }

  @Property(seed = "3")
  void aRecordThatIsCutShortIsOneDeadLetter(@ForAll long seed, @ForAll Encoding format) {
    byte[] whole = Encoders.frames(format).encode(new Samples(seed).frame());
    byte[] cut = Arrays.copyOf(whole, new Random(seed).nextInt(whole.length));

    assertThat(Decoded.of(MILLIS, cut).refusal()).startsWith("UNREADABLE_RECORD");
  }

  @Property(seed = "4", tries = 5000)
  void damageNeverThrowsAndIsToldBriefly(@ForAll long seed, @ForAll Encoding format) {
    Random random = new Random(seed);
    byte[] bytes = Encoders.frames(format).encode(new Samples(seed).frame());
    byte[] syntax = "{}[]\",:.-+eE0 \\nN".getBytes(UTF_8);
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? syntax[random.nextInt(syntax.length)] : (byte) random.nextInt();
    }

    Decoded decoded = Decoded.of(MILLIS, bytes);

    assertThat(decoded.readings()).isNotEmpty();
    assertThat(decoded.letters()).allSatisfy(it -> assertThat(it.message()).hasSizeLessThan(300));
    JsonLines.of(bytes).ifPresent(line -> assertThat(line).doesNotContain("\n"));
  }

  /** Just off the middle between two floats, where rounding through a double goes wrong. */
  @Property(seed = "5")
  void aJsonFloatHasTheBitsOfParseFloat(@ForAll float below, @ForAll boolean quoted) {
    Assume.that(Float.isFinite(Math.nextUp(below)));
    BigDecimal middle = new BigDecimal(((double) below + Math.nextUp(below)) / 2);
    BigDecimal nudge = middle.ulp().movePointLeft(30);
    for (BigDecimal value : new BigDecimal[] {middle, middle.add(nudge), middle.subtract(nudge)}) {
      String text = quoted ? "'" + value + "'" : value.toString();
      String record =
          "{'camera':'c','frame':1,'timestamp':1,'detections':[{'left':"
              + text
              + ",'top':0,'width':1,'height':1}]}";

      float left = Decoded.of(Decoded.json(record)).cleanFrame().detections().left(0);

      assertThat(Float.floatToIntBits(left))
          .isEqualTo(Float.floatToIntBits(Float.parseFloat(value.toString())));
    }
  }

  @Property(seed = "6", tries = 2000)
  void aFloatsTextReadsBackToItsBits(@ForAll int bits) {
    float value = Float.intBitsToFloat(bits);

    assertThat(Float.floatToIntBits(Float.parseFloat(Decimals.text(value))))
        .isEqualTo(Float.floatToIntBits(value));
  }
}
