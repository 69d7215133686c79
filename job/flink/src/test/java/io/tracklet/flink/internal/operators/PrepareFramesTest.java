package io.tracklet.flink.internal.operators;

import static io.tracklet.core.testing.Paintings.BLUE;
import static io.tracklet.core.testing.Paintings.RED;
import static io.tracklet.core.testing.Paintings.squares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.core.testing.TinyModel;
import io.tracklet.flink.TrackletJob;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.ProcessOperator;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrepareFramesTest {
  @TempDir Path folder;
  private final Configuration config = new Configuration();
  private final List<DeadLetter> letters = new ArrayList<>();

  @BeforeEach
  void configure() throws IOException {
    Path model =
        Files.write(folder.resolve("my model é.onnx"), TinyModel.meanColour(TinyModel.ANY));
    config.set(JobOptions.MODEL, model.toString()).set(JobOptions.ALGORITHM, "deepsort");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void picturesLeaveTheFrameAndItsPayload(boolean withModel) throws Exception {
    if (!withModel) {
      config.removeConfig(JobOptions.MODEL);
    }

    Frame seen = sort(record(squares(RED), squares(BLUE)));

    assertThat(seen.image()).isNull();
    assertThat(seen.detections().crop(0)).isNull();
    assertThat(seen.detections().label(0)).isEqualTo("person");
    assertThat(seen.detections().embedding(0) != null).isEqualTo(withModel);
    assertThat(seen.origin().place()).isEqualTo("here");
    assertThat(seen.origin().payload()).isEqualTo(record(null, null).origin().payload());
  }

  @Test
  void onlyWhatTheCamerasTrackerUsesIsComputed() throws Exception {
    config.setString("tracklet.vision.mean", "[0.5, 0.5, 0.5]");
    config.setString("tracklet.vision.deviation", "0.5;0.5;0.25");
    Detections seen = sort(record(squares(RED), null)).detections();
    assertThat(seen.embedding(0)).containsExactly(new float[] {1, -1, -2}, within(1e-6f));
    assertThat(seen.embedding(1)).isNull();

    config.set(JobOptions.ALGORITHM, "bytetrack");
    assertThat(sort(record(squares(RED), null)).detections().embedding(0)).isNull();

    config.setString("tracklet.sites.shop.cameras", "door");
    assertThat(sort(record(squares(RED), null)).detections().embedding(0)).isNotNull();
  }

  @Test
  void embeddingsThatNothingUsesLeaveTheFrameAndItsPayload() throws Exception {
    Frame bare = record(null, null);
    Frame full =
        bare.toBuilder()
            .detections(bare.detections().withEmbeddings(new float[][] {{1, 2, 3}, null}))
            .build();
    Origin origin = new Origin("here", Encoders.frames(Encoding.JSON).encode(full));
    Frame sent = full.toBuilder().origin(origin).build();

    assertThat(sort(sent).origin()).isEqualTo(origin);
    config.set(JobOptions.ALGORITHM, "bytetrack");
    assertThat(sort(sent).detections().embedding(0)).isEmpty();
    assertThat(sort(sent).origin()).isEqualTo(bare.origin());
    config.setString("tracklet.sites.shop.cameras", "door");
    assertThat(sort(sent).detections().embedding(0)).containsExactly(1, 2, 3);
  }

  @Test
  void whatTheReaderNotedOutlivesThePictures() throws Exception {
    Frame frame = record(squares(RED), null);
    Map<String, String> notes = Map.of(Notes.NO_KEY, "");

    Frame seen = sort(frame.toBuilder().origin(frame.origin().withNotes(notes)).build());

    assertThat(seen.origin().notes()).isEqualTo(notes);
  }

  @Test
  void aBadImageIsADeadLetterWithTheRecordAndTheFrameGoesOn() throws Exception {
    Frame sent = record(new byte[] {1, 2, 3}, null);

    Frame seen = sort(sent);

    assertThat(seen.detections().size()).isEqualTo(2);
    assertThat(seen.origin().payload()).isNull();
    assertThat(letters).hasSize(1);
    assertThat(letters.get(0).reason()).isEqualTo(DeadLetter.Reason.BAD_IMAGE);
    assertThat(letters.get(0).message()).isEqualTo("in frame 7, image is not JPEG or PNG");
    assertThat(letters.get(0).origin().payload()).isEqualTo(sent.origin().payload());
  }

  @Test
  void theGraphIsTheSameWithoutAModelAndTheStepIsChainedToTheSource() {
    List<String> with = graph();
    config.removeConfig(JobOptions.MODEL);

    assertThat(with).isEqualTo(graph());
    assertThat(with.get(0)).startsWith("Source: detections -> frames");
  }

  @ParameterizedTest
  @CsvSource({"absent.onnx, there is no such file", "., it is a folder", "empty, it has 0 bytes"})
  void aFileThatIsNoModelStopsTheStart(String name, String fault) throws IOException {
    Files.createFile(folder.resolve("empty"));
    config.set(JobOptions.MODEL, "file:" + folder.resolve(name));

    assertThatThrownBy(this::graph)
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageContainingAll("The model " + folder, fault);

    // A JobManager that takes over a running job builds the graph again.
    config.setString("execution.target", "embedded");
    config.setString("high-availability.type", "kubernetes");
    assertThat(graph()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "mean, '124, 116, 104'",
    "mean, 0.5",
    "deviation, 0 0 0",
    "deviation, a b c",
    "threads, 0",
    "channels, grey",
    "model, ' '"
  })
  void aBadOptionIsRefusedByName(String name, String value) {
    config.setString("tracklet.vision." + name, value);

    assertThatThrownBy(() -> JobConfig.validate(config))
        .hasMessageStartingWith("tracklet.vision." + name + " is " + value + "; it must be ");
  }

  private List<String> graph() {
    config.setString("tracklet.kafka.bootstrap-servers", "127.0.0.1:9092");
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(new Configuration());
    TrackletJob.build(env.setParallelism(3), config);
    List<String> lines = new ArrayList<>();
    for (JobVertex vertex :
        env.getStreamGraph().getJobGraph().getVerticesSortedTopologicallyFromSources()) {
      lines.add(vertex.getName());
      vertex.getOperatorIDs().forEach(id -> lines.add(id.getGeneratedOperatorID().toString()));
    }
    return lines;
  }

  private Frame sort(Frame frame) throws Exception {
    try (var harness =
        new OneInputStreamOperatorTestHarness<Reading, Frame>(
            new ProcessOperator<>(new PrepareFrames(config)))) {
      harness.setup(Types.FRAME.serializer());
      harness.open();
      harness.processElement(frame, 0);
      var aside = harness.getSideOutput(PrepareFrames.DEAD_LETTERS);
      if (aside != null) {
        aside.forEach(letter -> letters.add(letter.getValue()));
      }
      return harness.extractOutputValues().get(0);
    }
  }

  private static Frame record(byte[] image, byte[] crop) {
    Detections.Builder two = Detections.builder();
    two.add(10, 10, 30, 60, 0.9f).label("person").crop(crop).add(50, 10, 30, 60, 0.05f);
    Frame.Builder frame = Frame.builder("door", 7, 0).detections(two.build()).image(image);
    byte[] bytes = Encoders.frames(Encoding.AVRO).encode(frame.build());
    return frame.origin(new Origin("here", bytes)).build();
  }
}
