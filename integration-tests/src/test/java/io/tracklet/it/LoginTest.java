package io.tracklet.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.flink.TrackletJob;
import io.tracklet.flink.internal.kafka.StartupCheck;
import io.tracklet.formats.internal.config.ProgramArguments;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.harness.Tracklet.Result;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a broker that wants a SASL login. */
class LoginTest {
  private static final String PROPERTY = "-Dtracklet.kafka.properties.";
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";
  private static final String PROVIDERS = "org.apache.kafka.common.config.provider.";
  private static final String SECRET = "plum-4417";
  private static final String ON_JOB_MANAGER = "-Dexecution.target=embedded";

  /** Under the 60 s for which Kafka's clients wait by themselves. */
  private static final int SOON = 50;

  @TempDir static Path folder;
  private static LocalBroker broker;

  @BeforeAll
  static void startBroker() throws Exception {
    broker =
        LocalBroker.start(
            folder,
            LocalBroker.FREE_PORT,
            Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "listener.name.client.sasl.enabled.mechanisms",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                MODULE + " required user_tracklet=\"" + SECRET + "\";"));
  }

  @AfterAll
  static void stopBroker() throws Exception {
    broker.close();
  }

  @Test
  void theJobLogsInAndItsFullestLogHoldsNoPassword() throws Exception {
    Path log = folder.resolve("run.log");
    List<String> options = List.of("-Dtracklet.log=" + log, "-Dtracklet.log.level=trace");
    List<String> flags = flags(login(SECRET), ownTopics("literal"));

    try (Tracklet run = Tracklet.spawn(options, Map.of(), folder, "run", flags)) {
      assertTracks(flags);
      Result result = run.stop();

      assertThat(result.out() + result.err()).contains("is running").doesNotContain(SECRET);
    }
    List<String> lines = Files.readAllLines(log);
    assertThat(Path.of(log + ".1")).as("an earlier part of the log").doesNotExist();
    assertThat(lines.stream().filter(line -> line.contains("sasl.jaas.config"))).isNotEmpty();
    assertThat(lines.stream().filter(line -> line.contains(SECRET))).isEmpty();
  }

  @Test
  void aPasswordMayComeFromAFileOrTheEnvironment() throws Exception {
    Path mounted = Files.createDirectory(folder.resolve("secret"));
    Files.writeString(mounted.resolve("password"), SECRET);
    List<String> topics = ownTopics("provided");
    List<String> fromFile = flags(provided("Directory", mounted + ":password"), topics);
    List<String> fromVariable = flags(provided("EnvVar", "KAFKA_PASSWORD"), topics);

    try (Tracklet run = Tracklet.start("run", fromFile);
        Tracklet tail =
            Tracklet.spawn(
                List.of(),
                Map.of("KAFKA_PASSWORD", SECRET),
                folder,
                "tail",
                "--from-beginning",
                fromVariable)) {
      assertTracks(fromFile);
      tail.awaitText("\"camera\":\"door\"");
      run.stop().succeeded();
    }
  }

  @Test
  @Timeout(SOON)
  void aWrongPasswordGetsASentence() throws Exception {
    assertAllSay(
        login(SECRET + "-old"),
        "Kafka at "
            + broker.bootstrap()
            + " refused the login: Authentication failed: Invalid username or password");
  }

  @Test
  @Timeout(SOON)
  void aPasswordFileThatIsMissingGetsASentence() throws Exception {
    Path absent = folder.resolve("absent.properties");

    assertAllSay(provided("File", absent + ":password"), absent.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "M %s;", "M required password=\"a\" %s;", "M required a=\"%s\""})
  void aJaasLineThatIsWrongIsNotQuoted(String line) throws Exception {
    assertAllSay(
        flags(login(SECRET), List.of(PROPERTY + "sasl.jaas.config=" + line.formatted(SECRET))),
        "sasl.jaas.config is not a JAAS line that Kafka takes");
  }

  @Test
  void aJaasLineThatTheShellHasSplitIsNotQuoted() throws Exception {
    List<String> words = List.of(String.join(" ", login(SECRET)).split(" ", -1));

    for (Result result :
        List.of(
            Tracklet.run("run", words),
            Tracklet.run("tail", words),
            Tracklet.run("publish", frames(), words))) {
      assertThat(result.status()).isNotZero();
      assertThat(result.out() + result.err()).isNotEmpty().doesNotContain(SECRET);
    }
  }

  /** Each of these waits out the same few seconds, so they do it side by side. */
  @Test
  @Timeout(SOON)
  void aClosedPortOrALoginLeftOutGetsASentenceButAnOutageStopsNoJobManager() throws Exception {
    // A socket that is bound and does not listen keeps the port closed.
    try (Socket closed = new Socket();
        Tracklet stranger = Tracklet.start("tail", "--bootstrap", broker.bootstrap())) {
      closed.bind(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0));
      String address = "127.0.0.1:" + closed.getLocalPort();
      List<String> flags = List.of("-Dtracklet.kafka.bootstrap-servers=" + address);
      CompletableFuture<Throwable> jobManager =
          CompletableFuture.supplyAsync(() -> catchThrowable(() -> check(flags, ON_JOB_MANAGER)));

      assertAllSay(flags, "No Kafka broker answers at " + address);
      assertSentence(stranger.awaitExit(), "when it wants a login");
      assertThat(jobManager.get()).isNull();
    }
  }

  @ParameterizedTest
  @Timeout(SOON)
  @ValueSource(strings = {"detections", "tracks", "events", "dead-letters"})
  void aMissingTopicGetsASentence(String role) throws Exception {
    List<String> flags = flags(login(SECRET), List.of("-Dtracklet.topics." + role + "=absent"));
    String sentence = "Kafka at " + broker.bootstrap() + " has no topic absent.";

    assertAllSay(flags, sentence, "--topic=absent");
  }

  @Test
  void aRefusalStopsAJobManagerUnlessItMayBeRecoveringAJob() {
    List<String> wrong = login("wrong");

    assertThatThrownBy(() -> check(wrong, ON_JOB_MANAGER)).hasMessageContaining("refused");
    assertThatCode(() -> check(wrong, ON_JOB_MANAGER, "-Dhigh-availability.type=kubernetes"))
        .doesNotThrowAnyException();
    assertThatCode(() -> check(wrong, "-Dtracklet.kafka.startup-check=false"))
        .doesNotThrowAnyException();
  }

  private static void check(List<String> flags, String... more) throws InterruptedException {
    StartupCheck.run(ProgramArguments.parse(flags(flags, List.of(more)).toArray(String[]::new)));
  }

  /** Asks run, publish, tail and the jar's main class. */
  private static void assertAllSay(List<String> flags, String text, String... topic)
      throws Exception {
    try (Tracklet run = Tracklet.start("run", flags);
        Tracklet publish = Tracklet.start("publish", frames(), flags, List.of(topic));
        Tracklet tail = Tracklet.start("tail", flags, List.of(topic))) {
      assertThatThrownBy(() -> TrackletJob.main(flags.toArray(String[]::new)))
          .isInstanceOf(IllegalConfigurationException.class)
          .hasNoCause()
          .message()
          .hasLineCount(1)
          .contains(text)
          .doesNotContain(SECRET);
      for (Tracklet command : List.of(run, publish, tail)) {
        assertSentence(command.awaitExit(), text);
      }
    }
  }

  private static void assertSentence(Result result, String text) {
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).hasLineCount(1).contains(text).doesNotContain(SECRET);
  }

  private static void assertTracks(List<String> flags) throws Exception {
    Tracklet.run("publish", frames(), flags).succeeded();
    try (Tracklet tail = Tracklet.start("tail", "--from-beginning", flags)) {
      tail.awaitText("\"camera\":\"door\"");
    }
  }

  private static Path frames() throws Exception {
    return Files.writeString(
        Files.createTempFile(folder, "frames", ".jsonl"),
        "{\"camera\":\"door\",\"frame\":1,\"timestamp\":0,\"detections\":[]}");
  }

  private static List<String> ownTopics(String name) throws Exception {
    broker.createTopics(List.of(name + "-in", name + "-out"));
    return List.of(
        "-Dtracklet.topics.detections=" + name + "-in",
        "-Dtracklet.topics.tracks=" + name + "-out",
        "-Dtracklet.kafka.transaction-prefix=" + name);
  }

  private static List<String> login(String password) {
    return List.of(
        "-Dtracklet.kafka.bootstrap-servers=" + broker.bootstrap(),
        PROPERTY + "security.protocol=SASL_PLAINTEXT",
        PROPERTY + "sasl.mechanism=PLAIN",
        PROPERTY
            + "sasl.jaas.config=%s required username=\"tracklet\" password=\"%s\";"
                .formatted(MODULE, password));
  }

  private static List<String> provided(String kind, String place) {
    return flags(
        login("${p:" + place + "}"),
        List.of(
            PROPERTY + "config.providers=p",
            PROPERTY + "config.providers.p.class=" + PROVIDERS + kind + "ConfigProvider"));
  }

  private static List<String> flags(List<String> first, List<String> then) {
    List<String> all = new ArrayList<>(first);
    all.addAll(then);
    return all;
  }
}
