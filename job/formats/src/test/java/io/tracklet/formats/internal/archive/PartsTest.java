package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.files.Chain;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Part;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.text.LineNumbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;

/** A file that is read in parts gives what it gives whole. */
class PartsTest {
  private static final String RECORD =
      "{\"camera\":\"a\",\"frame\":%s,\"timestamp\":5,\"detections\":[]}";

  @Property(tries = 40, seed = "1")
  void jsonLinesKeepTheirRecordsAndLineNumbers(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int bytes) throws IOException {
    try (Folder folder = new Folder()) {
      folder.write("a.jsonl", "\uFEFF" + lines(seed, RECORD));

      assertSameInParts(folder.find("a.jsonl").get(0), bytes);
    }
  }

  @Property(tries = 20, seed = "2")
  void avroKeepsItsRecordsAndTheirBlocks(@ForAll @IntRange(min = 1, max = 300) int bytes)
      throws IOException {
    var schema = io.tracklet.schemas.Detections.getClassSchema();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Folder folder = new Folder()) {
      try (var out =
          new DataFileWriter<>(new GenericDatumWriter<>(schema))
              .setSyncInterval(32)
              .create(schema, file)) {
        for (int frame = 0; frame < 200; frame++) {
          out.appendEncoded(
              ByteBuffer.wrap(
                  Encoders.frames(Encoding.AVRO).encode(Frame.builder("a", frame, 5).build())));
        }
      }
      folder.write("a.avro", file.toByteArray());

      assertSameInParts(folder.find("a.avro").get(0), bytes);
    }
  }

  @Property(tries = 5, seed = "3")
  void laterRowsGoByTheHeaderAtTheFilesStart(@ForAll long seed) throws IOException {
    try (Folder folder = new Folder()) {
      String row = "0,9;%s;1,5;2;3;4;" + "x".repeat(2000);
      folder.write(
          "a.csv",
          "A title\nscore;frame;left;top;width;height;note\n"
              + row.formatted(0)
              + "\n"
              + lines(seed, row));

      assertSameInParts(folder.find("a.csv").get(0), 10_000);
    }
  }

  @Test
  void packedTextAndUtf16StayWhole() throws IOException {
    try (Folder folder = new Folder()) {
      folder.write("a.jsonl.gz", Folder.gzip(lines(1, RECORD).getBytes(UTF_8)));
      folder.write("b.jsonl", lines(1, RECORD).getBytes(java.nio.charset.StandardCharsets.UTF_16));

      assertThat(folder.find(""))
          .hasSize(2)
          .allSatisfy(input -> assertThat(input.parts(10)).hasSize(1));
    }
  }

  /** With every kind of line end, blank lines and bad ones. */
  private static String lines(long seed, String pattern) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int frame = 1; frame <= 100; frame++) {
      text.append(pattern.formatted(random.nextInt(10) == 0 ? "oops" : frame));
      text.append(List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4)));
    }
    return text.toString();
  }

  private static void assertSameInParts(Input input, long bytes) throws IOException {
    List<? extends Part> parts = input.parts(bytes);
    long total = 0;
    for (Part part : parts) {
      total += part.bytes();
    }
    assertThat(parts.size()).isGreaterThan(2);
    assertThat(total).isEqualTo(input.bytes());
    assertThat(read(parts)).containsExactlyInAnyOrderElementsOf(read(input.parts(Long.MAX_VALUE)));
  }

  private static List<String> read(List<? extends Part> parts) throws IOException {
    List<String> all = new ArrayList<>();
    LineNumbers places = new LineNumbers();
    try (Readings readings = new Chain(parts)) {
      for (Reading reading; (reading = readings.next()) != null; ) {
        Origin origin =
            reading instanceof Frame frame ? frame.origin() : ((DeadLetter) reading).origin();
        all.add(places.complete(origin.place()) + " " + Folder.describe(reading));
      }
    }
    return all;
  }
}
