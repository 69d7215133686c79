package io.tracklet.cli.view;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test without Chromium, unless it is required. */
  Browser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        Boolean.getBoolean("tracklet.browser.required")
            || (chromium.isPresent() && chromedriver.isPresent()),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1280,900",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    var service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow());
    driver = new ChromeDriver(service.build(), options);
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
  }

  void open(Path page) {
    open(page.toUri().toString());
  }

  void open(String address) {
    driver.get(address);
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Moves the mouse to a point of the camera's picture. */
  Actions moveTo(double x, double y) {
    String[] spot =
        run(
                """
                const [x, y] = player.stage.project([arguments[0], arguments[1]]);
                const { left, top } = $('stage').getBoundingClientRect();
                return [left + x, top + y].map(Math.round).join();
                """,
                x,
                y)
            .split(",", -1);
    return actions().moveToLocation(Integer.parseInt(spot[0]), Integer.parseInt(spot[1]));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  WebElement element(String id) {
    return driver.findElement(By.id(id));
  }

  String text(String id) {
    return run("return document.getElementById(arguments[0]).textContent", id);
  }

  Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  void press(CharSequence... keys) {
    actions().sendKeys(keys).perform();
  }

  String run(String script, Object... arguments) {
    return String.valueOf(driver.executeScript(script, arguments));
  }

  /** Returns once the condition holds, or fails at the driver's time limit for scripts. */
  void await(String condition) {
    run(
        "return (async () => { while (!(%s)) await new Promise(requestAnimationFrame); })()"
            .formatted(condition));
  }

  /** The stage's "red,green,blue" at a point of the camera's picture. */
  String pixel(double x, double y) {
    return run(
        """
        const { view, canvas } = player.stage;
        const { data } = canvas.getContext('2d').getImageData(view.x(arguments[0]), view.y(arguments[1]), 1, 1);
        return data.slice(0, 3).join();
        """,
        x,
        y);
  }

  /** How many of a canvas's pixels have this "red,green,blue". */
  int count(String canvas, String colour) {
    return Integer.parseInt(
        run(
            """
            const canvas = document.getElementById(arguments[0]);
            const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
            const [r, g, b] = arguments[1].split(',').map(Number);
            let count = 0;
            for (let i = 0; i < data.length; i += 4) {
              if (data[i] === r && data[i + 1] === g && data[i + 2] === b) count++;
            }
            return count;
            """,
            canvas,
            colour));
  }

  /** The errors and warnings since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("willReadFrequently"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
