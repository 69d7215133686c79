package io.tracklet.formats.internal.files.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ExternalSortTest {
  @Property(tries = 100, seed = "7")
  void sortsTwiceOverHoweverOftenItSpillsAndMerges(
      @ForAll @Size(max = 200) List<byte @Size(max = 6) []> records,
      @ForAll @IntRange(max = 3000) int bufferBytes,
      @ForAll @IntRange(min = 2, max = 5) int fanIn)
      throws IOException {
    List<String> expected = records.stream().map(HexFormat.of()::formatHex).sorted().toList();
    try (ExternalSort sort = new ExternalSort(bufferBytes, fanIn)) {
      for (byte[] record : records) {
        sort.add(record);
      }
      assertThat(drain(sort.sorted())).isEqualTo(expected);
      assertThat(drain(sort.sorted())).isEqualTo(expected);
    }
  }

  private static List<String> drain(Run run) throws IOException {
    List<String> records = new ArrayList<>();
    for (byte[] record = run.next(); record != null; record = run.next()) {
      records.add(HexFormat.of().formatHex(record));
    }
    return records;
  }
}
