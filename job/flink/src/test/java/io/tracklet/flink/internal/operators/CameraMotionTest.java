package io.tracklet.flink.internal.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.Backdrop;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.vision.internal.motion.Thumbnail;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.BasicTypeInfo;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.clusterframework.types.ResourceID;
import org.apache.flink.runtime.executiongraph.ExecutionAttemptID;
import org.apache.flink.runtime.metrics.groups.TaskManagerMetricGroup;
import org.apache.flink.runtime.metrics.util.TestingMetricRegistry;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class CameraMotionTest {
  private static final Backdrop WALL = new Backdrop(640, 360, 1);
  private static final Map<String, String> CONFIG =
      Map.of(
          "tracklet.tracker.algorithm", "botsort",
          "tracklet.tracker.reorder-buffer", "3 frames",
          "tracklet.cameras.shaky.camera-motion", "estimate");

  private final List<DeadLetter> letters = new ArrayList<>();
  private final Vision vision =
      new Vision(
          new Trackers(CameraOptions.from(Configuration.fromMap(CONFIG))),
          Sites.from(new Configuration()),
          null,
          Limits.DEFAULT.pixels(),
          EmbeddingType.FLOAT32);

  @Test
  void aRestoreInMidStreamGivesTheSameTracks() throws Exception {
    List<Frame> frames = new ArrayList<>();
    // At the snapshot, frame 6's thumbnail is the last picture, and frame 8 waits with its own.
    for (int number : new int[] {1, 2, 3, 4, 5, 6, 8, 7, 9, 10}) {
      frames.add(vision.look(shaken("shaky", number), letters::add));
    }
    List<TrackedFrame> expected;
    try (TrackHarness whole = new TrackHarness(CONFIG, new HashMapStateBackend(), null)) {
      whole.send(frames);
      expected = whole.extractOutputValues();
    }
    assertThat(expected)
        .hasSize(10)
        .flatMap(TrackedFrame::tracks)
        .hasSize(10)
        .map(TrackedBox::id)
        .containsOnly(1L);

    for (StateBackend backend :
        List.of(new HashMapStateBackend(), new EmbeddedRocksDBStateBackend(false))) {
      List<TrackedFrame> output = new ArrayList<>();
      OperatorSubtaskState snapshot;
      try (TrackHarness before = new TrackHarness(CONFIG, backend, null)) {
        before.send(frames.subList(0, 7));
        snapshot = before.snapshot(1, 1);
        output.addAll(before.extractOutputValues());
      }
      try (TrackHarness after = new TrackHarness(CONFIG, backend, snapshot)) {
        after.send(frames.subList(7, 10));
        output.addAll(after.extractOutputValues());
      }

      assertThat(output).isEqualTo(expected);
    }
  }

  @Test
  void onlyACameraThatEstimatesItsMotionKeepsAThumbnail() throws IOException {
    Frame spoilt = shaken("shaky", 1).toBuilder().image(new byte[] {1, 2, 3}).build();

    assertThat(vision.look(shaken("shaky", 1), letters::add).image())
        .hasSizeBetween(57_600, 57_700);
    assertThat(vision.look(shaken("fixed", 1), letters::add).image()).isNull();
    assertThat(vision.look(spoilt, letters::add).image()).isNull();
    assertThat(letters).map(DeadLetter::reason).containsExactly(DeadLetter.Reason.BAD_IMAGE);
  }

  @Test
  void blackFramesAreTrackedAndCounted() throws Exception {
    byte[] black = Thumbnail.of(new BufferedImage(640, 360, BufferedImage.TYPE_BYTE_GRAY));
    Map<String, Metric> metrics = new HashMap<>();
    try (MockEnvironment task = reportingTo(metrics);
        var harness =
            new KeyedOneInputStreamOperatorTestHarness<String, Frame, TrackedFrame>(
                new KeyedProcessOperator<>(new TrackCameras(Configuration.fromMap(CONFIG))),
                Frame::camera,
                BasicTypeInfo.STRING_TYPE_INFO,
                task)) {
      harness.setup(Types.TRACKS.serializer());
      harness.open();
      for (int number = 1; number <= 6; number++) {
        Frame frame = vision.look(shaken("shaky", number), letters::add);
        harness.processElement(number == 4 ? frame.toBuilder().image(black).build() : frame, 0);
      }
      harness.processWatermark(Long.MAX_VALUE);

      assertThat(harness.extractOutputValues()).hasSize(6);
      assertThat(((Counter) metrics.get("failedWarps")).getCount())
          .as("into the black frame, and out of it")
          .isEqualTo(2);
    }
  }

  private static MockEnvironment reportingTo(Map<String, Metric> metrics) {
    var registry =
        TestingMetricRegistry.builder()
            .setRegisterConsumer((metric, name, group) -> metrics.put(name, metric))
            .build();
    return MockEnvironment.builder()
        .setMetricGroup(
            TaskManagerMetricGroup.createTaskManagerMetricGroup(
                    registry, "host", ResourceID.generate())
                .addJob(new JobID(), "job")
                .addTask(ExecutionAttemptID.randomId(), "track"))
        .build();
  }

  /** The camera jerks by more than the box is wide, so that only a warp can keep the track. */
  private static Frame shaken(String camera, int number) throws IOException {
    int shift = number % 2 * 24;
    return Frame.builder(camera, number, number * 33L)
        .detections(Detections.builder().add(300 + shift, 100, 20, 60, 0.9f).build())
        .image(WALL.jpeg(shift))
        .build();
  }
}
