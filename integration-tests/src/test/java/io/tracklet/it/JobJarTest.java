package io.tracklet.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.flink.TrackletJob;
import io.tracklet.flink.internal.kafka.EarlierRun;
import io.tracklet.formats.internal.config.ProgramArguments;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedBroker.class)
class JobJarTest {
  private static final Path JAR =
      Path.of(System.getProperty("tracklet.root"), "job/flink/target/tracklet-job.jar");

  @Test
  void holdsTheMainClassAndWhatAClusterLacks() throws IOException {
    try (JarFile jar = open()) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Main-Class"))
          .isEqualTo("io.tracklet.flink.TrackletJob");
      assertThat(names(jar))
          .contains(
              "io/tracklet/flink/TrackletJob.class",
              "io/tracklet/core/Tracker.class",
              "io/tracklet/schemas/Tracks.class",
              "org/apache/flink/connector/kafka/source/KafkaSource.class",
              "org/apache/kafka/clients/producer/KafkaProducer.class",
              "org/jose4j/keys/resolvers/VerificationKeyResolver.class");
    }
  }

  @Test
  void holdsNeitherFlinkNorTheBrokerNorTheCommandLine() throws IOException {
    List<String> foreign =
        List.of(
            "org/apache/flink/runtime/",
            "org/apache/flink/core/",
            "org/apache/flink/api/common/",
            "org/apache/flink/streaming/api/",
            "org/apache/flink/client/",
            "org/apache/flink/connector/base/",
            "kafka/server/",
            "org/apache/kafka/controller/",
            "scala/",
            "io/tracklet/cli/",
            "picocli/",
            "org/apache/logging/",
            "org/slf4j/");
    try (JarFile jar = open()) {
      assertThat(names(jar)).noneMatch(name -> foreign.stream().anyMatch(name::startsWith));
    }
  }

  @Test
  void holdsOnnxRuntimeForLinuxAlone() throws IOException {
    try (JarFile jar = open()) {
      assertThat(names(jar))
          .filteredOn(name -> name.startsWith("ai/onnxruntime/native/") && !name.endsWith("/"))
          .extracting(name -> name.split("/", -1)[3])
          .containsOnly("linux-x64", "linux-aarch64");
    }
  }

  @Test
  void helpPrintsTheUsageAndStartsNothing(@TempDir Path folder) throws Exception {
    Map<String, String> classes = Map.of("CLASSPATH", System.getProperty("java.class.path"));
    try (Tracklet main = Tracklet.java(folder, classes, TrackletJob.class.getName(), "--help")) {
      assertThat(main.awaitExit().succeeded().out()).startsWith("Usage: flink run");
    }
  }

  @Test
  void aSecondJobIsRefusedWhileTheFirstRunsAndThenWarnedOfItsState(Topics topics) throws Exception {
    List<String> flags = new ArrayList<>(topics.flags());
    flags.removeIf(flag -> !flag.startsWith("-D"));
    flags.add("-Dtracklet.kafka.bootstrap-servers=" + topics.bootstrap());
    List<String> restoring = new ArrayList<>(flags);
    restoring.add("-Dexecution.state-recovery.path=file:/no-such-savepoint");
    restoring.add("-Dexecution.checkpointing.interval=5s");
    assertThat(warnings(flags)).isEmpty();

    try (Tracklet first = Tracklet.start("run", flags)) {
      topics.send("door", "{\"camera\":\"door\",\"frame\":1,\"timestamp\":0,\"detections\":[]}");
      topics.await(Topics.TRACKS, 1);
      assertThatThrownBy(() -> TrackletJob.main(restoring.toArray(String[]::new)))
          .hasMessageMatching("A job with the transaction prefix test[0-9]+ is running, .*");
      // Offsets are committed after the output. A job without transactions is not refused.
      List<String> plain = new ArrayList<>(flags);
      plain.add("-Dtracklet.kafka.delivery=at-least-once");
      Patience.until(() -> !warnings(plain).isEmpty());
      first.stop().succeeded();
    }

    assertThat(warnings(flags)).singleElement().asString().contains("numbered from 1 again");
    assertThat(warnings(restoring)).isEmpty();
  }

  private static List<String> warnings(List<String> flags) throws InterruptedException {
    List<String> warnings = new ArrayList<>();
    Configuration config = ProgramArguments.parse(flags.toArray(String[]::new));
    EarlierRun.check(config, Duration.ZERO, warnings::add);
    return warnings;
  }

  private static JarFile open() throws IOException {
    assertThat(JAR).as("the job jar, which 'mvn package' and 'mvn verify' build").exists();
    return new JarFile(JAR.toFile());
  }

  private static List<String> names(JarFile jar) {
    return jar.stream().map(JarEntry::getName).toList();
  }
}
