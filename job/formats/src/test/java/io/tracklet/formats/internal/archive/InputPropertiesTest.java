package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.MotLines;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class InputPropertiesTest {
  @Property(seed = "1", tries = 100)
  void rowsOutOfOrderReadAsTheSortedFile(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 20) Integer> frames,
      @ForAll @IntRange(min = 1, max = 3) int step)
      throws IOException {
    List<String> rows =
        IntStream.range(0, frames.size())
            .mapToObj(i -> frames.get(i) * step + ",-1," + i + ",2,3,4,1\n")
            .toList();
    try (Folder folder = new Folder()) {
      folder.write("mixed/cam.txt", String.join("", rows));
      folder.write(
          "sorted/cam.txt",
          rows.stream()
              .sorted(
                  Comparator.comparingInt(
                      row -> Integer.parseInt(row.substring(0, row.indexOf(',')))))
              .collect(Collectors.joining()));
      assertThat(folder.described("mixed")).isEqualTo(folder.described("sorted"));
      assertThat(folder.frames("mixed").stream().mapToInt(frame -> frame.detections().size()).sum())
          .isEqualTo(rows.size());
    }
  }

  @Property(seed = "2", tries = 200)
  void aWrittenNumberReadsBackToTheSameBitsWithoutAnExponent(
      @ForAll @IntRange(max = 0x4b189680) int bitsUpToTenMillion) throws IOException {
    float left = -Float.intBitsToFloat(bitsUpToTenMillion);
    var track = new TrackedBox(1, new Box(left, 2, 3, 4), 1, null, 0, TrackedBox.Kind.OBSERVED);
    String line = MotLines.of(new TrackedFrame("cam", 1, 0, List.of(track)));
    try (Folder folder = new Folder()) {
      folder.write("cam.txt", line);
      Detections read = folder.frames("cam.txt").get(0).detections();
      assertThat(line).doesNotContainIgnoringCase("e");
      assertThat(read.left(0)).isEqualTo(left);
    }
  }

  @Property(seed = "3", tries = 400)
  void damageGivesFramesInOrderOrARefusalThatNamesTheFile(
      @ForAll @IntRange(max = 2) int sample,
      @ForAll @Size(max = 8) List<@IntRange(max = 65_535) Integer> changes)
      throws IOException {
    byte[] bytes =
        List.of(
                "1,-1,10.5,20,40,90,0.9,-1,-1,-1,0.5\n2,-1,11,21,40,90,0.8\n4,-1,1,2,3,4,1\n",
                "\"frame\";x1;y1;x2;y2;label\n1;1,5;2;30;40;\"car\"\n3;1;2;3;4;bus\n",
                "[{\"camera\":\"a\",\"frame\":1,\"timestamp\":0,\"detections\":[{\"left\":1}]}]")
            .get(sample)
            .getBytes(UTF_8);
    changes.forEach(change -> bytes[(change >> 8) % bytes.length] = change.byteValue());
    try (Folder folder = new Folder()) {
      folder.write("cam", bytes);
      assertThat(folder.numbers("cam")).isSorted().doesNotHaveDuplicates();
    } catch (BadFileException e) {
      assertThat(e.getMessage()).contains("cam:").doesNotContain("\n");
    }
  }
}
