package io.tracklet.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What a new user sends, and what the commands then say. */
@ExtendWith(SharedBroker.class)
class FirstMinutesTest {
  private static final String BARE =
      "{\"objects\":[{\"xyxy\":[10,20,50,110],\"certainty\":0.9,\"class\":\"car\"}]}";

  @Test
  void runTracksBareRecordsAndSaysWhatItSees(Topics topics) throws Exception {
    long clients = adminClients();
    try (Tracklet run =
            Tracklet.start(
                "run",
                topics.flags(),
                "--algorithm=bytetrack",
                "-Dtracklet.tracker.gallery-size=5",
                Jobs.FREQUENT_CHECKPOINTS);
        var keyless =
            new KafkaProducer<>(
                Map.of("bootstrap.servers", topics.bootstrap()),
                new StringSerializer(),
                new StringSerializer())) {
      run.awaitText("is running");
      topics.send("do\u001bor", Collections.nCopies(200, BARE).toArray(String[]::new));
      topics.send("x", "{oops", "{oops");
      keyless
          .send(
              new ProducerRecord<>(
                  topics.name(Topics.DETECTIONS), "{\"cam\":\"yard\",\"ts\":5,\"detections\":[]}"))
          .get();
      topics.await(Topics.TRACKS, 201);
      run.awaitText("Status: 2 cameras");

      assertThat(run.stop().succeeded().err())
          .containsOnlyOnce(
              "tracklet.tracker.gallery-size has no effect with the tracker bytetrack")
          .containsOnlyOnce("New camera: do?or")
          .containsOnlyOnce("Notice NO_SCORES: camera do?or")
          .containsOnlyOnce("Notice NO_KEY: camera yard")
          .containsOnlyOnce("First dead letter UNREADABLE_RECORD")
          .contains("1 open track, 4 dead letters, lag 0 records")
          .doesNotContain("\u001b");
    }
    assertThat(tail(topics, "--camera=do\u001bor").lines())
        .hasSize(200)
        .allMatch(line -> line.contains("\"id\":1,"))
        .last()
        .asString()
        .contains("\"frame\":199,", "car");
    assertThat(tail(topics, "--camera=yard").lines()).hasSize(1);
    assertThat(tail(topics, "--topic=" + topics.name("traks")).err())
        .contains("did you mean " + topics.name(Topics.TRACKS) + "?");
    assertThat(adminClients())
        .as("Kafka clients that the job has left open")
        .isLessThanOrEqualTo(clients);
  }

  @Test
  void publishSendsWhatAPipeGivesBeforeItEnds(Topics topics) throws Exception {
    InputStream usual = System.in;
    try (var pipe = new java.io.PipedOutputStream()) {
      System.setIn(new java.io.PipedInputStream(pipe));
      try (Tracklet publish = Tracklet.start("publish", "-", topics.flags())) {
        pipe.write((BARE + "\n").getBytes(UTF_8));
        pipe.flush();

        assertThat(topics.await(Topics.DETECTIONS, 1)).hasSize(1);

        pipe.close();
        assertThat(publish.awaitExit().succeeded().err()).contains("Sent 1 frame");
      }
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void publishNamesAScoreThatItLeavesBehindOnce(Topics topics, @TempDir Path folder)
      throws Exception {
    String record = "{\"detections\":[{\"xyxy\":[1,2,30,40],\"sureness\":0.5}]}\n";
    Path file = Files.writeString(folder.resolve("door.jsonl"), record.repeat(3));

    assertThat(Tracklet.run("publish", file, topics.flags()).succeeded().err())
        .containsOnlyOnce("NO_SCORES: camera door")
        .contains("fields.score=/sureness");
  }

  private static Tracklet.Result tail(Topics topics, String flag) throws Exception {
    return Tracklet.run("tail", topics.flags(), "--from-beginning", "--idle-exit=0", flag);
  }

  private static long adminClients() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("kafka-admin-client"))
        .count();
  }
}
