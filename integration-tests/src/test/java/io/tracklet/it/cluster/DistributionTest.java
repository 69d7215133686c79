package io.tracklet.it.cluster;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static io.tracklet.it.cluster.Distribution.awaitCheckpoints;
import static io.tracklet.it.cluster.Distribution.rest;
import static io.tracklet.it.cluster.Tools.HOST;
import static io.tracklet.it.cluster.Tools.freePort;
import static io.tracklet.it.harness.FlinkCluster.JAR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import io.tracklet.core.testing.TinyModel;
import io.tracklet.formats.internal.config.ConfigFile;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.it.harness.Bystanders;
import io.tracklet.it.harness.Feed;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Scenario;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The job jar on Flink's distribution, with S3 and a secured broker that grants no more than the
 * manual lists.
 */
@Tag("cluster")
class DistributionTest {
  private static final byte[] MODEL = TinyModel.meanColour(TinyModel.ANY);
  private static final String FOREGROUND = "start-foreground";

  private static Bucket bucket;
  private static SecuredBroker broker;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path shared) throws Exception {
    bucket = new Bucket(shared.resolve("s3"));
    broker = new SecuredBroker(shared.resolve("kafka"));
  }

  @AfterAll
  static void stop() throws Exception {
    try (Bucket unused = bucket) {
      broker.close();
    }
  }

  @Test
  void theManifestsJobOutlivesItsLeaderAndAnUpgrade() throws Exception {
    Scenario scenario = new Scenario(folder);
    Topics topics = broker.topics("application");
    Map<String, String> settings = Shipped.deploymentSettings();
    int zooKeeper = freePort();
    settings.put("high-availability.type", "zookeeper");
    settings.put("high-availability.zookeeper.quorum", HOST + ":" + zooKeeper);
    settings.put("high-availability.zookeeper.client.session-timeout", "6s");
    settings.put("parallelism.default", Shipped.deployment().at("/spec/job/parallelism").asText());
    scenario.options().stream()
        .map(flag -> flag.substring(2).split("=", 2))
        .forEach(option -> settings.put(option[0], option[1]));
    int first = freePort();
    int second = freePort();

    try (Distribution flink = distribution(settings, topics);
        Feed feed = new Feed(scenario, topics)) {
      Files.createSymbolicLink(
          Files.createDirectory(flink.home.resolve("usrlib")).resolve(JAR.getFileName()), JAR);
      Files.writeString(
          flink.home.resolve("conf/log4j-console.properties"),
          Shipped.deployment().at("/spec/logConfiguration/log4j-console.properties").asText());
      Files.writeString(
          flink.home.resolve("conf/zoo.cfg"),
          "tickTime=1000\ninitLimit=10\nsyncLimit=5\nadmin.enableServer=false\nclientPortAddress=%s\nclientPort=%s\ndataDir=%s"
              .formatted(HOST, zooKeeper, flink.home.resolve("zookeeper")));
      flink.start("zookeeper.sh", FOREGROUND, 1);
      Tracklet leader = jobManager(flink, first);
      Tracklet worker = flink.start("taskmanager.sh", FOREGROUND);
      String job = awaitCheckpoints(first, 1);
      Tracklet standby = jobManager(flink, second).awaitText("Rest endpoint listening");

      // The new leader runs the main class again, and cannot read the model.
      bucket.delete("model.onnx");
      feed.flowThrough(leader::kill);
      standby.awaitText("will keep trying, despite this: The model");
      bucket.put("model.onnx", MODEL);
      assertThat(awaitCheckpoints(second, 1)).isEqualTo(job);
      assertQuiet(feed, second, standby, worker);

      AtomicReference<String> stopped = new AtomicReference<>();
      feed.flowThrough(() -> stopped.set(flink.flink("stop", job)));
      String savepoint = find("s3://bucket/tracklet/savepoints/\\S+", stopped.get());
      standby.awaitExit();
      worker.kill();

      String anew = "-Dhigh-availability.cluster-id=upgraded";
      jobManager(flink, first, anew, "-Dparallelism.default=1", "--fromSavepoint", savepoint);
      flink.start("taskmanager.sh", FOREGROUND, anew);
      feed.sendRest();
      String upgraded = awaitCheckpoints(first, 1);

      scenario.assertCommittedTo(topics);
      assertThat(
              rest(first, "/jobs/" + upgraded + "/checkpoints")
                  .at("/latest/restored/external_path")
                  .asText())
          .isEqualTo(savepoint);
    }
  }

  @Test
  void aSessionClusterLogsInByOAuthReplaysToS3AndKeepsOneNativeLibrary() throws Exception {
    WireMockServer issuer = new WireMockServer(options().bindAddress(HOST).dynamicPort());
    issuer.start();
    issuer.stubFor(
        post("/token").willReturn(okJson("{\"access_token\":\"" + broker.token() + "\"}")));
    String tokens = "http://" + HOST + ":" + issuer.port() + "/token";
    Topics topics = broker.topics("session");
    int port = freePort();
    Map<String, String> settings = new HashMap<>(Shipped.settings("production.yaml"));
    settings.put("rest.port", String.valueOf(port));
    settings.put("parallelism.default", "1");
    settings.put("pipeline.name", "Tracklet");
    settings.put("heartbeat.interval", "1s");
    settings.putAll(documentedOAuth(tokens));

    try (Distribution flink = distribution(settings, topics)) {
      Files.writeString(
          flink.home.resolve("conf/log4j-console.properties"),
          Files.readString(Shipped.ROOT.resolve("flink-conf/log4j-quiet.properties")),
          APPEND);
      flink.start("jobmanager.sh", FOREGROUND);
      Tracklet worker = flink.start("taskmanager.sh", FOREGROUND);
      Bystanders door = new Bystanders("door", 0.9);
      door.send(topics, 1, 5);
      Patience.until(() -> rest(port, "/overview").has("taskmanagers"));

      flink.flink("run", "-d", JAR);
      topics.await(Topics.TRACKS, 5);
      assertThat(issuer.getAllServeEvents()).isNotEmpty();
      assertThat(worker.text()).doesNotContain("ProducerConfig values", "Name collision");
      String savepoint = find("s3://\\S+", flink.flink("stop", awaitCheckpoints(port, 1)));

      // The client cannot know that this restore fails, and says where to look.
      String copy =
          flink.flink(
              "run",
              "-d",
              "-s",
              savepoint,
              JAR,
              "-Dtracklet.kafka.transaction-prefix=session-copy");
      String checkpoints = find("/jobs/\\w+/checkpoints", copy);
      String job = checkpoints.replace("/checkpoints", "");
      Patience.until(() -> rest(port, job).path("state").asText().equals("FAILED"));
      assertThat(rest(port, checkpoints).requiredAt("/counts/completed").asInt()).isZero();
      assertThat(rest(port, job + "/exceptions").toString()).contains("take-over=session");

      assertThat(Files.readAllLines(Path.of("/proc/" + worker.pid() + "/maps")))
          .filteredOn(line -> line.contains("libonnxruntime.so"))
          .map(line -> line.substring(line.indexOf('/')))
          .satisfies(files -> assertThat(files.stream().distinct()).hasSize(1));
      assertThat(flink.home.resolve("tmp")).isDirectoryNotContaining("glob:**onnxruntime*");

      assertAReplayOutlives(worker, flink, port);
    } finally {
      issuer.stop();
    }
  }

  /** From S3 to S3. The task manager dies as it writes a result, and with it all that was read. */
  private void assertAReplayOutlives(Tracklet worker, Distribution flink, int port)
      throws Exception {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    for (Scene scene : Scene.cameras(4, SceneSettings.DEFAULT.withFrames(2000))) {
      String lines =
          scene.frames().stream()
              .map(frame -> new String(Encoders.frames(Encoding.JSON).encode(frame), UTF_8))
              .collect(joining("\n"));
      Path file = Files.writeString(archive.resolve(scene.camera() + ".jsonl"), lines);
      bucket.put("archive/" + file.getFileName(), Files.readAllBytes(file));
    }
    Path local = folder.resolve("local");
    Tracklet.run("replay", archive, "--out", local).succeeded();

    bucket.relay.hold("PUT /bucket/results/\\S*camera-");
    String said =
        flink.flink(
            "run",
            "-d",
            "-p",
            2,
            JAR,
            "replay",
            "s3://bucket/archive/*.jsonl",
            "--out=s3://bucket/results");
    String job = "/jobs/" + find("(?<=JobID )\\w+", said);
    Patience.until(bucket.relay::hasHeld);
    assertThat(bucket.relay.hasHeld()).isTrue();
    assertThat(worker.kill().status()).isEqualTo(Tracklet.KILLED);
    flink.start("taskmanager.sh", FOREGROUND);
    Patience.until(() -> rest(port, job).path("end-time").asLong() > 0);

    String failures = rest(port, job + "/exceptions").at("/exceptionHistory/entries").toString();
    assertThat(rest(port, job).get("state").asText()).as(failures).isEqualTo("FINISHED");
    assertThat(failures).contains("exceptionName");
    assertThat(rest(port, job).get("name").asText()).isEqualTo("Tracklet replay");
    assertThat(bucket.get("results/_SUCCESS")).isEmpty();
    for (int camera = 1; camera <= 4; camera++) {
      String name = "camera-" + camera + ".txt";
      assertThat(local.resolve(name)).isNotEmptyFile().hasContent(bucket.get("results/" + name));
    }
  }

  private Distribution distribution(Map<String, String> own, Topics topics) throws Exception {
    Map<String, String> settings = new HashMap<>(own);
    broker
        .settings(topics)
        .forEach(
            (key, value) ->
                settings.merge(
                    key, value, (mine, brokers) -> mine.contains("OAUTH") ? mine : brokers));
    settings.putAll(bucket.settings());
    settings.put("tracklet.vision.model", "s3://bucket/model.onnx");
    bucket.put("model.onnx", MODEL);
    broker.grant(SecuredBroker.documentedRights(topics));
    return new Distribution(folder.resolve("flink"), settings);
  }

  /** The manual's example, with this issuer and a certificate. */
  private Map<String, String> documentedOAuth(String tokens) throws Exception {
    String example =
        find(
                "(?<=```yaml\n)[^`]*OAUTHBEARER[^`]*",
                Files.readString(Shipped.ROOT.resolve("docs/kafka.md")))
            .replace("https://login.example.com/token", tokens)
            .replace("/etc/kafka-login", folder.toString())
            .replace(
                "{security",
                "{ssl.truststore.type: PEM, ssl.truststore.location: "
                    + broker.certificate()
                    + ", security");
    Files.writeString(folder.resolve("secret"), "plum");
    return ConfigFile.load(Files.writeString(folder.resolve("oauth.yaml"), example)).toMap();
  }

  private static Tracklet jobManager(Distribution flink, int port, Object... flags)
      throws Exception {
    Stream<Object> usual =
        Stream.of(
            FOREGROUND, "-Drest.port=" + port, "--job-classname", "io.tracklet.flink.TrackletJob");
    return flink.start("standalone-job.sh", Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private static void assertQuiet(Feed feed, int port, Tracklet... processes) throws Exception {
    feed.sendPart();
    awaitCheckpoints(port, 4);
    Map<Tracklet, String> before = new HashMap<>();
    for (Tracklet process : processes) {
      before.put(process, process.text());
    }
    feed.sendPart();
    awaitCheckpoints(port, 4);
    for (Tracklet process : processes) {
      assertThat(process.text().lines().filter(line -> !before.get(process).contains(line)))
          .as("lines in four checkpoints")
          .hasSizeLessThan(3);
    }
  }

  private static String find(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(pattern + " is not in " + text))
        .group();
  }
}
