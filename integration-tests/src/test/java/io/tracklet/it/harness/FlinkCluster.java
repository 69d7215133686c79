package io.tracklet.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Flink session cluster on loopback: a job manager and a task manager, each a process. They and
 * the client have only Flink's jars, so all else must come from the job's jar.
 */
public final class FlinkCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  public static final Path JAR =
      Path.of(System.getProperty("tracklet.root"), "job/flink/target/tracklet-job.jar");
  private static final Pattern JOB_ID = Pattern.compile("JobID ([0-9a-f]{32})");

  /** What Flink's distribution holds, by the start of a jar's name. */
  private static final Pattern FLINK_JAR =
      Pattern.compile(
          "(flink-(?!connector-kafka|avro|table)|frocksdbjni|kryo|minlog|reflectasm|objenesis|javassist"
              + "|commons-(cli|collections|compress|io|lang3|math3|text)|snakeyaml-engine"
              + "|lz4-java|snappy-java|async-profiler|jsr305|slf4j-api|log4j-).*\\.jar");

  private static final String CONFIG =
      """
      jobmanager.rpc.address: HOST
      jobmanager.bind-host: HOST
      jobmanager.rpc.port: %s
      rest.address: HOST
      rest.bind-address: HOST
      rest.port: %s
      taskmanager.host: HOST
      taskmanager.bind-host: HOST
      taskmanager.numberOfTaskSlots: 2
      taskmanager.cpu.cores: 2
      taskmanager.memory.framework.heap.size: 128m
      taskmanager.memory.framework.off-heap.size: 128m
      taskmanager.memory.task.heap.size: 512m
      taskmanager.memory.task.off-heap.size: 0m
      taskmanager.memory.managed.size: 128m
      taskmanager.memory.network.min: 128m
      taskmanager.memory.network.max: 128m
      taskmanager.memory.jvm-metaspace.size: 256m
      taskmanager.memory.jvm-overhead.min: 192m
      taskmanager.memory.jvm-overhead.max: 192m
      heartbeat.interval: 300ms
      web.refresh-interval: 50ms
      pekko.ask.timeout: 60s
      restart-strategy.type: fixed-delay
      restart-strategy.fixed-delay.attempts: 100
      restart-strategy.fixed-delay.delay: 500ms
      execution.checkpointing.dir: '%s'
      """;

  private final Path folder;
  private final Map<String, String> environment;
  private final int restPort;
  private final Tracklet jobManager;
  private Tracklet taskManager;

  public FlinkCluster(Path folder) throws Exception {
    this.folder = Files.createDirectories(folder);
    environment = Map.of("CLASSPATH", flinkClassPath(), "FLINK_CONF_DIR", folder.toString());
    try (ServerSocket rpc = freePort();
        ServerSocket rest = freePort()) {
      restPort = rest.getLocalPort();
      String checkpoints = "file:" + folder.resolve("checkpoints");
      Files.writeString(
          folder.resolve("config.yaml"),
          CONFIG.replace("HOST", HOST).formatted(rpc.getLocalPort(), restPort, checkpoints));
    }
    jobManager = daemon("org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint");
    taskManager = startTaskManager();
  }

  /** Submits the packaged jar as {@code flink run} does, and returns the job's id. */
  public String submit(Topics topics, Object... flags) throws Exception {
    assertThat(JAR).as("the job jar, which 'mvn package' and 'mvn verify' build").exists();
    List<Object> args = new ArrayList<>(List.of("run", "--detached", topics.options()));
    args.add("-Dtracklet.kafka.bootstrap-servers=" + topics.bootstrap());
    args.addAll(List.of(flags));
    args.add(JAR);
    return jobId(args);
  }

  /** Submits the jar's replay, with flags for Flink and then for the replay. */
  public String replay(List<Object> flinkFlags, Object... flags) throws Exception {
    List<Object> args = new ArrayList<>(List.of("run", flinkFlags, JAR, "replay"));
    args.addAll(List.of(flags));
    return jobId(args);
  }

  /** Waits until the job has ended, and returns its state. */
  public String awaitEnd(String job) throws Exception {
    Patience.until(() -> get("/jobs/" + job).get("end-time").asLong() > 0);
    return get("/jobs/" + job).get("state").asText();
  }

  private String jobId(List<Object> args) throws Exception {
    Matcher id = JOB_ID.matcher(flink(args.toArray()));
    assertThat(id.find()).as("the client names the job").isTrue();
    return id.group(1);
  }

  /** Runs Flink's command line, as for {@code cancel JOB}, and returns what it printed. */
  public String flink(Object... args) throws Exception {
    try (Tracklet client =
        Tracklet.java(folder, environment, "org.apache.flink.client.cli.CliFrontend", args)) {
      return client.awaitExit().succeeded().out();
    }
  }

  /** Sends SIGKILL to the task manager, and starts another. */
  public void killTaskManager() throws Exception {
    assertThat(taskManager.kill().status()).isEqualTo(Tracklet.KILLED);
    taskManager = startTaskManager();
  }

  /** The answer of Flink's REST API to a path such as {@code /jobs}. */
  public JsonNode get(String path) throws IOException {
    URI address = URI.create("http://" + HOST + ":" + restPort + path);
    try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  @Override
  public void close() throws Exception {
    try (jobManager) {
      taskManager.close();
    }
  }

  private Tracklet startTaskManager() throws IOException {
    return daemon("org.apache.flink.runtime.taskexecutor.TaskManagerRunner");
  }

  private Tracklet daemon(String main) throws IOException {
    return Tracklet.java(folder, environment, main, "--configDir", folder);
  }

  private static ServerSocket freePort() throws IOException {
    return new ServerSocket(0, 0, InetAddress.getAllByName(HOST)[0]);
  }

  private static String flinkClassPath() throws IOException {
    List<String> jars =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> FLINK_JAR.matcher(new File(jar).getName()).matches())
            .toList();
    Pattern ours = Pattern.compile("io/tracklet/|org/apache/(kafka|avro|flink/connector/kafka)/");
    for (String jar : jars) {
      try (JarFile file = new JarFile(jar)) {
        assertThat(file.stream().filter(entry -> ours.matcher(entry.getName()).lookingAt()))
            .as(jar)
            .isEmpty();
      }
    }
    return String.join(File.pathSeparator, jars);
  }
}
