package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.DeadLetter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFilesTest {
  @AutoClose private final Folder folder = new Folder();

  JsonFilesTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A\nB",
        "\r\nA\r\n\r\nB\r\n",
        "# note\nA,\nB,",
        "[A,B]",
        "[\n A,\n B,\n]\n",
        "[A]\n[B]"
      })
  void linesAndArraysReadAlikeInAnyEncoding(String layout) throws IOException {
    String text = layout.replace("A", record(1)).replace("B", record(2));
    folder.write("plain", text);
    folder.write("packed.json.gz", Folder.gzip(text.getBytes(UTF_16)));
    List<String> expected = List.of("é]}\"\\ 1 at 1", "é]}\"\\ 2 at 2");
    assertThat(folder.described("plain")).isEqualTo(expected);
    assertThat(folder.described("packed.json.gz")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "confidence": 0.05                          |
          "class": "car"                              |
          "score": 91.5                               | score is 91.5; scores are tracked
          "score": 10                                 | score is 10; scores are tracked
          "score": 1.0                                |
          "score": 9.1e-1                             |
          "conf": 5, "score": 0.5                     |
          "class": 2, "label": "conf"                 |
          """)
  void aSlipThatLeavesARecordSoundGetsAWarning(String fields, @Nullable String warning)
      throws IOException {
    folder.write("a.jsonl", "{\"detections\": [{\"xyxy\": [1, 2, 3, 4], " + fields + "}]}");
    folder.find("a.jsonl");

    if (warning == null) {
      assertThat(folder.warnings).isEmpty();
    } else {
      assertThat(folder.warnings).singleElement().asString().contains("a.jsonl:1: " + warning);
    }
  }

  @Test
  void indentedRecordsMaySpanLines() throws IOException {
    folder.write("a.json", (record(1) + record(2)).replace("{\"", "{\n  \""));
    assertThat(folder.numbers("a.json")).containsExactly(1L, 2L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"A\n{\"camera\": [\nB", "[A,\n{\"camera\": oops},B]", "[A,\n17,B]"})
  void aBrokenRecordCostsOnlyItself(String layout) throws IOException {
    folder.write("a.json", layout.replace("A", record(1)).replace("B", record(2)));
    assertThat(folder.numbers("a.json")).containsExactly(1L, 2L);
    assertThat(folder.letters("a.json"))
        .singleElement()
        .extracting(letter -> letter.origin().place())
        .asString()
        .endsWith("a.json:2");
  }

  @Test
  void aRecordPastTheSizeLimitIsSkippedAndNamesIt() throws IOException {
    folder.config.setString("tracklet.limits.record-size", "100 b");
    folder.write("a.jsonl", record(1) + " ".repeat(100) + "\n" + record(2));
    assertThat(folder.described("a.jsonl").get(0))
        .isEqualTo("LIMIT_EXCEEDED the record is too long; tracklet.limits.record-size allows 100");
    assertThat(folder.numbers("a.jsonl")).containsExactly(2L);
  }

  @Test
  void aFileThatWasCutShortSaysSo() throws IOException {
    byte[] packed = Folder.gzip(records(3000).getBytes(UTF_8));
    folder.write("a.jsonl.gz", Arrays.copyOf(packed, packed.length - 20));
    folder.write("b.json", "[" + record(1) + ",");
    assertThat(folder.numbers("a.jsonl.gz")).startsWith(1L, 2L);
    assertThat(folder.letters(""))
        .map(DeadLetter::message)
        .satisfiesExactly(
            gzip -> assertThat(gzip).contains("damaged or cut short"),
            array -> assertThat(array).contains("before its array is closed"));
  }

  @Test
  void filesAreReadInNameOrderWithNumbersAsNumbers() throws IOException {
    folder.write("day/10:00.jsonl", record(3));
    folder.write("day/9:30.jsonl", record(2));
    folder.write("day/09:00.jsonl", record(1));
    folder.write("day/.10:30.jsonl.inprogress", record(4));
    assertThat(folder.numbers("day/10:00.jsonl", "day")).containsExactly(1L, 2L, 3L);
  }

  private static String records(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(JsonFilesTest::record)
        .collect(Collectors.joining("\n"));
  }

  private static String record(int frame) {
    return "{\"camera\":\"é]}\\\"\\\\\",\"frame\":"
        + frame
        + ",\"timestamp\":"
        + frame
        + ",\"detections\":[]}";
  }
}
