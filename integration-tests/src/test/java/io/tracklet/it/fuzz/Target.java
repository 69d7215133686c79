package io.tracklet.it.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.parquet.ParquetTables;
import io.tracklet.formats.internal.files.table.TableWriter;
import io.tracklet.formats.internal.records.DetectionsFormat;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.JsonLines;
import io.tracklet.formats.internal.records.Payload;
import io.tracklet.formats.internal.records.TopicEncoders;
import io.tracklet.formats.internal.records.TopicFormat;
import io.tracklet.formats.internal.records.avro.WriterSchema;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.PictureSize;
import io.tracklet.formats.internal.results.ResultKind;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.Locations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;

/** The parsers to fuzz. To add one, add a constant with its check and some sound inputs. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing writes to the seeds.
enum Target {
  AVRO((bytes, folder) -> decode(bytes, DetectionsFormat.AVRO), List.of(record(Encoding.AVRO))),
  JSON(
      (bytes, folder) -> decode(bytes, DetectionsFormat.JSON),
      List.of(record(Encoding.JSON), Seeds.JSON.getBytes(UTF_8))),
  DEEPSTREAM_JSON((bytes, folder) -> decode(bytes, DetectionsFormat.JSON), texts(Seeds.DEEPSTREAM)),
  DEEPSTREAM_PROTOBUF(
      (bytes, folder) -> decode(bytes, DetectionsFormat.PROTOBUF),
      List.of(HexFormat.of().parseHex(Seeds.NV_FRAME))),
  ANY_FORMAT(
      (bytes, folder) -> decode(bytes, DetectionsFormat.AUTO),
      List.of(
          HexFormat.of().parseHex(Seeds.NV_FRAME),
          new TopicEncoders(TopicFormat.AVRO_SINGLE_OBJECT, null)
              .frames("")
              .encode(Frame.builder("a", 1, 2).build()))),
  WRITER_SCHEMA((bytes, folder) -> resolve(bytes), texts(Seeds.SCHEMA + "\0" + Seeds.DATUM)),
  PICTURE(
      (bytes, folder) -> measure(bytes),
      Stream.of(Seeds.PNG, Seeds.JPEG).map(HexFormat.of()::parseHex).toList()),
  JSON_FILE(file("frames.json"), texts("[" + Seeds.JSON + ",\n" + Seeds.JSON + "]", Seeds.JSON)),
  MOT(file("rows.txt"), texts(Seeds.ROWS, Seeds.HEADED)),
  NPY(file("rows.npy"), List.of(npy("False"), npy("True"))),
  EMBEDDINGS(sideFile("det/det.npy"), List.of(npy("False"))),
  AVRO_FILE(
      file("frames.avro"),
      Stream.of("null", "deflate", "snappy", "bzip2", "zstandard").map(Target::container).toList()),
  OTHER_NAMES((bytes, folder) -> decode(bytes, DetectionsFormat.JSON), texts(Seeds.OTHER_NAMES)),
  BOX_RECORDS(file("boxes.json"), texts(Seeds.BOXES)),
  OTHER_TABLES(
      file("rows.csv"),
      texts(Seeds.BRACKETS, "0 0 Car 0 0 -1.5 1 2 3 4 1.5 1.7 4 2 1.6 20 -1.4\n")),
  KITTI(Target::labels, texts("car 0.0 0 0.0 1.0 2.0 4.0 6.0 0.0 0.0 0.0 0.0 0.0 0.0 0.0 0.5\n")),
  PARQUET(file("rows.parquet"), List.of(parquet())),
  ULTRALYTICS(
      Target::labels,
      texts("0 0.43 0.6 0.2 0.32 0.91 7\n2 0.8 0.25 0.1 0.125\n", "class x y w h\n1 .5 .5 1 1\n")),
  LENS(
      calibration("lens.json"),
      texts("{\"fx\": 652, \"fy\": \"650\", \"cx\": 1e3, \"cy\": 1020, \"k\": [0.1, 0, 0, 0]}")),
  FLOOR(calibration("floor.json"), texts("{\"homography\": [[1, 0, 2], [0, 1, 3], [0, 0.1, 1]]}")),
  SEQINFO(sideFile("seqinfo.ini"), texts("[Sequence]\nframeRate=29.97\nseqLength=5\n")),
  WARPS(sideFile("gmc.txt"), texts("0\t1\t0\t0\t0\t1\t0\n1\t1\t0\t2.5\t0\t1\t-1e-3\n"));

  /** Throws if the parser does anything with the bytes but read them or refuse them in words. */
  interface Check {
    void run(byte[] bytes, Path scratch) throws IOException;
  }

  private static final class Seeds {
    static final String PNG = "89504e470d0a1a0a0000000d494844520000028000000168";
    static final String JPEG = "ffd8ffe000040000ffc00011080168028003";
    static final String ROWS = "1,-1,10.5,20,40,90,0.9,-1,-1,-1\n3,-1,9,8,7,6,1,-1,-1,-1,0.6,0.8\n";
    static final String HEADED =
        "camera;frame;left;top;width;height;score;label\r\n\"a b\";1;1,5;2;3;4;0,9;car\r\n";
    static final String NV_FRAME =
        "0a03342e301201371a04080910012201612a1e120a1d0000803f250000803f1a0150250000003f32060a040000803f2800";
    static final String DEEPSTREAM =
        """
        {"id": "7", "@timestamp": "2026-03-02T09:15:04.250Z", "sensorId": "a", "objects": [
         "1|2|3|4.5|5|Person|#|m|4|#|pose2D|nose,1,2,1||0.8|#|embedding|1,2|#|SV3DT|1|"]}
        """;
    static final String SCHEMA =
        """
        {"type": "record", "name": "R", "fields": [{"name": "camera", "type": "string"},
         {"name": "frame", "type": "int"}, {"name": "timestamp", "type": ["long", "double", "string"]},
         {"name": "x", "type": {"type": "map", "values": ["null", "R"]}},
         {"name": "warp", "type": {"type": "array", "items": "int"}},
         {"name": "detections", "type": {"type": "array", "items": {"type": "record", "name": "D",
          "fields": [{"name": "left", "type": "int"}, {"name": "top", "type": "int"},
           {"name": "width", "type": "int"}, {"name": "height", "type": ["int", "null", "R"]},
           {"name": "embedding", "type": ["bytes", {"type": "array", "items": "int"}]}]}}}]}
        """;
    static final String OTHER_NAMES =
        """
        {"camId": 7, "ts": 8.7, "objects": [{"class": 2, "name": "a", "p": {"conf": 1}, "features": [1],
         "box": {"cx": 1, "cy": 2, "w": 3, "h": 4, "angle": 1}}, {"xyxy": [1, 2, 3, 4], "prob": "1"}]}
        """;
    static final String BOXES =
        """
        [{"image_id": 0, "bbox": [1, 2, 3, 4]}, {"utc": "2026-03-02T09:15:04Z", "x": 1, "y": 2, "w": 3, "h": 4}]
        """;
    static final String BRACKETS =
        """
        name,time (s),box,embedding,angle
        car,0.5,"{'x1': 1, 'y1': 2, 'x2': 3, 'y2': 4}","[1, 0]",1
        Total,1,"[1, 2, 3, 4]",,
        """;
    static final String DATUM = "\2a\2\0\2\0\0\2\2\2\2\0\2\2\2\2\0\0";
    static final String JSON =
        """
        {"camera": 7, "frame": "42.0", "timestamp": "2026-03-02T09:15:04.250Z", "x": [{}],
         "detections": [{"left": "1", "top": NaN, "width": 4e1, "height": 9, "embedding": [1]}]}
        """;
  }

  /** A few rows can stand for very many empty frames, which tell nothing new. */
  private static final int MOST_READINGS = 30;

  private final Check check;
  private final List<byte[]> seeds;

  Target(Check check, List<byte[]> seeds) {
    this.check = check;
    this.seeds = seeds;
  }

  void check(byte[] bytes, Path scratch) throws IOException {
    check.run(bytes, scratch);
  }

  List<byte[]> seeds() {
    return seeds;
  }

  private static void decode(byte[] bytes, DetectionsFormat format) {
    List<Reading> readings = decoded(bytes, format);
    assertThat(readings).isNotEmpty();
    readings.forEach(Target::passOn);
    JsonLines.of(bytes).ifPresent(line -> assertThat(line).doesNotContain("\n"));
    Payload.of(bytes)
        .flatMap(payload -> payload.line(ReadSettings.DEFAULT.decoder()))
        .ifPresent(line -> assertThat(line).doesNotContain("\n"));
  }

  /** The bytes are a schema, a zero, and a block of data in that schema. */
  private static void resolve(byte[] bytes) {
    int end = 0;
    while (end < bytes.length && bytes[end] != 0) {
      end++;
    }
    WriterSchema schema;
    try {
      schema = WriterSchema.parse(new String(bytes, 0, end, UTF_8));
    } catch (IllegalArgumentException refused) {
      assertThat(refused).hasMessageStartingWith("the schema");
      return;
    }
    ByteBuffer block = ByteBuffer.wrap(bytes).position(Math.min(end + 1, bytes.length));
    ReadSettings.DEFAULT
        .decoder()
        .decodeNextAvro(schema, block, "here", Envelope.NONE, Target::passOn);
  }

  private static void measure(byte[] bytes) {
    PictureSize.of(bytes)
        .ifPresent(
            size ->
                assertThat(size.exceeds(64_000_000))
                    .isEqualTo((double) size.width() * size.height() > 64e6));
  }

  private static byte[] parquet() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TableWriter table = ParquetTables.writer(ResultKind.TRACKS.columns(), bytes)) {
      table.write(new Object[] {"a", 1L, 5L, 1L, 1f, 2f, 3f, 4f, 0.5f, "car", null, null});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Check file(String name) {
    return (bytes, folder) -> read(Files.write(folder.resolve(name), bytes));
  }

  private static Check sideFile(String name) {
    return (bytes, folder) -> {
      Files.writeString(
          Files.createDirectories(folder.resolve("det")).resolve("det.txt"), Seeds.ROWS);
      Files.write(folder.resolve(name), bytes);
      read(folder);
    };
  }

  /** The bytes are the file that a video is judged by, and a later one of another video. */
  private static void labels(byte[] bytes, Path folder) throws IOException {
    Files.write(folder.resolve("a_1.txt"), bytes);
    Files.writeString(folder.resolve("b_1.txt"), "0 0.5 0.5 0.1 0.1");
    Files.write(folder.resolve("b_3.txt"), bytes);
    read(folder);
  }

  /** What is not refused must make a tracker's options. */
  private static Check calibration(String name) {
    return (bytes, folder) -> {
      Path file = Files.write(folder.resolve(name), bytes);
      try {
        Map<String, String> settings = Calibration.of(Locations.of(folder));
        assertThat(settings).hasSize(1);
        CameraOptions.parse(settings);
      } catch (BadFileException refused) {
        assertThat(refused.getMessage())
            .contains(file.toString())
            .hasSizeLessThan(1000)
            .doesNotContain("\n");
      }
    };
  }

  private static byte[] container(String codec) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataFileWriter<Object> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      out.setCodec(CodecFactory.fromString(codec));
      out.create(io.tracklet.schemas.Detections.getClassSchema(), bytes);
      for (int block = 0; block < 2; block++) {
        out.appendEncoded(ByteBuffer.wrap(record(Encoding.AVRO)));
        out.sync();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void read(Path input) throws IOException {
    try (Readings readings =
        Inputs.open(Inputs.find(List.of(input.toString()), ReadSettings.DEFAULT, warning -> {}))) {
      Reading reading;
      for (int i = 0; i < MOST_READINGS && (reading = readings.next()) != null; i++) {
        passOn(reading);
      }
    } catch (BadFileException refused) {
      assertThat(refused.getMessage()).contains(input.toString());
    }
  }

  /** What was read must survive the way to Kafka and back. */
  private static void passOn(Reading reading) {
    if (reading instanceof DeadLetter letter) {
      assertThat(letter.message()).isNotBlank().hasSizeLessThan(1000).doesNotContain("\n");
      byte[] sent = Encoders.deadLetters(Encoding.AVRO).encode(letter);
      assertThat(Payload.of(sent).map(Payload::reason)).contains(letter.reason().name());
    } else {
      byte[] sent = Encoders.frames(Encoding.AVRO).encode((Frame) reading);
      List<Reading> again = decoded(sent, DetectionsFormat.AUTO);
      assertThat(again).singleElement().isInstanceOf(Frame.class);
      assertThat(Encoders.frames(Encoding.AVRO).encode((Frame) again.get(0))).isEqualTo(sent);
    }
  }

  private static List<Reading> decoded(byte[] bytes, DetectionsFormat format) {
    List<Reading> readings = new ArrayList<>();
    (format == DetectionsFormat.AUTO
            ? ReadSettings.DEFAULT.decoder()
            : new FrameDecoder(Limits.DEFAULT, TimestampUnit.AUTO, format))
        .decode(bytes, "here", readings::add);
    return readings;
  }

  private static byte[] record(Encoding format) {
    Detections.Builder detections =
        Detections.builder()
            .add(10.5f, 20, 40, 90, 0.9f)
            .label("person")
            .embedding(new float[] {0.6f, 0.8f})
            .crop(HexFormat.of().parseHex(Seeds.JPEG));
    return Encoders.frames(format)
        .encode(
            Frame.builder("door", 42, 1766300000000L)
                .detections(detections.build())
                .fps(25.0)
                .stream("boot-1")
                .warp(new double[] {1, 0, 2, 0, 1, 3})
                .image(HexFormat.of().parseHex(Seeds.PNG))
                .build());
  }

  private static byte[] npy(String fortran) {
    String header = "{'descr': '>f4', 'fortran_order': " + fortran + ", 'shape': (2, 12), }\n";
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 2 * 12 * Float.BYTES);
    bytes.put(HexFormat.of().parseHex("934e554d50590100"));
    bytes.put((byte) header.length()).put((byte) 0).put(header.getBytes(UTF_8));
    float[] row = {1, 2, 10.5f, 20, 40, 90, 0.9f, 1, 1, 1, 0.6f, 0.8f};
    bytes.asFloatBuffer().put(row).put(row);
    return bytes.array();
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }
}
