package io.tracklet.it;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static io.tracklet.it.harness.Topics.DEAD_LETTERS;
import static io.tracklet.it.harness.Topics.DETECTIONS;
import static io.tracklet.it.harness.Topics.EVENTS;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import io.tracklet.it.harness.Output;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedBroker.class)
class RegistryTest {
  private static final String FRAMED = "-Dtracklet.output.format=avro-confluent";

  private final WireMockServer registry =
      new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());

  @TempDir Path folder;

  @BeforeEach
  void start() {
    registry.start();
    registry.stubFor(get("/schemas/types").willReturn(okJson("[\"AVRO\"]")));
  }

  @AfterEach
  void stop() {
    registry.stop();
  }

  @Test
  void framedInAndOutGivesTheTracksOfAReplay(Topics topics) throws Exception {
    hold(1, topics.name(DETECTIONS), io.tracklet.schemas.Detections.getClassSchema());
    hold(2, topics.name(TRACKS), io.tracklet.schemas.Tracks.getClassSchema());
    hold(3, topics.name(EVENTS), io.tracklet.schemas.TrackEvent.getClassSchema());
    hold(4, topics.name(DEAD_LETTERS), io.tracklet.schemas.DeadLetter.getClassSchema());
    registry.stubFor(
        get("/schemas/ids/9").willReturn(jsonResponse(Map.of("error_code", 40403), 404)));
    Path input = folder.resolve("scenes");
    Tracklet.run("simulate", "--out", input, "--cameras=2", "--frames=50").succeeded();
    Output replay = Output.ofReplay(input, folder.resolve("replay"));

    topics.send("door", "\0\0\0\0\tof an unknown schema");
    Tracklet.run("publish", input, topics.flags(), url(), "--format=avro-confluent").succeeded();
    try (Tracklet job = Tracklet.start("run", topics.flags(), url(), FRAMED)) {
      job.awaitText("is running");
      assertThat(topics.await(TRACKS, 100))
          .allSatisfy(value -> assertThat(value).startsWith(0, 0, 0, 0, 2));
      topics.await(DEAD_LETTERS, 1);
      job.stop().succeeded();
    }

    replay.assertCommittedTo(topics);
    assertThat(topics.tail(DEAD_LETTERS)).singleElement().asString().contains("names schema 9");
  }

  @Test
  void anIncompatibleSubjectStopsTheStart(Topics topics) throws Exception {
    registry.stubFor(
        post("/subjects/" + topics.name(TRACKS) + "-value/versions")
            .willReturn(jsonResponse(Map.of("error_code", 409), 409)));

    try (Tracklet job = Tracklet.start("run", topics.flags(), url(), FRAMED)) {
      job.awaitText("is not compatible");
    }

    assertThat(registry.getAllServeEvents()).hasSize(4);
  }

  private String url() {
    return "-Dtracklet.schema-registry.url=http://127.0.0.1:" + registry.port();
  }

  private void hold(int id, String topic, Schema schema) {
    registry.stubFor(
        post("/subjects/" + topic + "-value/versions")
            .willReturn(jsonResponse(Map.of("id", id), 200)));
    registry.stubFor(
        get("/schemas/ids/" + id)
            .willReturn(jsonResponse(Map.of("schema", schema.toString()), 200)));
  }
}
