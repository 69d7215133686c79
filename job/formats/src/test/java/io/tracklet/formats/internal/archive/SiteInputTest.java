package io.tracklet.formats.internal.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SiteInputTest {
  @AutoClose private final Folder folder = new Folder();

  SiteInputTest() throws IOException {}

  @Test
  void camerasAreReadByCaptureTimeHoweverTheyLieInFiles() throws IOException {
    folder.write("1.jsonl", records("a", 0, 4000) + "{oops\n" + records("b", 1000, 2000));
    folder.write("2.jsonl", records("b", 5000) + records("a", 6000));
    folder.write("c.txt", "1,-1,1,2,3,4,1");

    assertThat(read())
        .containsExactlyInAnyOrder(
            "a0", "a4000", "a6000", "b1000", "b2000", "b5000", "c0", "letter");
    assertThat(read())
        .filteredOn(name -> !name.equals("letter"))
        .map(name -> Long.valueOf(name.substring(1)))
        .isSorted();
  }

  @Test
  void aWildTimestampHoldsNoCameraBackAndOneThatIsSetBackKeepsPace() throws IOException {
    folder.write("a.jsonl", records("a", 50_000, 999_000_000, 50_200, 50_300, 50_400));
    folder.write("b.jsonl", records("b", 50_050, 50_150, 10, 110, 210, 310, 410, 510));

    assertThat(read()).containsSubsequence("b50050", "a999000000", "a50200", "a50400", "b510");
  }

  private List<String> read() throws IOException {
    return Inputs.readAll(List.of(SiteInput.of(folder.find(""), camera -> true))).stream()
        .map(
            reading ->
                reading instanceof Frame frame ? frame.camera() + frame.timestamp() : "letter")
        .toList();
  }

  private static String records(String camera, long... times) {
    String line = "{\"camera\": \"%s\", \"frame\": 1, \"timestamp\": %s, \"detections\": []}\n";
    return LongStream.of(times).mapToObj(time -> line.formatted(camera, time)).collect(joining());
  }
}
