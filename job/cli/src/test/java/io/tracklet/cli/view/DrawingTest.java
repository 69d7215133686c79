package io.tracklet.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.core.model.Box;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.ConfigFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

@Timeout(300)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DrawingTest {
  @AutoClose private Browser browser;
  private Desk desk;

  @BeforeAll
  void startBrowser() {
    browser = new Browser();
  }

  @BeforeEach
  void makeDesk(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.write("set/a/seqinfo.ini", "imWidth=640", "imHeight=360");
    desk.write("out/a.txt", "1,1,100,100,100,200,1");
  }

  @AfterEach
  void thePageHadNoErrors() {
    assertThat(browser.complaints()).isEmpty();
  }

  @ParameterizedTest(name = "boxes in units of {0} pixels")
  @ValueSource(ints = {1, 1000})
  void aLineThatIsDrawnGivesTheTrueCountInAReplay(double unit) throws IOException {
    List<String> rows = new ArrayList<>();
    for (int frame = 1; frame <= 80; frame++) {
      // Three walk to the right, and one to the left. One more passes beyond the line's end.
      for (int walker = 0; walker < 5; walker++) {
        int left = walker == 1 ? 700 - 7 * frame : 100 + 7 * frame;
        rows.add(
            frame
                + ",-1,"
                + left / unit
                + ","
                + 150 * walker / unit
                + ","
                + 40 / unit
                + ","
                + 90 / unit
                + ",0.9");
      }
    }
    desk.write("in/door.txt", rows.toArray(String[]::new));
    replay("tracks");
    draw("tracks");

    browser.element("add-line").click();
    browser.moveTo(400 / unit, 610 / unit).click().perform();
    browser.moveTo(400 / unit, 30 / unit).click().perform();
    String name = "\"front\" #1: <b>é\\";
    browser.find("#shapes input").sendKeys(Keys.chord(Keys.CONTROL, "a"), name);
    Path settings = yaml();
    replay("counted", "--config", settings.toString());

    assertThat(desk.messages().toString()).contains("door, line " + name + ": 3 in, 1 out");
    assertThat(desk.view("counted", "--config", settings.toString(), "--overwrite")).isZero();
    browser.open(desk.page());
    assertThat(browser.text("counts")).startsWith(name + "0 in 0 out");
    browser.press(Keys.END);
    assertThat(browser.text("counts")).startsWith(name + "3 in 1 out");
  }

  @Test
  void theArrowShowsWhichWayIsInAndTurnsWithTheLine() throws IOException {
    draw(
        "out", "--sequences", desk.path("set"), "-Dtracklet.tracker.lines=gate (300 180, 600 180)");
    String colour = "255,215,94";

    assertThat(browser.pixel(420, 190)).isEqualTo(colour);
    assertThat(browser.pixel(420, 170)).isNotEqualTo(colour);
    browser.find("#shapes button").click();

    assertThat(browser.pixel(480, 170)).isEqualTo(colour);
    assertThat(browser.pixel(420, 190)).isNotEqualTo(colour);
    assertThat(Files.readString(yaml())).contains("gate (600 180, 300 180)");
  }

  @Test
  void aZoneIsDrawnAndItsCornersAreMovedAddedAndRemoved() throws IOException {
    draw("out", "--sequences", desk.path("set"), "-Dtracklet.tracker.lines=old (10 10, 90 10)");
    browser.find("#shapes button:last-of-type").click();

    browser.element("add-zone").click();
    for (int[] corner : new int[][] {{300, 100}, {500, 100}, {500, 300}, {300, 300}, {300, 100}}) {
      browser.moveTo(corner[0], corner[1]).click().perform();
    }
    drag(500, 300, 560, 340);
    drag(400, 100, 400, 40);
    browser.moveTo(300, 300).doubleClick().perform();

    assertThat(PlaceOptions.places(options("a")))
        .singleElement()
        .extracting(
            zone ->
                zone.points().stream()
                    .map(at -> Math.round(at.x() / 10) + " " + Math.round(at.y() / 10))
                    .toList())
        .isEqualTo(List.of("30 10", "40 4", "50 10", "56 34"));
    drag(400, 40, 400, 340);
    assertThat(browser.text("shapes")).contains("It crosses itself.");
  }

  @Test
  void pointsOnAStillGiveTheFloorWithItsErrorAndAGrid() throws IOException {
    Path still = desk.folder().resolve("still.png");
    BufferedImage image = new BufferedImage(800, 600, BufferedImage.TYPE_BYTE_GRAY);
    image.createGraphics().fillRect(0, 0, 800, 600);
    ImageIO.write(image, "png", still.toFile());
    draw("out");
    browser.element("still").sendKeys(desk.write("notes.png", "no picture").toString());
    browser.await("$('hint').textContent.includes('notes.png is not a picture')");
    browser.element("still").sendKeys(still.toString());
    browser.await("player.sketch.still");
    assertThat(browser.pixel(790, 590)).isEqualTo("255,255,255");

    // A floor point (x, y) shows at 400 + 1000 x / (y + 5), 2500 / (y + 5).
    browser.element("add-mark").click();
    mark(200, 500, "-1\t0");
    mark(400, 500, "0\t0");
    mark(600, 500, "1\t0");
    mark(600, 250, "2\t5");
    assertThat(browser.text("fit")).startsWith("These points fix no floor");
    mark(200, 250, "-2\t5");

    assertThat(browser.text("fit"))
        .matches("The floor's error is 0\\.0[01] m, and its grid is 1 m\\.");
    Point feet = new FloorPositions(options("a")).of(new Box(505, 212.5f, 40, 100));
    assertThat(new double[] {feet.x(), feet.y()})
        .containsExactly(new double[] {1, 3}, within(0.05));
    assertThat(browser.pixel(400, 450)).as("the grid").isNotEqualTo("255,255,255");
    mark(400, 250, "1\t5");
    assertThat(browser.text("fit")).matches("The floor's error is 0\\.[2-9].*");
  }

  private void mark(int x, int y, String metres) {
    browser.moveTo(x, y).click().sendKeys(metres).perform();
  }

  private void drag(int fromX, int fromY, int toX, int toY) {
    browser.moveTo(fromX, fromY).clickAndHold().perform();
    browser.moveTo(toX, toY).release().perform();
  }

  private void replay(String out, String... flags) {
    Stream<String> start = Stream.of("replay", desk.path("in"), "--out", desk.path(out));
    assertThat(desk.run(Stream.concat(start, Stream.of(flags)).toArray(String[]::new)))
        .as("%s", desk.messages())
        .isZero();
  }

  private void draw(String results, String... flags) {
    assertThat(desk.view(results, flags)).as("%s", desk.messages()).isZero();
    browser.open(desk.page());
    browser.element("draw").click();
  }

  private Path yaml() throws IOException {
    return desk.write("drawn.yaml", browser.element("yaml").getDomProperty("value"));
  }

  /** What the job makes of the drawing, over a line that it had. */
  private Options options(String camera) throws IOException {
    Configuration config = ConfigFile.load(yaml());
    config.setString("tracklet.tracker.lines", "old (10 10, 90 10)");
    return CameraOptions.parse(CameraOptions.from(config).settings(camera));
  }
}
