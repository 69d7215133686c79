package io.tracklet.formats.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.records.avro.WriterSchema;
import io.tracklet.formats.internal.records.draft.Envelope;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

/** The data here are written by Avro's own encoder. */
class WriterSchemaTest {
  private static final String BOX =
      "{'name':'left','type':'double'},{'name':'top','type':'int'},"
          + "{'name':'width','type':['float','null']},{'name':'height','type':'long'}";
  private static final String A_BOX = "'left':1.5,'top':2,'width':{'float':3},'height':4";
  private static final String MICROS = "{'type':'long','logicalType':'timestamp-micros'}";

  @Test
  void fieldsAreFoundByNameWhateverTheirOrderAndType() throws IOException {
    Schema schema =
        schema(
            MICROS,
            "{'name':'tags','type':{'type':'map','values':{'type':'array','items':'boolean'}}},",
            ",{'name':'embedding','type':[{'type':'array','items':'float'},'null']},"
                + "{'name':'uuid','type':{'type':'fixed','name':'F','size':2}},"
                + "{'name':'label','type':{'type':'enum','name':'L','symbols':['car','bus']}}");
    String detection = A_BOX + ",'embedding':{'array':[0.5,2]},'uuid':'ab','label':'bus'";

    Frame frame = decode(schema, datum(schema, "'tags':{'k':[true]},", detection)).cleanFrame();

    assertThat(new String(Encoders.frames(Encoding.JSON).encode(frame), UTF_8))
        .isEqualTo(
            quoted(
                "{'camera':'door','frame':7,'timestamp':1766300000123,'detections':[{'left':1.5,"
                    + "'top':2,'width':3,'height':4,'score':1,'label':'bus',"
                    + "'embedding':'AAAAPwAAAEA='}]}"));
  }

  @Property(tries = 200, seed = "1")
  void aSchemaLikeOursGivesWhatOursDoes(@ForAll long seed) {
    Encoder<Frame> avro = Encoders.frames(Encoding.AVRO);
    byte[] bytes = avro.encode(new Samples(seed).frame());
    String ours = io.tracklet.schemas.Detections.getClassSchema().toString();
    Schema renamed = new Schema.Parser().parse(ours.replace("\"Detections\"", "\"Other\""));

    assertThat(avro.encode(decode(renamed, bytes).cleanFrame())).isEqualTo(bytes);
  }

  @Test
  void aTimeWithoutALogicalTypeIsReadByItsSizeAndALocalOneIsRefused() throws IOException {
    Schema bare = schema("'long'", "", "");
    Schema local = schema(MICROS.replace("timestamp", "local-timestamp"), "", "");
    byte[] datum = datum(bare, "", A_BOX);

    assertThat(decode(bare, datum).cleanFrame().timestamp()).isEqualTo(1766300000123L);
    assertThat(decode(local, datum).refusal()).contains("is a local-timestamp-micros");
  }

  @Test
  void aBadDetectionCostsOnlyItself() throws IOException {
    Schema schema = schema(MICROS, "", "");
    String two = A_BOX.replace("{'float':3}", "null") + "},{" + A_BOX;

    Decoded decoded = decode(schema, datum(schema, "", two));

    assertThat(decoded.fault())
        .isEqualTo("BAD_DETECTION detections[0].width is of type null; it must be a number");
    assertThat(decoded.frame().detections().width(1)).isEqualTo(3);
  }

  @Test
  void valuesWithoutEndAreRefused() {
    Schema nulls = schema(MICROS, "{'name':'x','type':{'type':'array','items':'null'}},", "");
    Schema loop = schema(MICROS, "{'name':'x','type':'R'},", "");

    assertThat(decode(nulls, HexFormat.of().parseHex("feffffffffffffff7f")).refusal())
        .contains("too many values");
    assertThat(decode(loop, new byte[9]).refusal()).contains("tracklet.limits.depth allows 32");
  }

  @Test
  void aBlockIsReadDatumByDatumUpToItsDamage() throws IOException {
    Schema schema = schema(MICROS, "", "");
    byte[] datum = datum(schema, "", A_BOX);
    ByteBuffer block = ByteBuffer.allocate(999).put(datum).put(datum).put(datum, 0, 9).flip();
    List<Reading> readings = new ArrayList<>();

    while (Decoded.DEFAULT.decodeNextAvro(
        WriterSchema.of(schema), block, "", Envelope.NONE, readings::add)) {
      assertThat(readings).last().isInstanceOf(Frame.class);
    }

    assertThat(readings).hasSize(3).last().isInstanceOf(DeadLetter.class);
  }

  @Test
  void aSchemaOfSomethingElseIsRefusedByWhatItLacks() {
    assertThatThrownBy(() -> WriterSchema.parse(quoted("{'type':'record','name':'A','fields':[]}")))
        .hasMessage("the schema, A, has no list of detections, and no box");
    assertThatThrownBy(() -> WriterSchema.parse("{")).hasMessageContaining("not valid Avro");
  }

  private static Schema schema(String time, String frameFields, String detectionFields) {
    return new Schema.Parser()
        .parse(
            quoted(
                ("{'type':'record','name':'R','fields':[%s{'name':'detections','type':"
                        + "{'type':'array','items':{'type':'record','name':'D','fields':[%s]}}},"
                        + "{'name':'timestamp','type':%s},{'name':'frame','type':'int'},"
                        + "{'name':'camera','type':'string'}]}")
                    .formatted(frameFields, BOX + detectionFields, time)));
  }

  private static byte[] datum(Schema schema, String fields, String detection) throws IOException {
    String json =
        "{%s'detections':[{%s}],'timestamp':1766300000123456,'frame':7,'camera':'door'}"
            .formatted(fields, detection);
    Object value =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, quoted(json)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder out = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(value, out);
    out.flush();
    return bytes.toByteArray();
  }

  private static Decoded decode(Schema schema, byte[] datum) {
    List<Reading> readings = new ArrayList<>();
    Decoded.DEFAULT.decodeAvro(WriterSchema.of(schema), datum, "here", readings::add);
    return new Decoded(readings);
  }

  private static String quoted(String json) {
    return json.replace('\'', '"');
  }
}
