package io.tracklet.it.cluster;

import static io.tracklet.it.cluster.Tools.HOST;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Flink's own distribution and scripts, with the plug-in that the Dockerfile enables. */
final class Distribution implements AutoCloseable {
  final Path home;

  private final List<Tracklet> processes = new ArrayList<>();

  Distribution(Path home, Map<String, String> settings) throws Exception {
    this.home = home;
    for (String part : List.of("bin", "conf", "lib")) {
      Files.createDirectories(home.resolve(part));
      try (Stream<Path> files = Files.list(Tools.path("flink/" + part))) {
        for (Path file : files.toList()) {
          Files.copy(file, home.resolve(part).resolve(file.getFileName()), COPY_ATTRIBUTES);
        }
      }
    }
    Files.createDirectories(home.resolve("log"));
    Files.createDirectories(home.resolve("tmp"));
    enablePlugIn();
    configure(settings);
  }

  /** Starts one of the scripts, which ends with this distribution at the latest. */
  Tracklet start(String script, Object... words) throws IOException {
    Map<String, String> environment =
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "JVM_ARGS",
            "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + home.resolve("tmp"),
            "FLINK_PID_DIR",
            home.resolve("tmp").toString(),
            "AWS_EC2_METADATA_DISABLED",
            "true");
    Tracklet process =
        Tracklet.program(home, environment, home.resolve("bin").resolve(script), List.of(words));
    processes.add(process);
    return process;
  }

  String flink(Object... words) throws Exception {
    return start("flink", words).awaitExit().succeeded().out();
  }

  /** What the JobManager on a port answers, or a missing node. */
  static JsonNode rest(int port, String path) throws Exception {
    return new ObjectMapper().readTree(Tools.http("GET", port, path).orElse(""));
  }

  /** The id of the one job that has not ended, once it has completed so many more checkpoints. */
  static String awaitCheckpoints(int port, int more) throws Exception {
    Patience.until(() -> !runningJob(port).isEmpty());
    String job = runningJob(port);
    int wanted = completed(port, job) + more;
    Patience.until(() -> completed(port, job) >= wanted);
    assertThat(completed(port, job))
        .as("the checkpoints, with %s", rest(port, "/jobs/" + job + "/exceptions"))
        .isGreaterThanOrEqualTo(wanted);
    return job;
  }

  @Override
  public void close() throws Exception {
    for (Tracklet process : processes) {
      process.close();
    }
  }

  private static String runningJob(int port) throws Exception {
    for (JsonNode job : rest(port, "/jobs/overview").path("jobs")) {
      if (job.get("end-time").asLong() < 0) {
        return job.get("jid").asText();
      }
    }
    return "";
  }

  private static int completed(int port, String job) throws Exception {
    return rest(port, "/jobs/" + job + "/checkpoints").at("/counts/completed").asInt();
  }

  private void enablePlugIn() throws IOException {
    Matcher copy =
        Pattern.compile("cp /opt/flink/opt/(\\S+) /opt/flink/(plugins/\\S+)")
            .matcher(Files.readString(Shipped.ROOT.resolve("k8s/Dockerfile")));
    assertThat(copy.find()).isTrue();
    Path plugIn = Files.createDirectories(home.resolve(copy.group(2)));
    Path opt = Shipped.ROOT.resolve("integration-tests/target/flink-opt");
    try (var jars = Files.newDirectoryStream(opt, copy.group(1))) {
      for (Path jar : jars) {
        Files.createSymbolicLink(plugIn.resolve(jar.getFileName()), jar);
      }
    }
  }

  /** It ends by rewriting the file, as the official image does at each start. */
  private void configure(Map<String, String> given) throws Exception {
    Map<String, String> settings = new TreeMap<>(given);
    Stream.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address")
        .forEach(key -> settings.put(key, HOST));
    // The reporter would listen on every interface.
    settings.keySet().removeIf(key -> key.startsWith("metrics.reporter."));
    settings.put("jobmanager.rpc.port", String.valueOf(Tools.freePort()));
    settings.put("io.tmp.dirs", home.resolve("tmp").toString());
    settings.put("execution.checkpointing.interval", "500ms");
    settings.put("restart-strategy.exponential-delay.max-backoff", "1s");
    settings.put("pekko.ask.timeout", "60s");
    Files.write(
        home.resolve("conf/config.yaml"),
        settings.entrySet().stream()
            .map(setting -> setting.getKey() + ": '" + setting.getValue().replace("'", "''") + "'")
            .toList(),
        APPEND);
    start(
            "config-parser-utils.sh",
            home.resolve("conf"),
            home.resolve("bin"),
            home.resolve("lib"),
            "-Dblob.server.port=0")
        .awaitExit()
        .succeeded();
  }
}
