package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.text.BadFileException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UltralyticsTest {
  private static final String ROW = "2 0.5 0.25 0.25 0.125 0.9\n";
  private static final String BOX = "[0.375, 0.1875, 0.25, 0.125, 0.9]2";

  @AutoClose private Folder folder;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = new Folder();
  }

  @Test
  void aRunFolderGivesEachVideoInNumericOrderWithItsEmptyFrames() throws IOException {
    for (String name : List.of("cam_2_10", "cam_2_9", "door_2", "classes")) {
      folder.write("predict/labels/" + name + ".txt", name.equals("classes") ? "person" : ROW);
    }
    assertThat(folder.described("predict"))
        .hasSize(12)
        .startsWith("cam_2 1 at 0")
        .endsWith(
            "cam_2 9 at 267 " + BOX,
            "cam_2 10 at 300 " + BOX,
            "door 1 at 0",
            "door 2 at 33 " + BOX);
    assertThat(folder.warnings).anyMatch(warning -> warning.contains("classes.txt: skipped"));
  }

  @Test
  void numberedImagesAreTheCameraOfTheirRun() throws IOException {
    folder.write("hall/labels/000000.txt", ROW);
    folder.write("hall/labels/000001.txt", "");
    assertThat(folder.described("hall")).containsExactly("hall 0 at 0 " + BOX, "hall 1 at 33");
  }

  @Test
  void framesOffAStrideAndInALongSilenceAreGaps() throws IOException {
    for (long frame : List.of(6L, 9L, 15L, 3_000_000_000L)) {
      folder.write("labels/v_" + frame + ".txt", ROW);
    }
    assertThat(folder.numbers("labels")).containsExactly(3L, 6L, 9L, 12L, 15L, 3_000_000_000L);
  }

  @Test
  void anImageSizeGivesPixels() throws IOException {
    folder.write("labels/v_1.txt", ROW);
    folder.config.setString("tracklet.input.image-size", "1920x1080");
    assertThat(folder.described("labels"))
        .containsExactly("v 1 at 0 [720.0, 202.5, 480.0, 135.0, 0.9]2");
    folder.config.setString("tracklet.input.image-size", "1080p");
    assertThatThrownBy(() -> folder.find("labels")).hasMessageContaining("such as 1920x1080");
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "0.4, 0.4", "7, 1", "-1, 1", "0.4 7, 0.4", "1 7, 1"})
  void aTrackIdIsNeverAScore(String end, float score) throws IOException {
    folder.write("labels/v_1.txt", "0 0.5 0.5 0.1 0.1 " + end);
    assertThat(folder.frames("labels").get(0).detections().score(0)).isEqualTo(score);
  }

  @ParameterizedTest
  @CsvSource({
    "0 0.1 0.1 0.3 0.1 0.2 0.4, 'segment, pose or OBB'",
    "0 0.1 0.1 0.3 0.1 0.3 0.4 0.1 0.4 0.9 3, 'segment, pose or OBB'",
    "0 0.5 0.5 0.1 0.1 0 0, 'segment, pose or OBB'",
    "0 310.5 200 40 90 0.9 4, unit coordinates",
    "'class x1 y1 x2 y2\n0 0.1 0.1 0.3 0.3', columns must be"
  })
  void rowsThatAreNotUnitBoxesAreRefusedByName(String rows, String cause) throws IOException {
    folder.write("labels/v_1.txt", rows);
    assertThatThrownBy(() -> folder.find("labels"))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("v_1.txt:1", cause);
  }

  @Test
  void aBadRowOrFileCostsOnlyItself() throws IOException {
    folder.write("labels/v_1.txt", "0 0.5 0.5 nan 0.1\n" + ROW);
    folder.write("labels/v_2.txt", "out of memory");
    folder.write("labels/v_3.txt", ROW.repeat(3));
    folder.write("labels/v_4.txt", ROW);
    folder.config.setString("tracklet.limits.detections", "2");
    assertThat(folder.numbers("labels")).containsExactly(1L, 4L);
    assertThat(folder.letters("labels"))
        .map(letter -> letter.reason() + " " + letter.origin().place().replaceAll(".*/", ""))
        .containsExactly(
            "BAD_DETECTION v_1.txt:1", "UNREADABLE_RECORD v_2.txt", "LIMIT_EXCEEDED v_3.txt:3");
  }

  @Test
  void twoFilesForOneFrameAreRefused() throws IOException {
    folder.write("labels/v_1.txt", ROW);
    folder.write("labels/v_01.txt", ROW);
    assertThatThrownBy(() -> folder.find("labels")).hasMessageContaining("is frame 1 too");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v_1.txt", "bus.txt"})
  void aLabelFileAloneIsNotTakenForMotText(String name) throws IOException {
    folder.write(name, "1 0.5 0.5 0.1 0.1 0.9 3\n");
    assertThatThrownBy(() -> folder.find(name)).hasMessageContaining("give the folder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,-1,10,20,40,90,0.9",
        "1,0.5,10,20,40,90,0.9,-1,-1,-1",
        "1 1 0.5 0.5 0.1 0.1 1",
        "1 0 0.5 0.5 0.1 0.1 1",
        "frame left top w h score\n1 0.5 0.5 0.1 0.1 0.9"
      })
  void numberedMotFilesAreNotTakenForLabels(String rows) throws IOException {
    folder.write("labels/cam_1.txt", rows);
    folder.write("labels/cam_2.txt", rows);
    assertThat(folder.frames("labels"))
        .map(frame -> frame.camera())
        .containsExactly("cam_1", "cam_2");
  }

  @Test
  void howeverAFileIsSavedItGivesTheSameBox() throws IOException {
    folder.write("labels/v_1.txt", ROW.replace("\n", "\r\n").getBytes(UTF_16));
    folder.write("labels/v_2.txt.gz", Folder.gzip(ROW.getBytes(UTF_8)));
    folder.write("labels/v_3.TXT", "\uFEFF# note\n\n" + ROW.replace(' ', ';').replace('.', ','));
    folder.write("labels/v_4.txt", "Class x_center y_center width height conf\n" + ROW);
    assertThat(folder.described("labels")).hasSize(4).allMatch(frame -> frame.endsWith(BOX));
  }

  @Property(tries = 30, seed = "1")
  void everyFileIsReadOnceAndInOrder(
      @ForAll @Size(min = 1, max = 8) Set<@LongRange(max = 120) Long> frames) throws IOException {
    try (Folder scratch = new Folder()) {
      for (long frame : frames) {
        scratch.write("labels/v_" + frame + ".txt", ROW);
      }
      assertThat(scratch.numbers("labels")).isSorted().doesNotHaveDuplicates();
      assertThat(scratch.frames("labels"))
          .filteredOn(frame -> frame.detections().size() == 1)
          .map(frame -> frame.number())
          .containsExactlyInAnyOrderElementsOf(frames);
    }
  }
}
