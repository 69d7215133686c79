package io.tracklet.formats.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.Locations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is written as a table reads back as it was. */
class TablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"CSV", "PARQUET"})
  void anyNameComesBack(ResultFormat format) throws IOException {
    List<TrackedFrame> frames =
        Stream.of("=1+1", "'=x", "-3", "@a", " +b", "a,\"b\";\nc", "門", "'", "#", "007")
            .map(TablesTest::frame)
            .toList();
    List<Object> read = new ArrayList<>();

    ResultFiles.read(
        Locations.of(write(format, frames)),
        new ResultListener() {
          @Override
          public void add(TrackedFrame frame) {
            read.add(frame);
          }

          @Override
          public void add(TrackEvent event) {
            read.add(event);
          }

          @Override
          public void add(IdentifiedFrame frame) {
            read.add(frame);
          }
        });

    assertThat(read).isEqualTo(frames);
  }

  @Test
  void inCsvAFormulaStaysTextAndANegativeNumberANumber() throws IOException {
    assertThat(write(ResultFormat.CSV, List.of(frame("=1+1"))))
        .hasContent(
            """
            camera,frame,timestamp,id,left,top,width,height,score,label,detection,kind
            '=1+1,3,1970-01-01T00:00:01.000Z,7,-1.5,2,3,4,0.9,'=1+1,,PREDICTED
            """);
  }

  private Path write(ResultFormat format, List<TrackedFrame> frames) throws IOException {
    try (var file = PartFile.create(ResultKind.TRACKS, format, Locations.of(folder), 0)) {
      for (TrackedFrame frame : frames) {
        file.adder().add(frame);
      }
    }
    return folder.resolve("part-0." + format.name().toLowerCase(Locale.ROOT));
  }

  private static TrackedFrame frame(String name) {
    TrackedBox box =
        new TrackedBox(
            7,
            new Box(-1.5f, 2, 3, 4),
            0.9f,
            name,
            TrackedBox.NO_DETECTION,
            TrackedBox.Kind.PREDICTED);
    return new TrackedFrame(name, 3, 1000, List.of(box));
  }
}
