package io.tracklet.cli.view;

import static io.tracklet.cli.view.Desk.frame;
import static io.tracklet.cli.view.Desk.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.ResultFormat;
import io.tracklet.schemas.Track;
import io.tracklet.schemas.Tracks;
import io.tracklet.viewer.internal.Recording;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class ViewCommandTest {
  private Desk desk;

  @BeforeEach
  void makeDesk(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @Test
  void aReplayedSiteLooksTheSameInEachFormat() throws IOException {
    desk.write(
        "in/door 1%.txt",
        IntStream.rangeClosed(1, 20)
            .filter(n -> n < 9 || n > 12)
            .mapToObj(n -> n + ",-1,10,20,40,90,0.9")
            .toArray(String[]::new));
    List<JsonNode> pages = new ArrayList<>();
    for (ResultFormat each : ResultFormat.values()) {
      String format = each.name();
      assertThat(
              desk.run(
                  "replay",
                  desk.path("in"),
                  "--out",
                  desk.path(format),
                  "--format",
                  format,
                  "--site",
                  "hall"))
          .as("%s", desk.messages())
          .isZero();
      JsonNode camera = shown(format);
      assertThat(camera.get("name").asText()).isEqualTo("door 1%");
      assertThat(camera.get("site").isTextual()).isTrue();
      assertThat(camera.get("derived").asBoolean()).isEqualTo(each == ResultFormat.MOT);
      assertThat(events(camera)).startsWith("STARTED 0", "LOST 8", "RECOVERED 12");
      pages.add(camera);
    }
    for (String column : List.of("frames", "boxes", "ids", "idOf", "trackOf")) {
      assertThat(pages).extracting(page -> page.get(column)).containsOnly(pages.get(0).get(column));
    }
  }

  @Test
  void avroGivesThePageThatJsonGivesUnlessItIsCutShort() throws IOException {
    Path json = desk.write("tail.txt", frame("a", 1, track(Long.MAX_VALUE, 5, "PREDICTED")));
    Path avro = json.resolveSibling("part-0.avro");
    try (var out = new DataFileWriter<>(new SpecificDatumWriter<>(Tracks.class))) {
      Track track = new Track(Long.MAX_VALUE, 5f, 100f, 100f, 200f, 1f, null, null, "PREDICTED");
      out.create(Tracks.getClassSchema(), avro.toFile());
      out.append(new Tracks("a", 1L, Instant.ofEpochMilli(100), List.of(track)));
    }
    assertThat(shown("part-0.avro")).isEqualTo(shown("tail.txt"));

    byte[] whole = Files.readAllBytes(avro);
    Files.write(avro, Arrays.copyOf(whole, whole.length - 20));
    assertThat(refusal("part-0.avro", "--overwrite")).containsAnyOf("cut short", "cannot be read");
  }

  @Test
  void aRestartIsKeptButRowsInAnotherOrderAreSorted() throws IOException {
    assertThat(framesOf("7,1", "7,2", "8,1", "1,3", "2,3")).isEqualTo("7 8 1 2");
    assertThat(framesOf("1,1", "2,1", "1,2", "2,2")).isEqualTo("1 2");
    assertThat(framesOf("3,2", "2,1", "1,2")).isEqualTo("1 2 3");
  }

  @Test
  void framesWithoutRowsAreShownAtTheDetectorsPace() throws IOException {
    assertThat(framesOf("1,1", "4,1", "10,1")).isEqualTo("1 4 7 10");
    assertThat(framesOf("1,1", "2,1", Long.MAX_VALUE + ",1")).endsWith(" 302 " + Long.MAX_VALUE);
  }

  @Test
  void theSettingsGiveTheFrameRateAndTheFloor() throws IOException {
    for (String file : List.of("a.txt", "global/a.txt")) {
      desk.write(file, "1,1,90,100,20,200,1", "2,1,90,100,20,200,1");
    }
    JsonNode camera =
        shown(
            "a.txt",
            "-Dtracklet.tracker.fps=5",
            "-Dtracklet.tracker.floor=0.01 0 0 0 0.01 0 0 0 1");

    assertThat(numbers(camera, "times").asDoubleBuffer().get(1)).isEqualTo(200);
    assertThat(numbers(camera, "spots").asFloatBuffer().get(1)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 1", "1, 0", "1, 1"})
  void aPartHasThePicturesOfTheWholeHoweverTheyCount(int firstFrame, int firstPicture)
      throws IOException {
    Path images = Files.createDirectories(desk.folder().resolve("set/a/img1"));
    for (int n = 0; n < 3; n++) {
      BufferedImage image = new BufferedImage(10 + n, 10, BufferedImage.TYPE_BYTE_GRAY);
      ImageIO.write(image, "png", images.resolve((firstPicture + n) + ".png").toFile());
    }
    int[] frames = IntStream.range(firstFrame, firstFrame + 3).toArray();
    desk.write(
        "a.txt", IntStream.of(frames).mapToObj(n -> n + ",1,5,5,9,9,1").toArray(String[]::new));
    desk.write("a.jsonl", IntStream.of(frames).mapToObj(n -> frame("a", n)).toArray(String[]::new));

    for (String results : List.of("a.txt", "a.jsonl")) {
      JsonNode camera =
          shown(results, "--sequences=" + images.getParent(), "--from=" + (firstFrame + 1));
      assertThat(camera.at("/size/width").asInt()).as(results).isEqualTo(11);
    }
  }

  @Test
  void tooMuchIsRefusedAndAPartOfItIsNot() throws IOException {
    desk.write(
        "out/a.txt",
        IntStream.range(0, 1000).mapToObj(n -> n * n + ",1,5,5,9,9,1").toArray(String[]::new));
    desk.write("out/b.txt", "1,1,5,5,9,9,1");
    assertThat(refusal("out")).contains("more than 200,000 frames", "--camera", "--from");
    assertThat(desk.page()).doesNotExist();
    assertThat(shown("out", "--camera", "b").get("name").asText()).isEqualTo("b");
    assertThat(shown("out", "--from", "4", "--to", "9").get("frames")).hasSize(6);
  }

  @Test
  void soAreTooManyCamerasOrBoxes() throws IOException {
    for (int camera = 0; camera <= 200; camera++) {
      desk.write("out/" + camera + ".txt", "1,1,5,5,9,9,1");
    }
    assertThat(refusal("out")).contains("more than 200 cameras");

    TrackedBox box = new TrackedBox(1, new Box(5, 5, 9, 9), 1, null, 0, TrackedBox.Kind.OBSERVED);
    Recording recording = new Recording();
    recording.add(new TrackedFrame("a", 1, 0, Collections.nCopies(Recording.MOST_BOXES, box)));
    assertThatThrownBy(() -> recording.add(new TrackedFrame("a", 2, 0, List.of(box))))
        .hasMessageContaining("more than 1,000,000 boxes");
  }

  @Test
  void aFileIsReplacedOnlyOnRequest() throws IOException {
    desk.write("a.txt", "1,1,5,5,9,9,1");
    desk.write("page.html", "mine");
    assertThat(refusal("a.txt")).contains("--overwrite");
    assertThat(refusal("page.html", "--overwrite")).contains("holds the results");
    assertThat(desk.page()).hasContent("mine");
    assertThat(shown("a.txt").get("frames")).hasSize(1);
  }

  @Test
  void aMistakeNamesItsPlaceAndCause() throws IOException {
    desk.write("det.txt", "1,-1,5,5,9,9,1");
    desk.write("nan.txt", "1,1,5,5,9,9,1", "2,1,nan,5,9,9,1");
    desk.write("kind.jsonl", frame("a", 1), frame("a", 2, track(1, 5, "GUESSED")));
    desk.write("cut.jsonl", "{\"camera\":");
    desk.write("input.jsonl", "{\"camera\":\"a\",\"detections\":[]}");
    desk.write("empty/a.txt");
    desk.write("boxes.csv", "frame,x,y,w,h", "1,5,5,9,9");
    assertThat(refusal("det.txt")).contains("det.txt:1", "replay first");
    assertThat(refusal("nan.txt")).contains("nan.txt:2", "finite");
    assertThat(refusal("kind.jsonl")).contains("kind.jsonl:2", "GUESSED");
    assertThat(refusal("cut.jsonl")).contains("cut.jsonl:1", "whole JSON record");
    assertThat(refusal("input.jsonl")).contains("neither tracks nor an event");
    assertThat(refusal("empty")).contains("no tracks", "none started");
    assertThat(refusal("boxes.csv")).contains("no id column", "replay first");
    assertThat(refusal("empty", "--camera", "z")).contains("no frames of \"z\"");
    assertThat(refusal("absent")).contains("no such file");
  }

  private String framesOf(String... frameAndId) throws IOException {
    desk.write(
        "a.txt", Stream.of(frameAndId).map(row -> row + ",5,5,9,9,1").toArray(String[]::new));
    return String.join(
        " ", shown("a.txt").get("frames").valueStream().map(JsonNode::asText).toList());
  }

  private static ByteBuffer numbers(JsonNode camera, String column) throws IOException {
    return ByteBuffer.wrap(camera.get(column).binaryValue()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static List<String> events(JsonNode camera) {
    return camera
        .get("events")
        .valueStream()
        .map(event -> event.get("type").asText() + " " + event.get("at"))
        .toList();
  }

  /** The first camera in the page's data. */
  private JsonNode shown(String results, String... flags) throws IOException {
    String[] all = Stream.concat(Stream.of("--overwrite"), Stream.of(flags)).toArray(String[]::new);
    assertThat(desk.view(results, all)).as("%s", desk.messages()).isZero();
    String page = Files.readString(desk.page());
    return new JsonMapper().readTree(page.substring(page.indexOf("[{\"name\""))).get(0);
  }

  private String refusal(String results, String... flags) {
    assertThat(desk.view(results, flags)).isOne();
    return desk.messages().toString();
  }
}
