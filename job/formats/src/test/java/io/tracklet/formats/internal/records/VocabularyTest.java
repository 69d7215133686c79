package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Decoded.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.avro.WriterSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records as producers really write them. */
class VocabularyTest {
  private static final String HEAD = "'camera':'door','frame':7,'timestamp':1766300000123";
  private static final String BOX = "'left':10.5,'top':20,'width':40,'height':90";
  private static final String CLEAN =
      "{" + HEAD + ",'detections':[{" + BOX + ",'score':0.9,'label':'car'}]}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOX + ",'confidence':0.9,'class':'car'",
        "'X1':10.5,'Y1':20,'X2':50.5,'Y2':110,'Conf':0.9,'ClassName':'car','width':1920,'height':1080",
        "'x_min':10.5,'y_min':20,'x_max':50.5,'y_max':110,'class_id':2,'class_name':'car','prob':0.9",
        "'name':'car','class':2,'confidence':0.9,'box':{'x1':10.5,'y1':20,'x2':50.5,'y2':110}",
        "'xyxy':[10.5,20,50.5,110],'score':0.9,'name':'car'",
        "'bbox_ltwh':[10.5,20,40,90],'score':'0.9','type':'car'",
        "'cx':30.5,'cy':65,'w':40,'h':90,'score':0.9,'category':'car'",
        "'width':1920,'height':1080,'x':10.5,'y':20,'w':40,'h':90,'score':0.9,'label':'car'",
        "'box':{'left':10.5,'top':20,'width':40,'height':90},'width':1920,'Height':1080,'score':0.9,'label':'car'",
        "'w':1,'h':2," + BOX + ",'score':0.9,'label':'car'",
        "'box':{'x1':20,'y1':20,'x2':50.5,'y2':25,'x3':41,'y3':110,'x4':10.5,'y4':105},'score':0.9,'label':'car'",
        "'boundingBox':{'left':10.5,'top':20,'width':40,'height':90},'score':0.9,'label':'car'",
        "'x':10.5,'y':20,'w':40,'h':90,'score':0.9,'roi_type':'car'",
        "'cx':30.5,'cy':65,'w':90,'h':40,'angle':1.5708,'score':0.9,'label':'car'",
        "'cx':30.5,'cy':65,'w':90,'h':40,'angle_deg':-90,'score':0.9,'label':'car'",
        "'conf':0.1,'class':'bus','bbox':[1,2,3,4],'x2':7,'y2':7,'angle':45,"
            + BOX
            + ",'score':0.9,'label':'car','cls':3,'prob':'?'"
      })
  void aDetectionsUsualNamesNeedNoSettingAndOursWin(String detection) {
    assertClean("{" + HEAD + ",'detections':[{" + detection + "}]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'camera_id':'door','frame_id':7,'ts':1766300000.123,'objects':LIST",
        "'CameraName':'door','frameNumber':'7','Time':'2025-12-21T06:53:20.123Z','Predictions':LIST",
        "'sensor-id':'door','frame idx':7,'timestamp_us':1766300000123456,'results':LIST",
        "'camera':'door','frame':7,'timestamps':1766300000123,'detections':LIST",
        "'camera':'door','frame':7,'timestampS':1766300000.123,'detections':LIST",
        "'time':'noon','objects':[{'bbox':[1,2,3,4]},5],'cam':{},"
            + HEAD
            + ",'detections':LIST,'boxes':[1],'ts':3"
      })
  void aRecordsUsualNamesNeedNoSettingAndOursWin(String fields) {
    assertClean("{" + fields.replace("LIST", "[{" + BOX + ",'score':0.9,'label':'car'}]") + "}");
  }

  @Test
  void pointersFindAnythingElse() {
    assertClean(
        "{'m':{'a/b':'door','n':[0,7]},'utc~':1766300000123,'timestamp':5,'r':{'found':[{'x':1,'y':1,'w':1,'h':1,"
            + "'d':{'at':{'xmin':10.5,'ymin':20,'w':40,'h':90},'p':0.9},'what':'car'}]}}",
        "fields.camera=/m/a~1b",
        "fields.frame=/m/n/1",
        "fields.timestamp=utc~",
        "fields.detections=/r/found",
        "fields.box=/d/at",
        "fields.score=/d/p",
        "fields.label=what");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'bbox':[10.5,20,40,90] | ltwh",
        "'box':[10.5,20,50.5,110] | xyxy",
        "'xywh':[30.5,65,40,90] | cxcywh",
        "'x':30.5,'y':65,'width':40,'height':90,'detection_id':'d' | cxcywh"
      })
  void fourNumbersThatDoNotSayWhatTheyAreNeedTheSetting(String box, String order) {
    String record = "{" + HEAD + ",'detections':[{" + box + ",'score':0.9,'label':'car'}]}";

    assertThat(decode(record).refusal())
        .startsWith("UNREADABLE_RECORD detections[0]")
        .endsWith("set tracklet.input.box");
    assertClean(record, "box=" + order);
  }

  @Test
  void besideOurOwnNamesAVagueOneIsNotRead() {
    Detections read =
        decode("{" + HEAD + ",'detections':[{" + BOX + ",'name':'p17','features':[1,2]}]}")
            .cleanFrame()
            .detections();

    assertThat(read.label(0)).isNull();
    assertThat(read.embedding(0)).isNull();
  }

  @Test
  void whatCannotBeRightGetsItsCure() {
    assertThat(
            decode("{" + HEAD + ",'detections':[{'cx':1,'cy':1,'w':1,'h':1,'angle':45}]}").fault())
        .contains("angle_deg");
    assertThat(decode("{" + HEAD + ",'detections':[{'xyxy':[1,2,3]}]}").fault())
        .contains("xyxy has 3 numbers");
    assertThat(decode("{" + HEAD + ",'detections':[{'where':1}]}").fault())
        .contains("tracklet.input.fields.box");
    assertThat(decode("{" + HEAD + "," + BOX + "}").refusal()).contains("one box", "together");
    assertThatThrownBy(() -> decode(CLEAN, "box=yxyx"))
        .hasMessageContaining("one of ltwh, xyxy, cxcywh");
  }

  @Test
  void aNumberThatMayBeTheScoreIsNotedUnlessThereIsOne() {
    String record =
        "{" + HEAD + ",'detections':[{" + BOX + ",'uid':4,'area':9,'d':{'confidence':0.5}%s}]}";

    assertThat(decode(record.formatted("")).cleanFrame().origin().notes())
        .containsValue("/d/confidence");
    assertThat(decode(record.formatted(",'score':1")).cleanFrame().origin().notes()).isEmpty();
    assertThat(
            decode("{" + HEAD + ",'detections':[{" + BOX + ",'track_id':4}]}")
                .cleanFrame()
                .origin()
                .notes())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"float16, ADwAwA==", "int8, Af4="})
  void anEmbeddingsBytesAreWhatTheSettingSays(String type, String bytes) {
    Frame frame =
        decode(
                "{" + HEAD + ",'detections':[{" + BOX + ",'embedding':'" + bytes + "'}]}",
                "embedding=" + type)
            .cleanFrame();

    assertThat(frame.detections().embedding(0)).containsExactly(1, -2);
  }

  @Test
  void everyHalfFloatIsWrittenAsItWasRead() {
    for (int bits = 1; bits < 0x7c00; bits++) {
      byte[] bytes = {(byte) bits, (byte) (bits >> 8 | bits << 7)};
      assertThat(EmbeddingType.FLOAT16.encode(EmbeddingType.FLOAT16.decode(ByteBuffer.wrap(bytes))))
          .isEqualTo(bytes);
    }
  }

  @Test
  void deepStreamsEmptyFrameIsOne() {
    String record =
        "{'version':'4.0','id':'12','@timestamp':'2026-03-02T09:15:04.250Z','sensorId':'a','objects':['']}";

    assertThat(decode(record).cleanFrame()).hasToString("a frame 12 with 0 detections");
  }

  @Test
  void avroKnowsTheSameNames() throws IOException {
    Schema schema =
        new Schema.Parser()
            .parse(
                """
                {"type":"record","name":"R","fields":[{"name":"cameraId","type":"string"},{"name":"frame_no","type":"int"},
                 {"name":"ts","type":"long"},{"name":"objects","type":{"type":"array","items":{"type":"record","name":"D",
                  "fields":[{"name":"bbox","type":{"type":"map","values":"double"}},{"name":"class_id","type":"int"},
                   {"name":"confidence","type":"float"},{"name":"class_name","type":"string"}]}}}]}""");
    byte[] text =
        json(
            "{'cameraId':'door','frame_no':7,'ts':1766300000123,'objects':[{'bbox':{'x1':10.5,'y1':20,'x2':50.5,'y2':110},'class_id':2,'confidence':0.9,'class_name':'car'}]}");
    Object datum =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, new String(text, UTF_8)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<>(schema)
        .write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
    List<Reading> readings = new ArrayList<>();

    Decoded.DEFAULT.decodeAvro(WriterSchema.of(schema), bytes.toByteArray(), "here", readings::add);

    assertThat(Encoders.frames(Encoding.JSON).encode(new Decoded(readings).cleanFrame()))
        .isEqualTo(json(CLEAN));
  }

  private static void assertClean(String record, String... settings) {
    Frame frame = decode(record, settings).cleanFrame();
    assertThat(new String(Encoders.frames(Encoding.JSON).encode(frame), UTF_8))
        .isEqualTo(CLEAN.replace('\'', '"'));
  }

  private static Decoded decode(String record, String... settings) {
    Configuration config = new Configuration();
    Stream.of(settings)
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> config.setString("tracklet.input." + pair[0], pair[1]));
    return Decoded.of(InputOptions.decoder(config), json(record));
  }
}
