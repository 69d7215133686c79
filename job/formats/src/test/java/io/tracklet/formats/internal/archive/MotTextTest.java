package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotTextTest {
  private static final String CLEAN =
      "1,-1,10.1,20,40.2,90,0.9,-1,-1,-1\n3,-1,1200.5,-2,30,60,0.125,-1,-1,-1\n";
  private static final List<String> READINGS =
      List.of(
          "cam 1 at 0 [10.1, 20.0, 40.2, 90.0, 0.9]",
          "cam 2 at 33",
          "cam 3 at 67 [1200.5, -2.0, 30.0, 60.0, 0.125]");
  private static final String HEADER = "frame,id,bb_left,bb_top,bb_width,bb_height,conf,x,y,z\n";

  @AutoClose private final Folder folder = new Folder();

  MotTextTest() throws IOException {}

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace(",-1,-1,-1", ""),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n\n,,,\n# a note\n"),
        CLEAN.replace(",", " ,  "),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",-1,1", " -1\t1").replace(",", "\t"),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("(?m)^(\\d),", "$1.000e+00,"),
        CLEAN.replace("1200.5", "\"1,200.5\""),
        "Detections of run 7, MOT17\n\n" + HEADER + CLEAN,
        HEADER + CLEAN.replace("\n3", "\n" + HEADER + "3"),
        "0,1,2,3,4,5,6,7,8,9\n" + CLEAN,
        ",0,1,2,3,4,5,6\n0,1,-1,10.1,20,40.2,90,0.9\n1,3,-1,1200.5,-2,30,60,0.125",
        "Confidence,Y2,X2,Y1,X1,FRAME\n0.9,110,50.3,20,10.1,1\n0.125,58,1230.5,-2,1200.5,3",
        "# frame x1 y1 x2 y2 score\n1 10.1 20 50.3 110 0.9\n3 1200.5 -2 1230.5 58 0.125",
        "confidence,box.x1,box.y1,box.x2,box.y2,frame\n0.9,10.1,20,50.3,110,1\n0.125,1200.5,-2,1230.5,58,3",
        "frame,cx,cy,w,h,conf\n1,30.2,65,40.2,90,0.9\n3,1215.5,28,30,60,0.125",
        "3,-1,1200.5,-2,30,60,0.125\n1,-1,10.1,20,40.2,90,0.9");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingReadsAsTheCleanFile(String text) throws IOException {
    folder.write("cam.txt", text);
    assertThat(folder.described("cam.txt")).isEqualTo(READINGS);
    assertThat(folder.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingReadsAsTheCleanFile(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + CLEAN).getBytes(Charset.forName(encoding));
      folder.write("cam.txt", bytes);
      folder.write("cam.txt.gz", Folder.gzip(bytes));
      assertThat(folder.described("cam.txt")).isEqualTo(READINGS);
      assertThat(folder.described("cam.txt.gz")).isEqualTo(READINGS);
    }
  }

  @Test
  void aHeaderGivesCamerasAndLabelsThatMayHoldSpaces() throws IOException {
    folder.write(
        "all.tsv",
        "camera\tframe\tx\ty\tw\th\tclass\ndoor 1\t1\t1\t2\t3\t4\tstop sign\nb\t2\t1\t2\t3\t4\t\n");
    assertThat(folder.described("all.tsv"))
        .containsExactly(
            "b 1 at 0",
            "b 2 at 33 [1.0, 2.0, 3.0, 4.0, 1.0]",
            "door 1 1 at 0 [1.0, 2.0, 3.0, 4.0, 1.0]stop sign");
    assertThat(folder.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "video     | 1,a 2,a 1,b | if column 7 tells videos apart, name it camera",
        "source    | 1,a 1,b 2,a | if column 7 tells videos apart, name it camera",
        "source    | 1,a 2,b 3,c |",
        "video     | 2,a 1,a     |",
        "Timestamp | 1,0.0 2,0.2 | set tracklet.input.timestamp-unit. Until then, frames are timed by their numbers",
        "name      | 1,car       |",
        "name,cls  | 1,car,2     |"
      })
  void anUnreadColumnThatWouldChangeTheTracksGetsAWarning(
      String names, String rows, @Nullable String warning) throws IOException {
    String box = "\n1,2,3,4,1,";
    folder.write("cam.csv", "x,y,w,h,score,frame," + names + box + rows.replace(" ", box));
    folder.find("cam.csv");

    if (warning == null) {
      assertThat(folder.warnings).isEmpty();
    } else {
      assertThat(folder.warnings).singleElement().asString().contains(warning);
    }
  }

  @Test
  void aSpreadsheetIsToBeSavedAsCsv() throws IOException {
    folder.write("cam.xlsx", "PK\3\4\24\0\0\0\10\0[Content_Types].xml");
    assertThatThrownBy(() -> folder.find("cam.xlsx")).hasMessageContaining("as CSV");
  }

  @Test
  void columnsAfterTheTenthAreTheEmbedding() throws IOException {
    folder.write("cam.txt", "1,-1,1,2,3,4,1,-1,-1,-1,1,0\n1,-1,1,2,3,4,1,-1,-1,-1,x,0\n");
    assertThat(folder.described("cam.txt"))
        .containsExactly(
            "BAD_EMBEDDING an embedding value is \"x\"; it must be a number",
            "cam 1 at 0 [1.0, 2.0, 3.0, 4.0, 1.0][1.0, 0.0] [1.0, 2.0, 3.0, 4.0, 1.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 4 7       | 1 4 7",
        "3 6 12      | 3 6 9 12",
        "7 10 13     | 1 4 7 10 13",
        "10 4 1      | 1 4 7 10",
        "1 5         | 1 2 3 4 5",
        "1 3 4       | 1 2 3 4",
        "0 2         | 0 1 2",
        "1 2 9000000000 3 | 1 2 3 9000000000",
        "1 4 7 5000001    | 1 4 7 5000001",
        "500000 500001    | 500000 500001"
      })
  void framesWithoutRowsAreEmptyUnlessTheyWereSkipped(String withRows, String expected)
      throws IOException {
    folder.write("cam.txt", rows(numbers(withRows)));
    assertThat(folder.frames("cam.txt"))
        .map(Frame::number)
        .isEqualTo(numbers(expected).boxed().toList());
  }

  @Test
  void aStretchIsAGapOnlyPastTenThousandFrames() throws IOException {
    folder.write("empty.txt", rows(LongStream.of(1, 10_002)));
    folder.write("gap.txt", rows(LongStream.of(1, 10_003)));
    assertThat(folder.frames("empty.txt")).hasSize(10_002);
    assertThat(folder.frames("gap.txt")).hasSize(2);
  }

  @Test
  void timesCountFromTheStartTimeAtTheCamerasRate() throws IOException {
    folder.write("a.txt", rows(LongStream.of(1, 2)));
    folder.write("b.txt", rows(LongStream.of(0, 1)));
    folder.startTime = 5000;
    folder.config.setString("tracklet.tracker.fps", "10");
    folder.config.setString("tracklet.cameras.b.fps", "2");
    assertThat(folder.frames("")).map(Frame::timestamp).containsExactly(5000L, 5100L, 5000L, 5500L);
    assertThat(folder.frames("")).map(Frame::fps).containsOnlyNulls();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,-1,abc,2,3,4,1     | left is \"abc\"",
        "1,-1,1,2,0,4,1       | width is 0",
        "1,-1,1,nan,3,4,1     | top is NaN",
        "1,-1,1,2,3,4f,1      | height is \"4f\"",
        "1,-1,1,2,3,4         | score is missing",
        "1,-1,1,5,2,3,4,1,-1,-1,-1 | decimal commas"
      })
  void aBadRowCostsOnlyItselfAndKeepsItsIndex(String row, String cause) throws IOException {
    folder.write("cam.txt", "# made today\r\n" + row + "\r\n1,-1,5,6,7,8,1\r\n");
    DeadLetter letter = folder.letters("cam.txt").get(0);
    assertThat(letter.reason()).isEqualTo(DeadLetter.Reason.BAD_DETECTION);
    assertThat(letter.message()).contains(cause);
    assertThat(letter.camera()).isEqualTo("cam");
    assertThat(letter.origin().place()).endsWith("cam.txt:2");
    assertThat(letter.origin().payload()).isEqualTo(row.getBytes(UTF_8));
    Frame frame = folder.frames("cam.txt").get(0);
    assertThat(frame.detections().isPlaceholder(0)).isTrue();
    assertThat(frame.detections().left(1)).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "1.5", "-1", "1e30", "1e999999999", "9223372036854775807", ""})
  void aRowWithoutAUsableFrameIsUnreadable(String frame) throws IOException {
    folder.write("cam.txt", CLEAN + frame + ",-1,1,2,3,4,1\n");
    assertThat(folder.described("cam.txt"))
        .filteredOn(reading -> !READINGS.contains(reading))
        .singleElement()
        .asString()
        .startsWith("UNREADABLE_RECORD frame is");
  }

  @Test
  void aNameThatSpansLinesIsNotCutInSilence() throws IOException {
    folder.write("cam.txt", "frame,x,y,w,h,score,label\n1,1,2,3,4,1,\"red\ncar\"\n");

    assertThat(folder.letters("cam.txt").get(0).message()).contains("its quote is not closed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "just some words | cam.txt:1: expected rows",
        "Bild,Nr,links,oben,Breite,Hoehe,Wert/1,1,1,1,1,1,1 | cam.txt:1: the header names no frame",
        "title/frame,id,left,top,score/1,1,1,1,1 | cam.txt:2: the header names no whole box",
        "frame,left,top,w,h,score,score/1,1,1,1,1,1,1 | cam.txt:1: the header has two columns",
        "frame left top w h score/7 1 1 1 1 1 1 | cam.txt:1: the header has one name fewer",
        "0 0.5 0.5 0.1 0.2 0.9 | cam.txt: its second column is no id",
        "1 -1 10 20 40 90 | cam.txt:1: no row can be read; in this one, score is missing",
        "1,10,20,40,90,0.9 | the columns are frame,id,left,top,width,height,score",
        "frame,bbox,score/1,\"[1, 2, 3, 4]\",0.9 | set tracklet.input.box",
        "1,-1,889,7,422,6,137,7,520,4,0,94 | decimal commas"
      })
  void anAmbiguousFileIsRefusedWithItsLineAndCause(String lines, String message)
      throws IOException {
    folder.write("cam.txt", lines.replace('/', '\n'));
    assertThatThrownBy(() -> folder.find("cam.txt"))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aHeaderWithTooManyColumnsIsRefused() throws IOException {
    folder.write("cam.txt", "frame,left,top,w,h,score" + ",x".repeat(100_000) + "\n1,1,1,1,1,1\n");
    assertThatThrownBy(() -> folder.find("cam.txt"))
        .hasMessageContaining("cam.txt:1: the header has 100006 columns; the limit is 100000");
  }

  @Test
  void cutGzipIsRefused() throws IOException {
    byte[] packed = Folder.gzip(CLEAN.getBytes(UTF_8));
    folder.write("cam.txt.gz", Arrays.copyOf(packed, packed.length - 12));
    assertThatThrownBy(() -> folder.find("cam.txt.gz"))
        .hasMessageContaining("gzip data is damaged");
  }

  @Test
  void aLabelInALegacyCodePageIsNotGuessed() throws IOException {
    folder.write("cam.txt", "frame,x,y,w,h,label\n1,1,2,3,4,vélo".getBytes(ISO_8859_1));
    assertThat(folder.letters("cam.txt").get(0).message()).contains("save the file as UTF-8");
  }

  @Test
  void scoresOutsideZeroToOneAreKeptWithOneWarning() throws IOException {
    folder.write("cam.txt", CLEAN + "3,-1,1,2,3,4,67.5\n3,-1,1,2,3,4,-0.5\n");
    assertThat(folder.frames("cam.txt").get(2).detections().score(1)).isEqualTo(67.5f);
    assertThat(folder.warnings).singleElement().asString().contains("cam.txt:3: score is 67.5");
  }

  @Test
  void linesAboveTheRowsAreNotHeldWithoutBound() throws IOException {
    folder.write("cam.txt", ("title" + " ".repeat(6 << 20) + "\n").repeat(3) + CLEAN);
    assertThatThrownBy(() -> folder.find("cam.txt")).hasMessageContaining("expected rows");
  }

  @Test
  void eachLimitIsNamed() throws IOException {
    folder.config.setString("tracklet.limits.detections", "2");
    folder.config.setString("tracklet.limits.dimensions", "1");
    folder.config.setString("tracklet.limits.record-size", "40 b");
    folder.write(
        "cam.txt",
        rows(LongStream.of(1, 1, 1))
            + "2,-1,1,2,3,4,1,-1,-1,-1,1,0\n"
            + ("2,-1,1,2,3,4,0." + "9".repeat(40)));
    assertThat(folder.letters("cam.txt"))
        .map(DeadLetter::message)
        .containsExactlyInAnyOrder(
            "frame 1 has 3 rows; tracklet.limits.detections allows 2",
            "embedding has 2 values; tracklet.limits.dimensions allows 1",
            "the row is too long; tracklet.limits.record-size allows 40");
    assertThat(folder.numbers("cam.txt")).containsExactly(2L);
  }

  @Test
  void aSortedFileYieldsItsFirstFrameBeforeItsEndIsRead() throws IOException {
    folder.write("cam.txt", rows(LongStream.of(1, 2, 3, 4)) + "the end");
    assertThat(folder.described("cam.txt").get(0)).startsWith("cam 1");
  }

  static String rows(LongStream frames) {
    return frames.mapToObj(frame -> frame + ",-1,1,2,3,4,1\n").collect(Collectors.joining());
  }

  private static LongStream numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToLong(Long::parseLong);
  }
}
