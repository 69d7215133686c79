package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.schemas.Tracks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are written by Avro's own library, with a schema that is not ours. */
class AvroFilesTest {
  private static final Schema THEIRS =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "Seen", "fields": [
                {"name": "note", "type": "string"}, {"name": "frame", "type": "int"},
                {"name": "camera", "type": "string"}, {"name": "timestamp", "type": "long"},
                {"name": "detections", "type": {"type": "array", "items":
                  {"type": "record", "name": "Box", "fields": [
                    {"name": "left", "type": "double", "default": 1},
                    {"name": "top", "type": "double", "default": 2},
                    {"name": "width", "type": "int", "default": 3},
                    {"name": "height", "type": "int", "default": 4}]}}}]}""");

  private static final byte[] MARKER = "0123456789abcdef".getBytes(ISO_8859_1);

  @AutoClose private Folder folder;

  /** Where the header and each block end. */
  private final List<Integer> ends = new ArrayList<>();

  @BeforeEach
  void makeFolder() throws IOException {
    folder = new Folder();
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
  void everyCodecGivesTheRecords(String codec) throws IOException {
    folder.write("in/a.avro", file(codec, ""));
    assertThat(folder.described("in"))
        .hasSize(6)
        .endsWith("door 6 at 1766300000006 [1.0, 2.0, 3.0, 4.0, 1.0]");
  }

  @Test
  void aFileIsKnownWithoutItsExtensionAndWhenGzipped() throws IOException {
    folder.write("part-0", Folder.gzip(file("null", "")));
    assertThat(folder.numbers("part-0")).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
  void aDamagedBlockCostsOnlyItself(String codec) throws IOException {
    byte[] bytes = file(codec, "");
    Arrays.fill(bytes, ends.get(1) + 4, ends.get(2) - MARKER.length, (byte) 0xff);
    folder.write("a.avro", bytes);
    assertThat(folder.numbers("a.avro")).containsExactly(1L, 2L, 5L, 6L);
    assertThat(folder.letters("a.avro"))
        .singleElement()
        .matches(letter -> letter.origin().place().contains("block at byte " + ends.get(1)));
  }

  @Test
  void aWrongCountIsReported() throws IOException {
    byte[] bytes = file("null", "");
    bytes[ends.get(0)] = 2;
    folder.write("a.avro", bytes);
    assertThat(folder.numbers("a.avro")).containsExactly(1L, 3L, 4L, 5L, 6L);
    assertThat(folder.described("a.avro").get(1)).contains("the 1 records that it declares");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
  void aBlockPastTheLimitIsRefusedPackedOrNot(String codec) throws IOException {
    folder.write("a.avro", file(codec, "x".repeat(9000)));
    folder.config.setString("tracklet.limits.record-size", "1kb");
    assertThat(folder.numbers("a.avro")).containsExactly(1L, 2L, 5L, 6L);
    assertThat(folder.letters("a.avro"))
        .singleElement()
        .matches(letter -> letter.reason() == Reason.LIMIT_EXCEEDED)
        .matches(letter -> letter.message().startsWith("the block has more than 8192 bytes"));
  }

  @Test
  void whatCannotHoldDetectionsIsRefusedInASentence() throws IOException {
    ByteArrayOutputStream tracks = new ByteArrayOutputStream();
    try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      out.create(Tracks.getClassSchema(), tracks);
    }
    String plain = new String(file("null", ""), ISO_8859_1);
    assertRefused(tracks.toByteArray(), "a tracker's results");
    assertRefused(plain.replace("\bnull", "\4xz").getBytes(ISO_8859_1), "its codec is \"xz\"");
    assertRefused(plain.substring(0, 40).getBytes(ISO_8859_1), "cut short");
    assertRefused(new byte[0], "does not start as an Avro container");
  }

  @Property(tries = 60, seed = "1")
  void aCutFileGivesItsWholeBlocksAndSaysSo(@ForAll @IntRange(min = 1, max = 150) int lost)
      throws IOException {
    byte[] bytes = file("deflate", "");
    int length = bytes.length - lost;
    try (Folder scratch = new Folder()) {
      scratch.write("a.avro", Arrays.copyOf(bytes, length));
      long whole = ends.stream().skip(1).filter(end -> end <= length).count();
      assertThat(scratch.numbers("a.avro")).hasSize(2 * (int) whole);
      assertThat(scratch.letters("a.avro")).hasSize(ends.contains(length) ? 0 : 1);
    }
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    folder.write("a.avro", bytes);
    assertThatThrownBy(() -> folder.find("a.avro"))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("a.avro", cause);
  }

  /** Six frames in three blocks; the third frame has the note. */
  private byte[] file(String codec, String note) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Schema box = THEIRS.getField("detections").schema().getElementType();
    ends.clear();
    try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      out.setCodec(CodecFactory.fromString(codec)).create(THEIRS, bytes, MARKER);
      ends.add((int) out.sync());
      for (int frame = 1; frame <= 6; frame++) {
        out.append(
            new GenericRecordBuilder(THEIRS)
                .set("note", frame == 3 ? note : "")
                .set("frame", frame)
                .set("camera", "door")
                .set("timestamp", 1_766_300_000_000L + frame)
                .set("detections", List.of(new GenericRecordBuilder(box).build()))
                .build());
        if (frame % 2 == 0) {
          ends.add((int) out.sync());
        }
      }
    }
    return bytes.toByteArray();
  }
}
