package io.tracklet.flink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.kafka.connector.FittedRecords;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.JsonLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.SimpleCounter;
import org.apache.flink.util.InstantiationUtil;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TopicsTest {
  /** The default of a broker's message.max.bytes. */
  private static final int BROKER_LIMIT = 1_048_588;

  private final Random random = new Random(1);

  @Test
  void aDeadLetterSaysWhereOnKafkaItsRecordWas() throws Exception {
    DetectionsTopic topic =
        InstantiationUtil.clone(new DetectionsTopic(InputOptions.decoder(new Configuration())));
    List<Reading> readings = new ArrayList<>();

    topic.deserialize(new ConsumerRecord<>("in", 3, 17, null, null), new ListCollector<>(readings));

    assertThat(((DeadLetter) readings.get(0)).origin().place())
        .isEqualTo("topic in, partition 3, offset 17");
  }

  @Test
  void outputIsKeyedByCameraAndNeverTakesTheInputsTime() throws Exception {
    KafkaSettings settings = settings(Encoding.AVRO);
    var topic =
        records(settings, InstantiationUtil.clone(OutputTopic.deadLetters(settings)), Map.of());

    var known = topic.serialize(letter("門"), null, Long.MAX_VALUE);

    assertThat(known.key()).isEqualTo("門".getBytes(UTF_8));
    assertThat(known.timestamp()).isNull();
    assertThat(topic.serialize(letter(null), null, 0L).key()).asString(UTF_8).isEqualTo("unknown");
  }

  @ParameterizedTest
  @EnumSource
  void aFullFrameWithLongLabelsFitsWhole(Encoding format) {
    List<String> classes = List.of(label(), label(), label(), label());
    TrackedFrame frame = crowd(5000, () -> classes.get(random.nextInt(4)));

    byte[] value = fitted(settings(format), frame);

    assertThat(value.length).isGreaterThan(BROKER_LIMIT);
    assertThat(value).isEqualTo(Encoders.tracks(format).encode(frame));
    assertThat(sizeAtTheBroker(value)).isLessThan(BROKER_LIMIT);
  }

  @ParameterizedTest
  @EnumSource
  void labelsThatCannotFitAreLeftOutAndEveryTrackStays(Encoding format) {
    TrackedFrame frame = crowd(10_000, this::label);

    byte[] value = fitted(settings(format), frame);

    assertThat(sizeAtTheBroker(value)).isLessThan(BROKER_LIMIT);
    assertThat(JsonLines.of(value).orElseThrow()).doesNotContain("label").contains("\"id\":10000,");
  }

  @Test
  void aTopicThatTakesMoreKeepsThoseLabels() {
    TrackedFrame frame = crowd(5000, this::label);

    assertThat(fitted(KafkaSettingsTest.with("kafka.message-size", "8 mb"), frame))
        .isEqualTo(Encoders.tracks(Encoding.AVRO).encode(frame));
  }

  @Property(tries = 150, seed = "13")
  void everyRecordFitsAnyLimitAndSaysIfItIsCut(
      @ForAll Encoding format,
      @ForAll @IntRange(min = 1024, max = 100_000) int limit,
      @ForAll @IntRange(max = 1000) int size,
      @ForAll boolean packs) {
    KafkaSettings settings = settings(format);
    Map<String, String> stated =
        Map.of(
            "max.message.bytes",
            "" + limit,
            "compression.type",
            packs ? "producer" : "uncompressed");
    byte[] payload = new byte[200 * size];
    random.nextBytes(payload);
    DeadLetter letter =
        new DeadLetter(
            DeadLetter.Reason.BAD_WARP, "𝄞".repeat(size), null, new Origin("here", payload));
    var people = Collections.nCopies(size, new IdentifiedFrame.Identity(1, 2, 3f, 4f));

    assertFits(settings, OutputTopic.tracks(settings), stated, crowd(size, this::label));
    assertFits(settings, OutputTopic.deadLetters(settings), stated, letter);
    assertFits(
        settings,
        OutputTopic.identities(settings),
        stated,
        new IdentifiedFrame("s", "c", 1, 2, people));
  }

  @Test
  void aRecordThatCannotFitAtAllIsCountedAndLeftOut() {
    KafkaSettings settings = KafkaSettingsTest.with("kafka.properties.max.request.size", "100");
    Counter cuts = new SimpleCounter();
    var records =
        new FittedRecords<>(OutputTopic.tracks(settings), Room.assumed(settings, "t"), cuts);

    assertThat(records.serialize(crowd(9, this::label), null, null)).isNull();
    assertThat(cuts.getCount()).isOne();
  }

  private static <T> void assertFits(
      KafkaSettings settings, OutputTopic<T> topic, Map<String, String> stated, T value) {
    var record = records(settings, topic, stated).serialize(value, null, null);
    Compression codec =
        stated.containsValue("producer") ? Compression.lz4().build() : Compression.NONE;
    var sent = new SimpleRecord(0, record.key(), record.value(), record.headers().toArray());

    assertThat(MemoryRecords.withRecords(codec, sent).sizeInBytes())
        .isLessThanOrEqualTo(Integer.parseInt(stated.get("max.message.bytes")));
    assertThat(record.headers().lastHeader("tracklet-cut") == null)
        .isEqualTo(Arrays.equals(record.value(), topic.encoder().encode(value)));
  }

  private static byte[] fitted(KafkaSettings settings, TrackedFrame frame) {
    return records(settings, OutputTopic.tracks(settings), Map.of())
        .serialize(frame, null, null)
        .value();
  }

  private static <T> FittedRecords<T> records(
      KafkaSettings settings, OutputTopic<T> topic, Map<String, String> stated) {
    return new FittedRecords<>(topic, Room.of(settings, topic.name(), stated), new SimpleCounter());
  }

  private static KafkaSettings settings(Encoding format) {
    return KafkaSettingsTest.with("output.format", format.name());
  }

  private static int sizeAtTheBroker(byte[] value) {
    return MemoryRecords.withRecords(Compression.lz4().build(), new SimpleRecord(value))
        .sizeInBytes();
  }

  private static DeadLetter letter(String camera) {
    return new DeadLetter(DeadLetter.Reason.BAD_WARP, "why", camera, Origin.UNKNOWN);
  }

  private String label() {
    return new String(random.ints(256, 'a', 'z').toArray(), 0, 256);
  }

  private TrackedFrame crowd(int size, Supplier<String> labels) {
    List<TrackedBox> tracks = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Box box = new Box(pixels(), pixels(), pixels(), pixels());
      tracks.add(
          new TrackedBox(
              i + 1, box, random.nextFloat(), labels.get(), i, TrackedBox.Kind.OBSERVED));
    }
    return new TrackedFrame("c", 1, 2, tracks);
  }

  private float pixels() {
    return 2000 * random.nextFloat();
  }
}
