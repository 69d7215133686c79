package io.tracklet.formats.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.testing.DataSets;
import io.tracklet.formats.internal.files.parquet.ParquetTables;
import io.tracklet.formats.internal.files.table.Column;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.text.BadFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that pandas and DuckDB write are tested in the profile {@code cluster}. */
class ParquetTest {
  @AutoClose private Folder folder;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = new Folder();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pandas.parquet", "duckdb-nested.parquet"})
  void aSampleHasTheBoxesOfTheCleanFile(String name) throws IOException {
    assertThat(boxes(name)).hasSize(5).isEqualTo(boxes("clean.csv"));
  }

  @Test
  void foldersNameTheCameraAndRowsGiveTheTimes() throws IOException {
    folder.write("day=1/camera=door%2F1/part-0.parquet", table(4, 1));
    folder.write("day=1/camera=door%2F1/part-1.parquet", table(2));

    assertThat(folder.described(""))
        .containsExactly(
            "door/1 1 at 1250 [1.0, 2.0, 3.0, 4.0, 0.5]",
            "door/1 2 at 1500 [1.0, 2.0, 3.0, 4.0, 0.5]",
            "door/1 3 at 1750",
            "door/1 4 at 2000 [1.0, 2.0, 3.0, 4.0, 0.5]");
  }

  @Test
  void inOtherPartitionsAFileNamesItsCameraUnlessItHasNoNameOfItsOwn() throws IOException {
    folder.write("shop/day=1/door.parquet", table(1));
    folder.write("shop/day=1/till.parquet", table(1));
    folder.write("shop/day=2/door.parquet", table(2));
    folder.write("yard/day=1/00000000.parquet", table(1));

    assertThat(folder.frames(""))
        .map(frame -> frame.camera() + " " + frame.number())
        .containsExactlyInAnyOrder("door 1", "door 2", "till 1", "yard 1");
  }

  @Test
  void aFileThatIsCutShortIsRefusedByName() throws IOException {
    byte[] whole = table(1, 2, 3);
    for (int length = 0; length < whole.length; length += 37) {
      folder.write("a.parquet", Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> folder.find("a.parquet"))
          .hasMessageContainingAll("a.parquet: ", "cut short");
    }
  }

  /** These pages have checksums, so no changed byte may change a box. */
  @Test
  @Timeout(120)
  void damageIsRefusedByNameUnlessItChangesNoBox() throws IOException {
    byte[] whole = table(1, 2, 3);
    Random random = new Random(1);
    int refused = 0;
    for (int at = 0; at < whole.length; at += 1 + random.nextInt(5)) {
      byte[] damaged = whole.clone();
      damaged[at] = (byte) random.nextInt();
      folder.write("a.parquet", damaged);
      try {
        assertThat(folder.frames("a.parquet"))
            .allMatch(frame -> frame.detections().size() == 0 || frame.detections().width(0) == 3);
      } catch (BadFileException e) {
        assertThat(e).hasMessageContaining("a.parquet");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  private List<String> boxes(String sample) throws IOException {
    return folder
        .described(DataSets.path("../samples/" + sample).toAbsolutePath().toString())
        .stream()
        .map(line -> line.replaceFirst("\\S+ (\\d+) at \\d+", "$1"))
        .toList();
  }

  private byte[] table(long... frames) throws IOException {
    List<Column> columns =
        new ArrayList<>(
            List.of(new Column("frame", Column.Type.WHOLE), new Column("time", Column.Type.TIME)));
    Stream.of("x", "y", "w", "h", "conf")
        .forEach(name -> columns.add(new Column(name, Column.Type.NUMBER)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TableWriter table = ParquetTables.writer(columns, bytes)) {
      for (long frame : frames) {
        table.write(new Object[] {frame, 1000 + 250 * frame, 1f, 2f, 3f, 4f, 0.5f});
      }
    }
    return bytes.toByteArray();
  }
}
