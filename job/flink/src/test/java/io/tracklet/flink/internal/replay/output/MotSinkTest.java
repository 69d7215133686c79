package io.tracklet.flink.internal.replay.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.CameraFiles;
import io.tracklet.formats.internal.text.Locations;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MotSinkTest {
  @Test
  void interleavedCamerasKeepTheirOrderThroughTheSpillFile(@TempDir Path folder) throws Exception {
    write(folder, 40, "a", "b", "c");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.txt", "b.txt", "c.txt");
    assertThat(folder.resolve("b.txt"))
        .hasContent(
            """
            1,7,0.00001,2.5,10000000,4,0.9,-1,-1,-1
            2,7,0.00001,2.5,10000000,4,0.9,-1,-1,-1
            3,7,0.00001,2.5,10000000,4,0.9,-1,-1,-1
            """);
  }

  @Test
  void aCamerasNameCannotLeaveTheFolderOrHide(@TempDir Path folder) throws Exception {
    write(folder, 1000, "../up", "c:\\d", "NUL", "50%");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("%2E.%2Fup.txt", "c%3A%5Cd.txt", "%4EUL.txt", "50%25.txt");
  }

  @Test
  void aNameTooLongForAFileStandsBesideIt(@TempDir Path folder) throws Exception {
    String camera = "門".repeat(255);
    write(folder, 1000, camera + "1", camera + "2");
    assertThat(folder.toFile().list()).hasSize(4);
    assertThat(folder.resolve(CameraFiles.stem(camera + "2") + ".camera"))
        .content(UTF_8)
        .isEqualTo(camera + "2");
  }

  @Property(seed = "4", tries = 300)
  void aFileNameGivesBackItsCamera(@ForAll @StringLength(min = 1, max = 26) String camera) {
    String stem = CameraFiles.stem(camera, false);
    assertThat(stem).matches("[\\w%,=@()-][\\w%,=@(). -]*");
    assertThat(URLDecoder.decode(stem, UTF_8)).isEqualTo(camera);
    assertThat(URLDecoder.decode(CameraFiles.stem(camera, true), UTF_8)).isEqualTo(camera);
  }

  @Test
  void lettersOfAnyScriptStayWhereTheLocaleAllows() {
    assertThat(CameraFiles.stem("Tür 1", true)).isEqualTo("Tür 1");
    assertThat(CameraFiles.stem("Tür 1", false)).isEqualTo("T%C3%BCr 1");
    assertThat(CameraFiles.stem("x" + "門".repeat(255), true)).matches("x門{68}~\\w{32}");
  }

  private static void write(Path folder, int bufferBytes, String... cameras) throws Exception {
    var track =
        new TrackedBox(7, new Box(1e-5f, 2.5f, 1e7f, 4), 0.9f, null, 0, TrackedBox.Kind.OBSERVED);
    try (var writer = MotSink.writer(Locations.of(folder), bufferBytes)) {
      for (int frame = 1; frame <= 3; frame++) {
        for (String camera : cameras) {
          writer.write(new TrackedFrame(camera, frame, 0, List.of(track)), null);
        }
      }
      writer.flush(true);
    }
  }
}
