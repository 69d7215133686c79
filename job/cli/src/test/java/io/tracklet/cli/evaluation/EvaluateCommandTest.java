package io.tracklet.cli.evaluation;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluateCommandTest {
  /** A pedestrian in two frames, and a static person. */
  private static final String LABELS =
      "1,1,0,0,10,20,1,1,1\n2,1,0,0,10,20,1,1,1\n1,2,50,0,10,20,0,7,1";

  private static final String TRACKS = "1,5,0,0,10,20,0.9\n2,6,0,0,10,20,0.9\n1,7,50,0,10,20,0.9";
  private static final String SCORES =
      "{\"HOTA\":70.711,\"DetA\":100.000,\"AssA\":50.000,\"MOTA\":50.000,\"IDF1\":50.000,"
          + "\"IDSW\":1,\"FP\":0,\"FN\":0}";

  @TempDir Path root;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeOneSequence() throws IOException {
    write("set/door/gt/gt.txt", LABELS);
    write("set/door/seqinfo.ini", "[Sequence]\nseqLength=3");
    write("results/door.txt", TRACKS);
  }

  @Test
  void printsATableAndSaysWhichSequencesHaveNoResults() throws IOException {
    write("set/yard/gt/gt.txt", LABELS);
    write("results/._door.txt", "\0");
    write("results/dead-letters/part-0.jsonl", "{}");
    assertThat(evaluate("results", "set")).isZero();
    assertThat(out.toString())
        .isEqualTo(
            """
            sequence    HOTA     DetA    AssA    MOTA    IDF1  IDSW  FP  FN
            door      70.711  100.000  50.000  50.000  50.000     1   0   0
            ALL       70.711  100.000  50.000  50.000  50.000     1   0   0
            """);
    assertThat(err.toString().lines())
        .containsExactly("Left out, since there are no results: yard");
  }

  @Test
  void listsEachSwitchAndInASiteThoseBetweenCamerasToo() throws IOException {
    write("set/=a,b/gt/gt.txt", LABELS);
    write("results/=a,b.txt", TRACKS);

    assertThat(evaluate("results", "set", "--switches")).isZero();
    assertThat(evaluate("results", "set", "--switches", "--site")).isZero();

    String start = "sequence,frame,object,from,to\n\"'=a,b\",2,1,5,6\n";
    assertThat(out.toString())
        .isEqualTo(start + "door,2,1,5,6\n" + start + "door,1,1,6,5\ndoor,2,1,5,6\n");
  }

  @Test
  void aSiteIsScoredAcrossCamerasOnItsGlobalIds() throws IOException {
    String five = "1,5,0,0,10,20,0.9\n2,5,0,0,10,20,0.9";
    write("set/yard/gt/gt.txt", LABELS);
    write("results/door.txt", five);
    write("results/yard.txt", five.replace(",5,", ",6,"));
    assertThat(evaluate("results", "set", "--site", "--json")).isZero();
    assertThat(out.toString())
        .endsWith("\"ALL\":" + SCORES.replace("MOTA\":50", "MOTA\":75") + "}\n");

    write("results/global/door.txt", five);
    write("results/global/yard.txt", five);
    assertThat(evaluate("results", "set", "--site", "--json")).isZero();
    assertThat(out.toString()).endsWith("\"IDF1\":100.000,\"IDSW\":0,\"FP\":0,\"FN\":0}}\n");
  }

  @Test
  void findsResultsUnderTheNameThatReplayEscaped() throws IOException {
    write("set/a+b/gt/gt.txt", LABELS);
    write("escaped/a%2Bb.txt", TRACKS);
    assertThat(evaluate("escaped", "set", "--json")).isZero();
    assertThat(out.toString()).startsWith("{\"a+b\":" + SCORES);
  }

  @ParameterizedTest
  @CsvSource({
    "results, set/door",
    "results, set/door/.",
    "results, set/door/gt/gt.txt",
    "results/door.txt, set",
    "results/try-2.txt, set/door"
  })
  void takesFilesAndFoldersOnBothSides(String results, String truth) throws IOException {
    write("results/try-2.txt", TRACKS);
    assertThat(evaluate(results, truth, "--json")).isZero();
    assertThat(out).hasToString("{\"door\":" + SCORES + ",\"ALL\":" + SCORES + "}\n");
  }

  @Test
  void escapesNamesInJson() throws IOException {
    write("a \"b\"\t.txt", LABELS);
    assertThat(evaluate("results/door.txt", "a \"b\"\t.txt", "--json")).isZero();
    assertThat(out.toString()).startsWith("{\"a \\\"b\\\"\\t\":" + SCORES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1;1;0,0;0;10;20;1;1;1;\r\n\r\n2;1;0;0;10;20;1;1;0,5;\r\n1;2;50;0;10;20;0;7;1;",
        "Class,ID,Frame,x1,y1,x2,y2\n1,1,1,0,0,10,20\n1,1,2,0,0,10,20\n7,2,1,50,0,60,20"
      })
  void readsLabelsHoweverTheyWereSaved(String labels) throws IOException {
    Files.writeString(root.resolve("set/door/gt/gt.txt"), labels, UTF_16);
    assertThat(evaluate("results", "set", "--json")).isZero();
    assertThat(out.toString()).contains(SCORES);
  }

  @Test
  void doesNotTakeAWorldCoordinateForAClass() throws IOException {
    write("set/door/gt/gt.txt", "1,1,0,0,10,20,1,7,3,0\n1,2,50,0,10,20,0,7,3,0");
    assertThat(evaluate("results", "set", "--json")).isZero();
    assertThat(out.toString()).contains("\"FP\":2,\"FN\":0");
  }

  @Test
  void keepsDigitsThatAFloatWouldLose() throws IOException {
    write("results/door.txt", "1,1,0,0,4.99999999,20,1\n2,1,0,0,5,20,1");
    assertThat(evaluate("results", "set", "--json")).isZero();
    assertThat(out.toString()).contains("\"FP\":1,\"FN\":1");
  }

  @Test
  void anEmptyResultsFileMissesEverything() throws IOException {
    write("results/door.txt", "");
    assertThat(evaluate("results", "set", "--json")).isZero();
    assertThat(out.toString()).contains("\"HOTA\":0.000", "\"FN\":2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          results/door.txt   | 1,5,0,0,9,9,1 2,5,0,x,9,9,1     | door.txt:2: top is "x"
          results/door.txt   | 1,5,0,0,9,9,1 2,5,0,0,NaN,9,1   | door.txt:2: width is NaN
          results/door.txt   | 1,5,0,0,9,9,1 2,5,0,0           | door.txt:2: width is missing
          results/door.txt   | 1,5,9,0,9,9,1 1,5,0,0,9,9,1     | door.txt:2: id 5 occurs twice in frame 1, first on line 1
          results/door.txt   | 1,-1,0,0,9,9,1 1,-1,9,0,9,9,1   | -1 marks a detection
          results/door.txt   | 1,5,0,0,9,9,1 4,5,0,0,9,9,1     | door.txt:2: frame is 4, but the sequence has frames 1 to 3
          results/door.txt   | frame,x,y,w,h 1,0,0,9,9         | door.txt: the header names no id column
          results/door.txt   | frame,id,x,y,w,h,camera 1,1,0,0,9,9,a 2,1,0,0,9,9,b | door.txt:3: camera is "b"
          results/door.csv   | 1,5,0,0,9,9,1                   | are for one sequence
          results/hall.txt   | 1,5,0,0,9,9,1                   | has no labels for a sequence named hall
          set/door/gt/gt.txt | 1,1,0,0,9,9,1,1,1 2,1,0,0,9,9,1 | gt.txt:2: the row has 7 cells, but the first row has 9
          set/door/gt/gt.txt | 1,1,0,0,9,9,1,0,1               | gt.txt:1: class is "0"
          set/door/gt/gt.txt | 1,1,0,0,9,9,1,3,1               | nothing to score against
          """)
  void refusesBadInputInOneSentence(String file, String rows, String sentence) throws IOException {
    write(file, rows.replace(' ', '\n'));
    assertRefused("results", "set", sentence);
  }

  @ParameterizedTest
  @CsvSource({
    "set, set, nothing to score",
    "results, results, there is no gt/gt.txt here",
    "absent, set, absent: no such file",
    "results, absent, absent: no such file"
  })
  void refusesWrongPaths(String results, String truth, String sentence) {
    assertRefused(results, truth, sentence);
  }

  private void assertRefused(String results, String truth, String sentence) {
    assertThat(evaluate(results, truth)).isEqualTo(1);
    assertThat(err.toString()).contains(sentence).hasLineCount(1).doesNotContain("Failed");
    assertThat(out.toString()).isEmpty();
  }

  private int evaluate(String results, String truth, String... flags) {
    Stream<String> start =
        Stream.of("evaluate", root + "/" + results, "--truth", root + "/" + truth);
    String[] args = Stream.concat(start, Stream.of(flags)).toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
