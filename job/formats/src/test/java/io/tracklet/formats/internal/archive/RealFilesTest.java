package io.tracklet.formats.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.Frame;
import io.tracklet.core.testing.DataSets;
import io.tracklet.core.testing.Run;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.text.LookAlikes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in the forms that real programs write. Each has one car, which moves 8 pixels a frame. */
class RealFilesTest {
  @AutoClose private Folder folder;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = new Folder();
  }

  @Test
  void aRecordWithoutATimeGoesByItsOwnRate() throws IOException {
    folder.write("a.jsonl", "{\"frame\":100,\"fps\":5,\"detections\":[]}\n");

    assertThat(folder.described("a.jsonl")).containsExactly("a 100 at 20000");
  }

  @Test
  void onStandardInputTheRowsOfAFrameMayDifferInTime() throws IOException {
    byte[] rows = "frame,time_ms,x1,y1,x2,y2\n1,100,0,0,9,9\n1,101,5,5,9,9\n".getBytes(UTF_8);

    try (Readings piped =
        StandardInput.open(new ByteArrayInputStream(rows), ReadSettings.DEFAULT)) {
      assertThat(((Frame) piped.next()).detections().size()).isEqualTo(2);
      assertThat(piped.next()).isNull();
    }
  }

  /**
   * In a row, F is the frame, L and R are the box's sides, C is its centre, and T a time in
   * seconds.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv   | name,class,confidence,box,frame | car,2,0.9,"{'x1': L, 'y1': 20, 'x2': R, 'y2': 80}",F |
          a.csv   | frame,label,xyxy,conf           | F,car,"[L, 20, R, 80]",0.9                           |
          a.csv   | frame,x,y,width,height,confidence,class,class_id | F,C,50,120,60,0.9,car,2             | box=cxcywh
          a.csv   | frame,cx,cy,w,h,angle,score,label | F,C,50,60,120,1.5708,0.9,car                       |
          a.csv   | Time (s),x1,y1,x2,y2,score,label  | T,L,20,R,80,0.9,car                                |
          a.csv   | when,x1,y1,x2,y2,p,label          | 2026-03-02 09:15:0T,L,20,R,80,0.9,car              | fields.timestamp=when fields.score=p
          a.csv   | frame,width,height,bbox_x,bbox_y,bbox_width,bbox_height,score,label | F,1920,1080,L,20,120,60,0.9,car |
          a.csv   | frame,x,y,w,h,width,height,score,label | F,L,20,120,60,1920,1080,0.9,car               |
          a.csv   | frame,x1,y1,x2,y2,x3,y3,x4,y4,score,label | F,C,20,R,50,C,80,L,50,0.9,car              |
          a.txt   | # KITTI                           | F 0 car 0 0 -1.5 L 20 R 80 1.5 1.7 4 2 1.6 20 -1.4 0.9 |
          a.jsonl | # supervision | {"x_min":L,"y_min":20,"x_max":R,"y_max":80,"class_id":2,"confidence":0.9,"tracker_id":"","class_name":"car","frame_number":F} |
          a.jsonl | # COCO        | {"image_id":F,"category":"car","bbox":[L,20,120,60],"score":0.9} |
          a.jsonl | # by time     | {"utc":"2026-03-02T09:15:0T+00:00","label":"car","confidence":0.9,"bbox_xyxy":[L,20,R,80]} |
          a.jsonl | # bare        | {"detections":[{"label":"car","conf":0.9,"xyxy":[L,20,R,80]}]} |
          a.jsonl | # DL Streamer | {"objects":[{"detection":{"bounding_box":{"x_min":0.1},"confidence":0.9,"label":"car"},"x":L,"y":20,"w":120,"h":60}],"timestamp":F00000000} | fields.score=/detection/confidence timestamp-unit=nanoseconds
          """)
  void eachGivesTheSameTrack(String name, String head, String row, @Nullable String settings)
      throws IOException {
    set(settings);
    String text =
        IntStream.range(0, 5)
            .mapToObj(frame -> filled(row, frame))
            .collect(joining("\n", head + "\n", "\n"));
    folder.write(name, text.replace(":000000000}", ":0}"));

    assertThat(tracked(name))
        .isEqualTo(
            IntStream.range(0, 5)
                .mapToObj(f -> f + " " + new Box(100 + 8 * f, 20, 120, 60) + " 0.9 car")
                .toList());
    assertThat(folder.frames(name)).allMatch(frame -> frame.camera().equals("a"));
    assertThat(folder.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ultralytics.jsonl,",
    "ultralytics.csv,",
    "supervision.json,",
    "one-box-a-line.jsonl,",
    "coco-results.json,",
    "deepstream-kitti,",
    "dlstreamer.jsonl, fields.score=/detection/confidence timestamp-unit=nanoseconds",
    "roboflow.csv, box=cxcywh",
    "kitti-ab3dmot.txt, box=xyxy",
    "kitti-tracking.txt,"
  })
  void aSampleGivesTheTracksOfTheCleanFile(String name, @Nullable String settings)
      throws IOException {
    // These have other labels, or none, and the last has no scores.
    String differs =
        name.matches("coco.*|kitti-ab.*")
            ? " \\S+$"
            : name.startsWith("kitti") ? " \\S+ \\S+$" : "$";
    List<String> clean =
        tracked(sample("clean.csv")).stream().map(line -> line.replaceFirst(differs, "")).toList();
    set(settings);

    assertThat(tracked(sample(name)))
        .hasSize(10)
        .map(line -> line.replaceFirst(differs, ""))
        .isEqualTo(clean);
    assertThat(folder.warnings).isEmpty();
  }

  @Test
  void deepStreamsDumpsHaveAFileForEachFrame() throws IOException {
    folder.write(
        "k/00_001_000000.txt",
        "traffic light 0.0 0 0.0 1.0 2.0 4.0 6.0 0.0 0.0 0.0 0.0 0.0 0.0 0.0 0.5\n");
    folder.write("k/00_001_000001.txt", "");
    folder.write(
        "k/00_001_000002.txt",
        "car 17 0.0 0 0.0 1.0 2.0 4.0 6.0 0.0 0.0 0.0 0.0 0.0 0.0 0.0 -0.1\n");

    assertThat(folder.described("k"))
        .containsExactly(
            "00_001 0 at 0 [1.0, 2.0, 3.0, 4.0, 0.5]traffic light",
            "00_001 1 at 33",
            "00_001 2 at 67 [1.0, 2.0, 3.0, 4.0, 1.0]car");
  }

  @ParameterizedTest
  @CsvSource({
    "0.0 0.0 0.0 0.0 0.0 0.0 0.0, 0.000000, 1.0",
    "1.5 1.6 3.9 2.0 1.7 20.0 0.1, 0.00, 0.0",
    "-1 -1 -1 -1000 -1000 -1000 -10, 0, 0.0",
    "-1 -1 -1 -1000 -1000 -1000 -10, -0.1, -0.1"
  })
  void onlyDeepStreamsRowsHaveASignForNoScore(String depth, String score, String read)
      throws IOException {
    folder.write("k/a_000001.txt", "Car -1 -1 -10 1.0 2.0 4.0 6.0 " + depth + " " + score + "\n");

    assertThat(folder.described("k"))
        .singleElement()
        .asString()
        .endsWith("[1.0, 2.0, 3.0, 4.0, " + read + "]Car");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,100,200,220,260,0.9/1,1,500,300,540,410,0.8 | tracklet.input.box=xyxy",
        "1,2,100,200,30,60,1,4,0,1/1,3,500,300,40,50,1,1,0,0 | VisDrone",
        "frame,x,y,width,height/1,1,2,3,4 | tracklet.input.box=cxcywh",
        "camera,frame,x,y,w,h/a,1,1,2,3,4/a,2,1,2,3,4/Total,3,2,4,6,8 | a.csv:4: the last row is skipped"
      })
  void whatMayBeMisreadGetsAWarning(String lines, String warning) throws IOException {
    folder.write("a.csv", lines.replace('/', '\n'));

    assertThat(folder.frames("a.csv")).isNotEmpty().allMatch(frame -> frame.camera().equals("a"));
    assertThat(folder.warnings).singleElement().asString().contains(warning);
  }

  @Test
  void aTablesTimesAreUsedAndItsUnreadNumberIsNoted() throws IOException {
    folder.write(
        "a.csv",
        ",frame,ts,x,y,w,h,certainty\n0,1,1766300000.2,1,2,3,4,0.5\n1,3,1766300000.6,1,2,3,4,0.5\n");

    assertThat(folder.frames("a.csv"))
        .map(frame -> frame.timestamp() % 1000)
        .containsExactly(200L, 400L, 600L);
    assertThat(folder.frames("a.csv").get(0).origin().notes()).containsValue("certainty");
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "{\"frame\":1,\"detections\":[{\"xyxy\":[1,2,4,6]},{\"xyxy\":[1,2,4,6]}]}\n",
        "{\"frame\":1,\"xyxy\":[1,2,4,6]}\n{\"frame\":1,\"xyxy\":[1,2,4,6]}\n{\"frame\":2,\"xyxy\":[1,2,4,6]}\n",
        "frame,x,y,w,h\n1,1,2,3,4\n1,1,2,3,4\n2,1,2,3,4\n"
      })
  void aPipeGivesAFrameAsSoonAsItIsWhole(String text) throws IOException {
    try (PipedOutputStream open = new PipedOutputStream()) {
      PipedInputStream in = new PipedInputStream(open);
      open.write(text.getBytes(UTF_8));

      assertThat(StandardInput.open(in, ReadSettings.DEFAULT).next())
          .hasToString("stdin frame 1 with 2 detections");
    }
  }

  @Test
  void namesThatLookAlikeAreTold() {
    assertThat(
            LookAlikes.warnings(
                List.of("Door", "door", "door ", "caf\u00e9", "cafe\u0301", "cafe", "door 2")))
        .hasSize(3);
  }

  private void set(@Nullable String settings) {
    for (String setting : settings == null ? new String[0] : settings.split(" ", -1)) {
      folder.config.setString(
          "tracklet.input." + setting.replaceFirst("=.*", ""), setting.replaceFirst(".*=", ""));
    }
  }

  private static String filled(String row, int frame) {
    return row.replace("F", "" + frame)
        .replace("L", "" + (100 + 8 * frame))
        .replace("R", "" + (220 + 8 * frame))
        .replace("C", "" + (160 + 8 * frame))
        .replaceFirst("T(?=[,+])", "0." + frame);
  }

  private static String sample(String name) {
    return DataSets.path("../samples/" + name).toAbsolutePath().toString();
  }

  private List<String> tracked(String name) throws IOException {
    assertThat(folder.letters(name)).isEmpty();
    Run run = Run.of("bytetrack", "report-box=detected").send(folder.frames(name));
    assertThat(run.deadLetters).isEmpty();
    return run.frames.stream()
        .flatMap(
            frame ->
                frame.tracks().stream()
                    .map(
                        track ->
                            frame.frame()
                                + " "
                                + track.box()
                                + " "
                                + track.score()
                                + " "
                                + track.label()))
        .toList();
  }
}
