package io.tracklet.it;

import static io.tracklet.it.harness.Topics.DEAD_LETTERS;
import static io.tracklet.it.harness.Topics.EVENTS;
import static io.tracklet.it.harness.Topics.IDENTITIES;
import static io.tracklet.it.harness.Topics.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Bulk;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the limits, the job writes records that Kafka takes. */
@ExtendWith(SharedBroker.class)
class SmallTopicsTest {
  private static final Path SCHEMAS =
      Path.of(System.getProperty("tracklet.root"), "schemas/src/main/avro");
  private static final Map<String, String> FILES =
      Map.of(
          TRACKS, "tracks.avsc",
          EVENTS, "track-event.avsc",
          IDENTITIES, "identities.avsc",
          DEAD_LETTERS, "dead-letter.avsc");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "avro, 2000, producer, 33554432",
    "json, 9000, uncompressed, 33554432",
    "json, 16000000, gzip, 9000"
  })
  void noRecordRestartsTheJobAndEachNamesItsSchema(
      String format, String topicLimit, String codec, int requestLimit, Topics topics)
      throws Exception {
    for (String role : FILES.keySet()) {
      topics.replace(
          role,
          Map.of(
              "max.message.bytes",
              topicLimit,
              "compression.type",
              codec,
              "cleanup.policy",
              "compact"));
    }
    Bulk.send(topics);

    try (Tracklet job =
        Jobs.start(
            topics,
            folder,
            Jobs.FREQUENT_CHECKPOINTS,
            "-Dtracklet.sites.shop.cameras=" + Bulk.CAMERA,
            "-Dtracklet.output.format=" + format,
            "-Dtracklet.kafka.properties.max.request.size=" + requestLimit)) {
      Bulk.assertCutToFit(topics);
      topics.await(IDENTITIES, 2);
      assertThat(job.stop().succeeded().err()).doesNotContain("Restarting");
    }

    for (String role : FILES.keySet()) {
      Schema schema = new Schema.Parser().parse(SCHEMAS.resolve(FILES.get(role)).toFile());
      assertThat(topics.awaitRecords(role, 2))
          .map(record -> record.headers().lastHeader("tracklet-schema").value())
          .map(bytes -> ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong())
          .containsOnly(SchemaNormalization.parsingFingerprint64(schema));
    }
  }
}
