package io.tracklet.cli.view;

import static io.tracklet.cli.view.Desk.frame;
import static io.tracklet.cli.view.Desk.track;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Timeout(300)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
  private static final String BACKGROUND = "23,28,39";

  @AutoClose private Browser browser;
  private Desk desk;

  @BeforeAll
  void startBrowser() {
    browser = new Browser();
  }

  @BeforeEach
  void makeDesk(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.write("set/a/seqinfo.ini", "imWidth=640", "imHeight=360", "frameRate=10");
    desk.write("set/b/seqinfo.ini", "imWidth=640", "imHeight=360", "frameRate=10");
  }

  @AfterEach
  void thePageHadNoErrors() {
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void mouseAndKeyboardMoveThroughTheFrames() throws IOException {
    desk.write(
        "out/a.txt",
        IntStream.rangeClosed(1, 41)
            .mapToObj(n -> n + ",1," + 10 * n + ",100,100,200,1")
            .toArray(String[]::new));
    open();
    String colour = browser.pixel(10, 210);
    assertThat(colour).isNotEqualTo(BACKGROUND);

    browser.press(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.LEFT);
    assertThat(browser.text("position")).isEqualTo("Frame 3 · 0.20 s · 1 tracked");
    assertThat(browser.pixel(30, 210)).isEqualTo(colour);
    assertThat(browser.pixel(10, 210)).isEqualTo(BACKGROUND);

    browser.element("timeline").click();
    assertThat(browser.text("position")).startsWith("Frame 21 ");
    assertThat(browser.pixel(140, 300)).as("the trail").isNotEqualTo(BACKGROUND);
    assertThat(browser.count("timeline", colour)).isGreaterThan(1000);
    browser.element("forward").click();
    assertThat(browser.text("position")).startsWith("Frame 22 ");
    browser.element("scrub").click();
    assertThat(browser.text("position")).startsWith("Frame 21 ");

    browser.press(Keys.HOME, "-", "-", " ");
    assertThat(browser.text("play")).isEqualTo("Pause");
    browser.element("play").click();
    assertThat(browser.text("play")).isEqualTo("Play");
    browser.press("+++++");
    assertThat(browser.element("speed").getDomProperty("value")).isEqualTo("16");
    browser.element("play").click();
    browser.await("$('play').textContent === 'Play'");
    assertThat(browser.text("position")).startsWith("Frame 41 ");
  }

  @Test
  void eachKindOfBoxLooksDifferent() throws IOException {
    desk.write(
        "out/tracks/part-0.jsonl",
        frame("a", 1, track(1, 100, "OBSERVED")),
        frame("a", 2, track(1, 100, "PREDICTED")),
        frame("a", 3, track(1, 100, "INTERPOLATED")),
        frame("a", 4),
        frame("a", 5, track(1, 100, "OBSERVED")));
    open();
    String colour = browser.pixel(100, 210);
    int solid = browser.count("stage", colour);
    assertThat(browser.pixel(150, 210)).isEqualTo(BACKGROUND);
    browser.press(Keys.RIGHT);
    assertThat(browser.count("stage", colour)).as("dashed").isBetween(solid / 3, solid * 4 / 5);
    browser.press(Keys.RIGHT);
    assertThat(browser.pixel(150, 210)).as("filled").isNotIn(BACKGROUND, colour);
    browser.press(Keys.RIGHT);
    assertThat(browser.count("stage", colour)).as("faint").isZero();
    assertThat(IntStream.range(205, 212).mapToObj(y -> browser.pixel(100, y)))
        .as("dotted")
        .contains(BACKGROUND)
        .anyMatch(pixel -> !pixel.equals(BACKGROUND));
    assertThat(browser.text("position")).endsWith("0 tracked · 1 lost");
    browser.press(Keys.RIGHT);
    assertThat(browser.text("events")).isEqualTo("1recoveredframe 51lostframe 41startedframe 1");
  }

  @Test
  void aPersonKeepsTheirColourAcrossCamerasAndOnTheFloor() throws IOException {
    desk.write("out/a.txt", "1,1,100,100,100,200,1", "1,2,300,100,100,200,1");
    desk.write("out/global/a.txt", "1,7,300,100,100,200,1", "1,8,100,100,100,200,1");
    desk.write("out/b.txt", "1,1,500,100,100,200,1");
    desk.write("out/global/b.txt", "1,7,500,100,100,200,1");
    desk.write("set/a/floor.json", "{\"homography\": [[0.01,0,0],[0,0.01,0],[0,0,1]]}");
    open();
    String seven = browser.pixel(300, 210);
    String eight = browser.pixel(100, 210);
    assertThat(List.of(seven, eight, BACKGROUND)).doesNotHaveDuplicates();
    assertThat(browser.count("floor", seven)).isGreaterThan(40);
    assertThat(browser.count("floor", eight)).isGreaterThan(40);

    browser.element("camera").sendKeys("b");
    assertThat(browser.pixel(500, 210)).isEqualTo(seven);
    assertThat(browser.count("stage", eight)).isZero();
    assertThat(browser.count("floor", eight)).as("seen by the other camera").isPositive();
  }

  @Test
  void eachFrameHasItsImageBehindTheBoxes() throws IOException {
    desk.write("out/a.txt", "1,1,100,100,100,200,1", "2,1,100,100,100,200,1");
    Path images = Files.createDirectory(desk.folder().resolve("set/a/img1"));
    for (int frame = 1; frame <= 2; frame++) {
      BufferedImage image = new BufferedImage(640, 360, BufferedImage.TYPE_BYTE_GRAY);
      image.createGraphics().fillRect(frame == 1 ? 0 : 320, 0, 320, 360);
      ImageIO.write(image, "png", images.resolve("00000" + frame + ".png").toFile());
    }
    open();
    browser.await("!player.stage.loading");
    assertThat(List.of(browser.pixel(50, 50), browser.pixel(600, 50)))
        .containsExactly("255,255,255", "0,0,0");
    assertThat(browser.pixel(100, 210)).isNotEqualTo("255,255,255");
    browser.press(Keys.RIGHT);
    browser.await("!player.stage.loading");
    assertThat(List.of(browser.pixel(50, 50), browser.pixel(600, 50)))
        .containsExactly("0,0,0", "255,255,255");
  }

  @Test
  void unitBoxesFillThePictureAndFarOnesAreCounted() throws IOException {
    desk.write("out/a.txt", "1,1,0.25,0.25,0.25,0.5,1");
    desk.write("out/b.txt", "1,1,160,90,160,180,1", "1,2,1e30,-1e30,1e30,50,1");
    open();
    String colour = browser.pixel(160, 210);
    browser.press("c");
    assertThat(browser.pixel(160, 210)).isEqualTo(colour).isNotEqualTo(BACKGROUND);
    assertThat(browser.text("position")).endsWith("2 tracked · 1 out of view");
  }

  @Test
  void namesStayTextAndLargeNumbersStayWhole() throws IOException {
    String name = "</script><img src=x onerror=alert(1)><!--\u2028{{script}}$&é";
    String labelled =
        track(Long.MAX_VALUE, 100, "OBSERVED").replace("}", ",\"label\":\"" + name + "\"}");
    desk.write("out/tail.jsonl", frame(name, Long.MAX_VALUE - 1, labelled), frame(name, 1));
    open();

    assertThat(browser.text("camera")).isEqualTo(name);
    assertThat(browser.text("events")).startsWith(Long.MAX_VALUE + " " + name);
    assertThat(browser.text("position")).startsWith("Frame 9223372036854775806 ");
    assertThat(browser.run("return [document.images.length, document.scripts.length].join()"))
        .isEqualTo("0,2");
    browser.press(Keys.END);
    assertThat(browser.text("position")).startsWith("Frame 1 ");
  }

  @Test
  void errorsAgainstTheTruthAreShownAndSteppedThrough() throws IOException {
    desk.write(
        "set/a/gt/gt.txt",
        IntStream.rangeClosed(1, 12)
            .mapToObj(n -> n + ",7,100,100,100,200,1")
            .toArray(String[]::new));
    Stream<String> followed =
        IntStream.rangeClosed(3, 12)
            .mapToObj(n -> n + "," + (n < 9 ? 1 : 2) + ",100,100,100,200,1");
    desk.write(
        "out/a.txt",
        Stream.concat(followed, Stream.of("5,3,400,100,100,200,1")).toArray(String[]::new));
    assertThat(desk.view("out", "--truth", desk.path("set"))).as("%s", desk.messages()).isZero();
    browser.open(desk.page());

    assertThat(browser.element("errors").getText()).contains("2 missed", "1 false", "1 switches");
    assertThat(
            browser.pixel(
                150, 100 - 4 / Double.parseDouble(browser.run("return player.stage.view.scale"))))
        .isNotEqualTo(BACKGROUND);
    List<String> steps = new ArrayList<>();
    for (String key : List.of("e", "e", "e", "e", "E")) {
      browser.press(key);
      steps.add(browser.text("position").replaceFirst(" ·.*", ": ") + browser.text("flaw"));
    }
    assertThat(steps)
        .containsExactly(
            "Frame 1: object 7 is missed, for 2 frames",
            "Frame 5: track 3 is on no object",
            "Frame 9: object 7 goes from id 1 to 2",
            "Frame 1: object 7 is missed, for 2 frames",
            "Frame 9: object 7 goes from id 1 to 2");
    browser.element("MISS").click();
    browser.element("next-flaw").click();
    assertThat(browser.text("position")).startsWith("Frame 5 ");
  }

  @Test
  void thePolicyLetsThePageLoadNothing() throws IOException {
    desk.write("out/a.txt", "1,1,100,100,100,200,1");
    open();
    assertThat(browser.run("return fetch('data:,text').then(() => 'loaded', () => 'refused')"))
        .isEqualTo("refused");
    assertThat(browser.complaints()).anyMatch(line -> line.contains("Content Security Policy"));
  }

  private void open() {
    assertThat(desk.view("out", "--sequences", desk.path("set")))
        .as("%s", desk.messages())
        .isZero();
    browser.open(desk.page());
  }
}
