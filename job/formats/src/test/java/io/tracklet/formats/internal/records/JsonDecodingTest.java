package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Decoded.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.records.draft.Limits;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonDecodingTest {
  private static final String BOX = "'left':1,'top':2,'width':3,'height':4";
  private static final String CLEAN =
      "{'camera':'7','frame':42,'timestamp':1766300000000,'detections':"
          + "[{'left':10.5,'top':20,'width':40,'height':90,'score':1,'label':'0'}]}";

  /** A record with three detections, the middle one as given. */
  private static Decoded withDetection(String middle) {
    return Decoded.of(
        json(
            "{'detections':[{"
                + BOX
                + "},"
                + middle
                + ",{"
                + BOX
                + "}],"
                + "'camera':'c','frame':1,'timestamp':1}"));
  }

  /** An empty frame, with a field added or given anew. */
  private static byte[] withField(String field) {
    return json("{'camera':'c','frame':1,'timestamp':1,'detections':[]," + field + "}");
  }

  private static byte[] asJson(Decoded decoded) {
    return Encoders.frames(Encoding.JSON).encode(decoded.cleanFrame());
  }

  @Test
  void aLooselyWrittenRecordEqualsTheCleanOne() {
    String loose =
        """
        {'detections': [{'label': 0, 'height': ' 90 ', 'width': 4e1, 'more': [{'left': 5}],
                         'top': '20.', 'left': '+10.5', 'embedding': [], 'crop': null}],
         'fps': null, 'stream': null, 'warp': null, 'image': null, 'site': {'camera': 'other'},
         'timestamp': '1766300000', 'frame': '4.200e+01', 'camera': 7}
        """;

    assertThat(asJson(Decoded.of(json(loose)))).isEqualTo(json(CLEAN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingIsReadWithOrWithoutItsMark(String charset) {
    for (String start : new String[] {"", "\ufeff", "\n", " ", "\ufeff\r\n\t"}) {
      String text = start + new String(json(CLEAN), UTF_8) + "\r\n";
      byte[] bytes = text.getBytes(Charset.forName(charset));

      assertThat(asJson(Decoded.of(bytes))).isEqualTo(json(CLEAN));
      assertThat(JsonLines.of(bytes)).contains(new String(json(CLEAN), UTF_8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0                                   | 0
          33.4                                | 33
          999999999                           | 999999999
          1772442904                          | 1772442904000
          1772442904.25                       | 1772442904250
          1.77244290425e12                    | 1772442904250
          '1772442904250'                     | 1772442904250
          1772442904250999                    | 1772442904250
          1772442904250999999                 | 1772442904250
          '2026-03-02T09:15:04.250Z'          | 1772442904250
          '2026-03-02 10:15:04.250999+01:00'  | 1772442904250
          '2026-03-02t14:45:04,25+0530'       | 1772442904250
          '2026-03-02T04:15-05'               | 1772442900000
          '20260302T091504Z'                  | 1772442904000
          """)
  void aTimestampIsRecognisedByItsForm(String written, long millis) {
    Frame frame = Decoded.of(withField("'timestamp':" + written)).cleanFrame();

    assertThat(frame.timestamp()).isEqualTo(millis);
  }

  @ParameterizedTest
  @CsvSource({
    "SECONDS, 12.5, 12500",
    "MILLISECONDS, 1772442904, 1772442904",
    "MICROSECONDS, 33400, 33",
    "NANOSECONDS, 100000000000000, 100000000"
  })
  void aConfiguredUnitOverridesTheSize(TimestampUnit unit, String written, long millis) {
    FrameDecoder decoder = new FrameDecoder(Limits.DEFAULT, unit, DetectionsFormat.AUTO);

    assertThat(Decoded.of(decoder, withField("'timestamp':" + written)).cleanFrame().timestamp())
        .isEqualTo(millis);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'camera':''                         | camera is empty
          'camera':{}                         | camera is an object; it must be text
          'camera':'a\\ud800'                 | camera is "a?"; it must be valid Unicode
          'frame':-1                          | frame is -1; it must not be negative
          'frame':1.5                         | frame is 1.5; it must be a whole number
          'frame':9223372036854775808         | frame is 9223372036854775808; it must be a whole
          'frame':1e999999999                 | frame is 1e999999999; it must be a whole
          'frame':NaN                         | frame is NaN
          'timestamp':-0.5                    | timestamp is -0.5; it must not be negative
          'timestamp':1e-999999999            | timestamp is 1e-999999999
          'timestamp':177244290425000         | set tracklet.input.timestamp-unit
          'timestamp':'2026-03-02T09:15:04'   | ISO 8601 with a time zone
          'timestamp':'2026-02-30T09:15:04Z'  | timestamp is "2026-02-30T09:15:04Z"
          'timestamp':'1969-12-31T23:59:59Z'  | timestamp is -1000; it must not be negative
          'fps':0                             | fps is 0; it must be a finite number above 0
          'fps':Infinity                      | fps is Infinity
          'fps':'fast'                        | fps is "fast"; it must be a number
          'detections':[]                     | detections appears twice
          """)
  void anImpossibleFieldCostsTheRecord(String field, String message) {
    assertThat(Decoded.of(withField(field)).refusal())
        .startsWith("UNREADABLE_RECORD")
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'frame':1,'timestamp':1,'detections':[]}             | camera is missing
          {'camera':'c','frame':null,'detections':[]} | frame is missing
          {'camera':'c','frame':1,'detections':[]}              | timestamp is missing
          {'camera':'c','frame':1,'timestamp':1,'things':[]}    | detections is missing
          {'camera':'c','frame':1,'timestamp':1,'detections':3} | detections is 3; it must be an array
          {'camera':'c','detections':[]} {}                     | more JSON follows the record
          [{'camera':'c'}]                                      | the record is an array
          {'camera':'c','detections':[{'left':                  | not valid JSON: it ends too early
          {'camera' 'c'}                                        | not valid JSON at column 11
          """)
  void whatIsNoRecordIsNamed(String record, String message) {
    assertThat(Decoded.of(json(record)).refusal())
        .startsWith("UNREADABLE_RECORD")
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'left':1,'top':2,'width':3}                  | detections[1].height is missing
          {'left':'1f','top':2,'width':3,'height':4}    | detections[1].left is "1f"; it must be a number
          {'left':1,'top':null,'width':3,'height':4}    | detections[1].top is null; it must be a number
          {'width':[[3]],'left':{},'embedding':'?'}     | detections[1].width is an array; it must be a number
          {'left':1,'top':2,'width':3,'height':4,'score':true} | detections[1].score is true; it must be a number
          {'left':1,'top':2,'width':3,'height':4,'label':[]}   | detections[1].label is an array; it must be text
          [1,2,3,4]                                     | detections[1] is an array; it must be an object
          null                                          | detections[1] is null; it must be an object
          """)
  void anUnreadableDetectionKeepsItsPlace(String detection, String message) {
    Decoded decoded = withDetection(detection);
    Detections detections = decoded.frame().detections();

    assertThat(decoded.fault()).isEqualTo("BAD_DETECTION " + message);
    assertThat(decoded.letters().get(0).camera()).isEqualTo("c");
    assertThat(detections.isPlaceholder(1)).isTrue();
    assertThat(detections.height(2)).isEqualTo(4);
  }

  @Test
  void boxesThatAreNumbersPassOnForTheTrackerToJudge() {
    Detections detections =
        withDetection("{'left':NaN,'top':-Infinity,'width':-0,'height':1e99}")
            .cleanFrame()
            .detections();

    assertThat(detections.left(1)).isNaN();
    assertThat(detections.top(1)).isEqualTo(Float.NEGATIVE_INFINITY);
    assertThat(Float.floatToIntBits(detections.width(1))).isEqualTo(Float.floatToIntBits(-0f));
    assertThat(detections.height(1)).isEqualTo(Float.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1,'-0.4999999701976776']", "'AACAP////74='", "'AACAP___\\n_74'"})
  void anEmbeddingIsAnArrayOrBase64(String embedding) {
    Frame frame = withDetection("{" + BOX + ",'embedding':" + embedding + "}").cleanFrame();

    assertThat(frame.detections().embedding(1)).containsExactly(1, Math.nextUp(-0.5f));
    assertThat(frame.detections().embedding(2)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'embedding':[1,[2],[3]] | BAD_EMBEDDING detections[1].embedding[1] is an array
          'embedding':'1, 2'      | BAD_EMBEDDING detections[1].embedding is "1, 2"
          'embedding':'AAAA'      | BAD_EMBEDDING detections[1].embedding has 3 bytes
          'crop':'a.jpg'          | BAD_IMAGE detections[1].crop is "a.jpg"
          """)
  void anUnreadablePartLeavesItsDetection(String field, String letter) {
    Decoded decoded = withDetection("{" + field + "," + BOX + "}");

    assertThat(decoded.fault()).startsWith(letter);
    assertThat(decoded.frame().detections().height(1)).isEqualTo(4);
    assertThat(decoded.frame().detections().embedding(1)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'warp':[1,0,0,0,1,0,0,0,1] | BAD_WARP warp has 9 values; it must have 6
          'warp':[[1,0,0],[0,1,0]]   | BAD_WARP warp[0] is an array
          'warp':{'tx':1}            | BAD_WARP warp is an object
          'image':'frame.jpg'        | BAD_IMAGE image is "frame.jpg"
          """)
  void anUnreadablePartLeavesItsFrame(String field, String letter) {
    Decoded decoded = Decoded.of(withField(field + ",'fps':25"));

    assertThat(decoded.fault()).startsWith(letter);
    assertThat(decoded.frame().warp()).isNull();
    assertThat(decoded.frame().fps()).isEqualTo(25);
  }

  @Test
  void manyFaultsGiveTenLettersAndOnePayload() {
    Decoded decoded = withDetection("0,".repeat(24) + "0");

    assertThat(decoded.letters()).hasSize(10);
    assertThat(decoded.letters().get(9).message()).endsWith("(and 15 more in this record)");
    assertThat(decoded.letters())
        .filteredOn(letter -> letter.origin().payload() != null)
        .containsExactly(decoded.letters().get(0));
    assertThat(decoded.frame().origin().payload()).isNull();
    assertThat(decoded.frame().detections().size()).isEqualTo(27);
  }

  @Test
  void aLongValueIsCutShortInTheMessage() {
    assertThat(withDetection("{'left':'" + "🚚".repeat(9000) + "'}").fault())
        .endsWith("left is \"" + "🚚".repeat(60) + "...\"; it must be a number");
  }

  @Test
  void nestingAndFieldNamesAreLimited() {
    assertThat(Decoded.of(withField("'x':" + "[".repeat(31) + "]".repeat(31))).letters()).isEmpty();
    assertThat(Decoded.of(withField("'x':" + "[".repeat(32) + "]".repeat(32))).refusal())
        .startsWith("LIMIT_EXCEEDED")
        .endsWith("tracklet.limits.depth allows 32");
    assertThat(Decoded.of(withField("'" + "x".repeat(100_000) + "':1")).refusal())
        .endsWith("tracklet.limits.name-length allows 256");
  }

  @Test
  void anEmbeddingArrayIsLimited() {
    String start = "{" + BOX + ",'embedding':[" + "1,".repeat(4095);

    assertThat(withDetection(start + "1]}").cleanFrame().detections().embedding(1)).hasSize(4096);
    assertThat(withDetection(start + "1,1]}").fault())
        .endsWith("has 4097 values; tracklet.limits.dimensions allows 4096");
  }
}
