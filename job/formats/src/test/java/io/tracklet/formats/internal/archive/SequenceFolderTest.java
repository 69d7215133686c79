package io.tracklet.formats.internal.archive;

import static io.tracklet.formats.internal.archive.MotTextTest.rows;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceFolderTest {
  private static final String WARPS = "0 1 0 0 0 1 0\n1 1 0 5 0 1 0\n2 2 0 0 0 2 1\n";

  @AutoClose private final Folder folder = new Folder();

  SequenceFolderTest() throws IOException {}

  @Test
  void seqinfoGivesTheRateAndTheEmptyFramesAtTheEnd() throws IOException {
    folder.write("hall/det/det.txt", rows(LongStream.of(2)));
    folder.write(
        "hall/seqinfo.ini",
        "[Sequence]\r\nFRAMERATE = \"12,5\" ; fps\r\nseqLength: 3".getBytes(UTF_16));
    assertThat(folder.described("hall"))
        .containsExactly("hall 1 at 0", "hall 2 at 80 [1.0, 2.0, 3.0, 4.0, 1.0]", "hall 3 at 160");
    assertThat(folder.frames("hall")).map(Frame::fps).containsOnly(12.5);
  }

  @Test
  void aSequenceWithoutRowsIsAllEmptyFrames() throws IOException {
    folder.write("hall/det/det.txt", "");
    folder.write("hall/seqinfo.ini", "seqLength=2");
    assertThat(folder.numbers("hall")).containsExactly(1L, 2L);
    folder.write("hall/seqinfo.ini", "seqLength=1e30");
    assertThat(folder.numbers("hall")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frameRate=fast",
        "frameRate=0",
        "seqLength=1.200",
        "seqLength=-1",
        "frameRate=25"
      })
  void aBadSeqinfoLineIsNamed(String line) throws IOException {
    folder.write("hall/det/det.txt", "");
    folder.write("hall/seqinfo.ini", "frameRate=30\n" + line);
    assertThatThrownBy(() -> folder.find("hall"))
        .hasMessageContaining("seqinfo.ini:2: " + line.replace("=", " is \""));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void theSecondWarpLeadsIntoTheSecondFrameHoweverFramesAreNumbered(long first) throws IOException {
    folder.write("hall/det/det.txt", rows(LongStream.of(first, first + 1)));
    folder.write("hall/seqinfo.ini", "seqLength=3");
    folder.write("hall/gmc.txt", WARPS);
    List<Frame> frames = folder.frames("hall");
    assertThat(frames).hasSize(3);
    assertThat(frames.get(1).warp()).containsExactly(1, 0, 5, 0, 1, 0);
  }

  @Test
  void theWarpsOfSkippedFramesAreComposed() throws IOException {
    folder.write("hall/det/det.txt", rows(LongStream.of(1, 3, 5)));
    folder.write("hall/gmc.txt", WARPS);
    assertThat(folder.frames("hall").get(1).warp()).containsExactly(2, 0, 10, 0, 2, 1);
  }

  @Test
  void aBadWarpCostsOnlyItself() throws IOException {
    folder.write("hall/det/det.txt", rows(LongStream.of(1, 2, 3)));
    folder.write("hall/gmc.txt", WARPS.replace("5", "nan"));
    assertThat(folder.frames("hall"))
        .map(frame -> frame.warp() != null)
        .containsExactly(true, false, true);
    DeadLetter letter = folder.letters("hall").get(0);
    assertThat(letter.reason()).isEqualTo(DeadLetter.Reason.BAD_WARP);
    assertThat(letter.origin().place()).endsWith("gmc.txt:2");
  }

  @Test
  void aFolderOfSequencesGivesEachOnceAndSkipsItsNotes() throws IOException {
    folder.write("set/train/b/det/det.txt", rows(LongStream.of(1)));
    folder.write("set/train/a 1:2%/det/det.txt", rows(LongStream.of(1)));
    folder.write("set/train/b/gt/gt.txt", rows(LongStream.of(1)));
    folder.write("set/train/readme.txt", "Two sequences.");
    assertThat(folder.frames("set/train/b", "set"))
        .map(Frame::camera)
        .containsExactly("a 1:2%", "b");
    assertThat(folder.warnings).singleElement().asString().contains("readme.txt: skipped");
  }

  @Test
  void twoInputsForOneCameraAreRefused() throws IOException {
    folder.write("monday/door.txt", rows(LongStream.of(1)));
    folder.write("tuesday/door/det/det.txt", rows(LongStream.of(1)));
    assertThatThrownBy(() -> folder.find(""))
        .hasMessageContainingAll("monday", "tuesday", "both camera \"door\"");
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    folder.write("hall/seqinfo.ini", "");
    folder.write("photos/1.jpg", "");
    assertThatThrownBy(() -> folder.find("hall")).hasMessageContaining("no det/det.txt");
    assertThatThrownBy(() -> folder.find("photos")).hasMessageContaining("holds no sequence");
    assertThatThrownBy(() -> folder.find("gone"))
        .hasMessageEndingWith("gone: there is no such file or folder");
  }
}
