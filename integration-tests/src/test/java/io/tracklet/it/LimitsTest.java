package io.tracklet.it;

import static io.tracklet.it.harness.Topics.DEAD_LETTERS;
import static io.tracklet.it.harness.Topics.DETECTIONS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Input far past each limit, in a process with a small heap. */
@ExtendWith(SharedBroker.class)
class LimitsTest {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Excess(String limit, byte[] record) {}

  private static final List<String> HEAP = List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError");
  private static final Pattern LIMIT = Pattern.compile("(?<=tracklet\\.limits\\.)\\S+ allows \\d+");

  private static final String SIZE = "record-size allows 8388608";
  private static final String DEPTH = "depth allows 32";
  private static final String COUNT = "detections allows 5000";
  private static final String DIMENSIONS = "dimensions allows 4096";
  private static final String PIXELS = "megapixels allows 64";
  private static final String NAME = "name-length allows 256";

  /** Headers that declare 65,535 by 65,535 pixels. */
  private static final byte[] PNG =
      HexFormat.of().parseHex("89504e470d0a1a0a0000000d494844520000ffff0000ffff");

  private static final byte[] JPEG = HexFormat.of().parseHex("ffd8ffc0001108ffffffff03");

  private static final String SOUND =
      "{\"camera\":\"sound\",\"frame\":1,\"timestamp\":0,\"detections\":[]}";

  @TempDir Path folder;

  @Test
  void theJobRefusesRecordsByTheLimitsNameAndGoesOn(Topics topics) throws Exception {
    List<Excess> excesses = json();
    excesses.addAll(excesses(Encoding.AVRO));
    var bootstrap = Map.of("tracklet.kafka.bootstrap-servers", topics.bootstrap());

    try (Tracklet run =
            Tracklet.spawn(
                HEAP, Map.of(), folder, "run", topics.flags(), "-Dtracklet.output.format=json");
        TopicWriter writer =
            TopicWriter.open(
                Brokers.of(Configuration.fromMap(bootstrap)), topics.name(DETECTIONS))) {
      for (Excess excess : excesses) {
        writer.send("one-partition", excess.record());
      }
      writer.send("one-partition", SOUND.getBytes(UTF_8));
      writer.flush();

      assertThat(limitsIn(text(topics.await(DEAD_LETTERS, excesses.size()))))
          .containsExactlyInAnyOrderElementsOf(excesses.stream().map(Excess::limit).toList());
      // An embedding, an image and a crop cost only themselves: three frames in each format.
      assertThat(text(topics.await(TRACKS, 7))).hasLineCount(7).contains("sound");
      assertThat(run.stop().err()).contains("all output committed");
    }
  }

  @Test
  void aReplayRefusesPartsOfFilesByTheLimitsNameAndGoesOn() throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    List<String> expected = new ArrayList<>(List.of(SIZE, SIZE, COUNT, DIMENSIONS, NAME));
    try (OutputStream lines = Files.newOutputStream(in.resolve("excess.jsonl"))) {
      for (Excess excess : json()) {
        lines.write(excess.record());
        lines.write('\n');
        expected.add(excess.limit());
      }
    }
    writeLineLargerThanTheHeap(in.resolve("packed.jsonl.gz"));
    String row = ",-1,0,0,9,9,1,-1,-1,-1";
    Files.write(
        in.resolve("rows.txt"),
        List.of(
            "1" + row + ",1".repeat(4_000_000),
            ("2" + row + "\n").repeat(20_000) + "3" + row + ",1".repeat(5_000_000)));
    Files.writeString(
        in.resolve("named.csv"),
        "frame,left,top,width,height,score,label\n1,0,0,9,9,1," + "n".repeat(8_000_000));
    Path out = folder.resolve("out");

    try (Stream<Path> files = Files.list(in);
        Tracklet replay =
            Tracklet.spawn(HEAP, Map.of(), folder, "replay", files.toList(), "--out", out)) {
      replay.awaitExit().succeeded();
    }

    List<String> named = new ArrayList<>();
    try (Stream<Path> files = Files.walk(out.resolve("dead-letters"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        named.addAll(limitsIn(Files.readString(file)));
      }
    }
    assertThat(named).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(out.resolve("sound.txt")).exists();
  }

  private static List<Excess> json() {
    List<Excess> all = excesses(Encoding.JSON);
    all.add(new Excess(DEPTH, ("{\"extra\":" + "[".repeat(8_000_000)).getBytes(UTF_8)));
    return all;
  }

  private static List<Excess> excesses(Encoding format) {
    Detections.Builder crowd = Detections.builder();
    for (int i = 0; i < 100_000; i++) {
      crowd.add(0, 0, 9, 9, 1);
    }
    List<Map.Entry<String, Frame.Builder>> frames =
        List.of(
            Map.entry(SIZE, frame("size" + format).image(new byte[8 << 20])),
            Map.entry(COUNT, frame("count" + format).detections(crowd.build())),
            Map.entry(NAME, frame("n".repeat(8_000_000))),
            Map.entry(PIXELS, frame("image" + format).image(PNG)),
            Map.entry(PIXELS, frame("crop" + format).detections(box().crop(JPEG).build())),
            Map.entry(
                DIMENSIONS,
                frame("long" + format).detections(box().embedding(new float[1_500_000]).build())));
    List<Excess> all = new ArrayList<>();
    for (var frame : frames) {
      all.add(new Excess(frame.getKey(), Encoders.frames(format).encode(frame.getValue().build())));
    }
    return all;
  }

  private static Frame.Builder frame(String camera) {
    return Frame.builder(camera, 1, 0);
  }

  private static Detections.Builder box() {
    return Detections.builder().add(0, 0, 9, 9, 1);
  }

  /** Gzip files may be joined end to end, so one megabyte is packed only once. */
  private static void writeLineLargerThanTheHeap(Path file) throws IOException {
    byte[] megabyte = gzip("x".repeat(1 << 20));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(gzip("{\"extra\":\""));
      for (int i = 0; i < 520; i++) {
        out.write(megabyte);
      }
      out.write(gzip("\"}\n" + SOUND));
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private static String text(List<byte[]> records) {
    return String.join("\n", records.stream().map(bytes -> new String(bytes, UTF_8)).toList());
  }

  private static List<String> limitsIn(String letters) {
    return LIMIT.matcher(letters).results().map(MatchResult::group).toList();
  }
}
