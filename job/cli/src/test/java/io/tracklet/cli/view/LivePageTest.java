package io.tracklet.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.flink.internal.kafka.Brokers;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Timeout(300)
class LivePageTest {
  private static final String NAME = "<img src=x onerror=alert(1)> a+b&c#é";
  private static final String LINE = "-Dtracklet.tracker.lines=gate (300 400, 300 0)";
  private static final String SECRET = "-Dtracklet.kafka.properties.ssl.key.password=swordfish";

  @TempDir Path folder;

  @Test
  void thePageShowsARunningJobAndComesBackAfterAnOutage() throws Exception {
    try (Browser browser = new Browser()) {
      LocalBroker broker = LocalBroker.start(folder.resolve("kafka"), LocalBroker.FREE_PORT);
      String at = "--bootstrap=" + broker.bootstrap();
      try (Running view = new Running("view", at, LINE, SECRET)) {
        browser.open(view.address());
        browser.await("$('empty').textContent.startsWith('Nothing has arrived')");
        try (Running job = run(at)) {
          job.await("is running");
          send(broker, IntStream.rangeClosed(1, 60).mapToObj(frame -> frame(frame)));
          send(broker, Stream.of("{\"camera\": \"yard\", \"detections\": 7}", frame(59)));
          browser.await(
              "['Frames come twice', 'Records cannot be read', 'tracks1'].every((words) => $('cameras').textContent.includes(words))");
        }
        assertThat(browser.find("#cameras a").getText())
            .containsSubsequence(NAME, "frames a second", "10", "open tracks", "1", "last heard");

        browser.find("#cameras a").click();
        browser.await("$('position').textContent.startsWith('Frame 60 ')");
        assertThat(browser.text("position")).endsWith("1 tracked · 1 without a track");
        assertThat(browser.text("counts")).startsWith("gate1 in 0 out");
        assertThat(browser.text("letters")).contains("Frames come twice", "59");
        assertThat(browser.run("return document.images.length")).isEqualTo("0");
        browser.press(Keys.HOME);
        assertThat(browser.text("counts")).startsWith("gate0 in 0 out");
        browser.element("draw").click();
        assertThat(browser.element("yaml").getDomProperty("value"))
            .contains(NAME, "gate (300 400, 300 0)");
        browser.resize(400, 800);
        assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
            .isEqualTo("true");
        browser.element("draw").click();

        broker.close();
        browser.await("$('status').textContent.startsWith('Kafka does not answer')");
        broker = LocalBroker.start(folder.resolve("kafka"), broker.port());
        try (Running job = run(at)) {
          job.await("is running");
          send(broker, IntStream.rangeClosed(61, 65).mapToObj(frame -> frame(frame)));
          browser.await(
              "$('position').textContent.startsWith('Frame 65 ') && $('status').textContent === 'Live'");
        }
        for (String path : List.of("/", "/overview", "/camera?yard")) {
          assertThat(view.get(path, "Host: localhost"))
              .startsWith("HTTP/1.1 200")
              .doesNotContain("swordfish", broker.bootstrap());
        }
        assertThat(browser.complaints()).isEmpty();
      } finally {
        broker.close();
      }
    }
  }

  @Test
  void itAnswersItsOwnPageAloneAndLeavesNoTraceInKafka() throws Exception {
    try (LocalBroker broker = LocalBroker.start(folder, LocalBroker.FREE_PORT);
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()))) {
      send(broker, Stream.of(frame(1)));
      Set<String> topics = admin.listTopics().names().get();
      try (Running view =
              new Running(
                  "view", "--bootstrap", broker.bootstrap(), "-Dtracklet.topics.counts=absent");
          Socket stalled = view.connect()) {
        stalled.getOutputStream().write("GET / HTTP/1.1\r\nHost: local".getBytes(UTF_8));
        while (!view.get("/overview", "Host: localhost").contains("\"tracked\":false")) {
          Thread.sleep(50);
        }

        assertThat(view.address()).matches("http://127\\.0\\.0\\.1:\\d+/");
        assertThat(view.get("/", "Host: localhost:9\r\nOrigin: http://localhost:9"))
            .startsWith("HTTP/1.1 200");
        for (String foreign :
            List.of(
                "Host: example.org",
                "Host: localhost.example.org",
                "Accept: */*",
                "Host: localhost\r\nOrigin: http://example.org",
                "Host: localhost\r\nOrigin: null")) {
          assertThat(view.get("/overview", foreign)).as(foreign).startsWith("HTTP/1.1 403");
        }
        for (String path : List.of("/page.html", "/../pom.xml", "/%2e%2e/pom.xml", "/overview/")) {
          assertThat(view.get(path, "Host: localhost")).as(path).startsWith("HTTP/1.1 404");
        }
        String port = String.valueOf(URI.create(view.address()).getPort());
        Desk desk = new Desk(folder);
        assertThat(desk.run("view", "--bootstrap", broker.bootstrap(), "--port", port)).isOne();
        assertThat(desk.messages().toString()).contains("Port " + port + " is in use");
      }
      assertThat(admin.listTopics().names().get()).isEqualTo(topics);
      assertThat(admin.listGroups().all().get()).isEmpty();
    }
  }

  @Test
  void theDemoKeepsRunningBehindThePageWithItsHallOnAFloorMap() throws Exception {
    try (Browser browser = new Browser();
        Running demo = new Running("demo", "--watch")) {
      browser.open(demo.address() + "#camera=hall-1");

      browser.await("player.floor?.sightings(player.camera, player.time).size > 1");
      browser.element("home").click();
      browser.await("$('cameras').children.length === 6 && $('cameras').checkVisibility()");
      browser.find("#cameras a").click();
      browser.await("/^door[1-9]/.test($('counts').textContent)");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private Running run(String bootstrap) {
    return new Running(
        "run",
        bootstrap,
        LINE,
        "--algorithm=bytetrack",
        "--checkpoint-dir",
        folder.resolve("state").toString());
  }

  /** One walks over the line, and one faint box starts no track. */
  private static String frame(int number) {
    return """
        {"camera": "%s", "frame": %s, "timestamp": %s, "fps": 10, "detections": [
          {"left": 900, "top": 20, "width": 40, "height": 90, "score": 0.2},
          {"left": %s, "top": 200, "width": 40, "height": 90, "score": 0.9}]}"""
        .formatted(NAME, number, 100 * number, 100 + 6 * number);
  }

  private static void send(LocalBroker broker, Stream<String> records) throws InterruptedException {
    Brokers brokers =
        Brokers.of(
            Configuration.fromMap(Map.of("tracklet.kafka.bootstrap-servers", broker.bootstrap())));
    try (TopicWriter writer = TopicWriter.open(brokers, "detections")) {
      records.forEach(record -> writer.send(NAME, record.getBytes(UTF_8)));
      writer.flush();
    }
  }
}
