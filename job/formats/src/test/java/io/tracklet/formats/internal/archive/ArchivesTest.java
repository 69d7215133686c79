package io.tracklet.formats.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.files.FileNames;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ArchivesTest {
  private static final String HEADER = "camera,frame,left,top,width,height,score\n";

  @AutoClose private final Folder folder = new Folder();

  ArchivesTest() throws IOException {}

  @Test
  void aGlobMatchesInNameOrderAndANameThatExistsIsNoGlob() throws IOException {
    for (String name :
        List.of("d1/h10", "d1/h2", "d2/deep/h3", "d1/.h4", "d1/h[2]", "d[1]/h5", "d[1]/x*")) {
      folder.write(name + ".jsonl", "");
    }
    assertThat(names("d1/*.jsonl")).containsExactly("h2", "h10", "h[2]");
    assertThat(names("**/h?.jsonl")).containsExactly("h2", "h3", "h5");
    assertThat(names("d{1,2}/h[0-2].jsonl", "d1/h2*")).containsExactly("h2");
    assertThat(names("d1/h[2].jsonl")).containsExactly("h[2]");
    assertThat(names("d[1]/h*")).containsExactly("h5");
    assertThat(names("d[1]/x*.jsonl")).containsExactly("x*");
    assertThatThrownBy(() -> names("d1/*.avro")).hasMessageEndingWith("none matches");
    assertThatThrownBy(() -> names("d1/h[2")).hasMessageContaining("it is no pattern");
  }

  @Test
  void textWithACameraColumnReadsAsIfItWereNeverCut() throws IOException {
    String first = "a,1,1,2,3,4,1\nb,1,5,2,3,4,1\na,2,2,2,3,4,1\n";
    String last = "b,4,6,2,3,4,1\na,5,3,2,3,4,1\n";
    folder.write("whole.csv", HEADER + first + last);
    folder.write("cut/1.csv", HEADER + first);
    folder.write("cut/2.csv", "frame;camera;x;y;w;h;conf\n4;b;6;2;3;4;1\n5;a;3;2;3;4;1\n");
    folder.write("swapped/1.csv", HEADER + last);
    folder.write("swapped/2.csv", HEADER + first);

    List<String> whole = folder.described("whole.csv");
    assertThat(whole).hasSize(9);
    assertThat(folder.described("cut")).isEqualTo(whole);
    assertThat(folder.described("swapped")).containsExactlyInAnyOrderElementsOf(whole);
    assertThat(folder.frames("cut")).anyMatch(frame -> frame.origin().place().endsWith("2.csv:3"));
  }

  @Test
  void textWhoseFrameNumbersStartAgainInEachFileIsRefused() throws IOException {
    folder.write("1.csv", HEADER + "a,1,1,2,3,4,1\na,2,1,2,3,4,1\n");
    folder.write("2.csv", HEADER + "a,1,1,2,3,4,1\n");

    assertThatThrownBy(() -> folder.find(""))
        .hasMessageContainingAll("1.csv and", "2.csv are both camera \"a\" at frame 1");
  }

  private List<String> names(String... globs) throws IOException {
    return folder.find(globs).stream().map(input -> FileNames.stem(input.path())).toList();
  }
}
