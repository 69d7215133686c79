package io.tracklet.it.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.avro.SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.apache.avro.SchemaNormalization.toParsingForm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A release's records stay readable, and so do today's for its consumers. A bare datum names no
 * schema and a single object only a fingerprint, so a schema may change only in its docs.
 */
@ExtendWith(SharedBroker.class)
@ParameterizedClass(name = "{0}")
@MethodSource("io.tracklet.it.releases.Release#all")
class RecordsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int CONFLUENT_PREFIX = 5;

  @Parameter Release release;

  @Test
  void eachSchemaHasChangedInItsDocsAtMost() {
    assertAll(release.kinds().stream().map(kind -> () -> assertSchemaKept(kind)));
  }

  private void assertSchemaKept(Kind kind) throws IOException {
    Schema old = release.schema(kind);
    Schema today = new Schema.Parser().parse(kind.schemaFile().toFile());

    assertThat(toParsingForm(today))
        .as("the names, types and order of the fields; other fields need a new schema and topic")
        .isEqualTo(toParsingForm(old));
    assertThat(today).as("the defaults and logical types").isEqualTo(old);
  }

  /** This is why the usual test of compatibility would not do. */
  @Test
  void evenAnOptionalFieldAtTheEndWouldMakeOldRecordsUnreadable() throws IOException {
    Schema old = release.schema(Kind.TRACKS);
    String note = ",{\"name\":\"note\",\"type\":[\"null\",\"string\"],\"default\":null}]}";
    Schema wider = new Schema.Parser().parse(old.toString().replaceFirst("]}$", note));

    assertThat(checkReaderWriterCompatibility(wider, old).getType()).isEqualTo(COMPATIBLE);
    assertThat(checkReaderWriterCompatibility(old, wider).getType()).isEqualTo(COMPATIBLE);
    assertThatThrownBy(() -> Datums.decode(records(Kind.TRACKS, Samples.BARE), wider))
        .isInstanceOf(EOFException.class);
  }

  @Test
  void theGeneratedClassesReadEachFraming() {
    assertAll(release.kinds().stream().map(kind -> () -> assertGeneratedClassReads(kind)));
  }

  private void assertGeneratedClassReads(Kind kind) throws IOException {
    SpecificData model = SpecificData.getForClass(kind.generated);
    var single = new BinaryMessageDecoder<>(model, model.getSchema(kind.generated));
    var bare = new SpecificDatumReader<>(kind.generated);
    List<String> values = values(kind);

    for (int i = 0; i < values.size(); i++) {
      byte[] confluent = records(kind, Samples.CONFLUENT).get(i);
      List<Object> read =
          List.of(
              Datums.decode(records(kind, Samples.BARE).get(i), bare),
              single.decode(records(kind, Samples.SINGLE_OBJECT).get(i)),
              Datums.decode(
                  Arrays.copyOfRange(confluent, CONFLUENT_PREFIX, confluent.length), bare));
      for (Object record : read) {
        assertThat(record).isInstanceOf(kind.generated);
        assertThat(
                JSON.valueToTree(plain(record)).equals(RecordsTest::compare, tree(values.get(i))))
            .as("%s is %s", record, values.get(i))
            .isTrue();
      }
    }
  }

  @Test
  void theDecoderReadsDetectionsInEachFormat() throws IOException {
    try (Registry registry = new Registry(release)) {
      var decoder =
          InputOptions.decoder(Configuration.fromMap(Map.of(Registry.URL, registry.url())));
      for (String format : Samples.FORMATS) {
        List<Reading> readings = new ArrayList<>();
        records(Kind.DETECTIONS, format).forEach(old -> decoder.decode(old, format, readings::add));

        assertThat(readings)
            .hasOnlyElementsOfType(Frame.class)
            .map(frame -> Encoders.frames(Encoding.AVRO).encode((Frame) frame))
            .as(format)
            .containsExactlyElementsOf(records(Kind.DETECTIONS, Samples.BARE));
      }
    }
  }

  @Test
  void tailShowsEachRecordAsTheReleaseWroteItInJson(Topics topics) throws Exception {
    List<String> expected = new ArrayList<>();
    String topic = topics.name(Topics.TRACKS);
    Map<String, Object> settings = Map.of("bootstrap.servers", topics.bootstrap());
    try (var producer =
        new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
      for (Kind kind : release.kinds()) {
        List<String> values = values(kind);
        for (String format : Samples.FORMATS) {
          for (int i = 0; i < values.size(); i++) {
            String camera = tree(values.get(i)).path("camera").textValue();
            byte[] record = records(kind, format).get(i);
            producer.send(new ProducerRecord<>(topic, 0, camera, record)).get();
          }
          expected.addAll(values);
        }
      }
    }

    try (Registry registry = new Registry(release)) {
      String url = "-D" + Registry.URL + "=" + registry.url();
      Tracklet.Result tail =
          Tracklet.run("tail", topics.flags(), url, "--from-beginning", "--idle-exit=0");
      assertThat(tail.succeeded().lines()).containsExactlyElementsOf(expected);
    }
  }

  private List<String> values(Kind kind) throws IOException {
    List<String> lines = Files.readAllLines(release.records(kind, Samples.JSON));
    assertThat(lines).isNotEmpty();
    return lines;
  }

  private List<byte[]> records(Kind kind, String format) throws IOException {
    return Files.readAllLines(release.records(kind, format)).stream()
        .map(
            line ->
                format.equals(Samples.JSON)
                    ? line.getBytes(UTF_8)
                    : Base64.getDecoder().decode(line))
        .toList();
  }

  private static JsonNode tree(String json) throws IOException {
    return JSON.readTree(json);
  }

  /** A value as our JSON has it. */
  private static Object plain(Object value) {
    if (value instanceof IndexedRecord record) {
      Map<String, Object> fields = new LinkedHashMap<>();
      record.getSchema().getFields().stream()
          .filter(field -> record.get(field.pos()) != null)
          .forEach(field -> fields.put(field.name(), plain(record.get(field.pos()))));
      return fields;
    } else if (value instanceof List<?> items) {
      return items.stream().map(RecordsTest::plain).toList();
    } else if (value instanceof ByteBuffer bytes) {
      return UTF_8.decode(Base64.getEncoder().encode(bytes.duplicate())).toString();
    }
    return value instanceof Instant time ? time.toEpochMilli() : value;
  }

  private static int compare(JsonNode avro, JsonNode json) {
    if (avro.isFloat()) {
      return Float.compare(avro.floatValue(), json.floatValue());
    } else if (avro.isNumber()) {
      return avro.decimalValue().compareTo(json.decimalValue());
    }
    return avro.equals(json) ? 0 : 1;
  }
}
