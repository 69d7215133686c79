package io.tracklet.flink.internal.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.internal.merge.Merge;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.state.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.BasicTypeInfo;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HandOffSitesTest {
  private static final Map<String, String> SHOP =
      Map.of(
          "tracklet.sites.shop.cameras", "door, till",
          "tracklet.tracker.floor", "0.01 0 0 0 0.01 0 0 0 1",
          "tracklet.idle-timeout", "60 s");

  @Test
  void downtimeAndABacklogMakeNoCameraSilent() throws Exception {
    for (StateBackend backend :
        List.of(new HashMapStateBackend(), new EmbeddedRocksDBStateBackend(false))) {
      OperatorSubtaskState snapshot;
      try (Harness before = new Harness(SHOP, backend, null)) {
        before.send("door", 1, 20);
        snapshot = before.snapshot(1, 1);
        assertThat(before.extractOutputValues()).isEmpty();
      }

      try (Harness after = new Harness(SHOP, backend, snapshot)) {
        after.setProcessingTime(3_600_000);
        after.send("door", 21, 100);
        after.setProcessingTime(7_200_000);
        after.send("till", 1, 100);

        assertThat(after.globalIds()).hasSize(200).containsOnly(1L);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"64 mb, 0", "1 mb, 1"})
  void aBacklogGivesTheIdentitiesOfALiveRunOrANotice(String room, int notices) throws Exception {
    Map<String, String> shop = new HashMap<>(SHOP);
    shop.put("tracklet.sites.shop.max-waiting", room);
    try (Harness harness = new Harness(shop, new HashMapStateBackend(), null)) {
      harness.send("door", 1, 5000);
      harness.send("till", 1, 5000);

      var letters = harness.getSideOutput(PrepareFrames.DEAD_LETTERS);
      assertThat(Set.copyOf(harness.globalIds())).hasSize(1 + notices);
      assertThat(letters == null ? List.<StreamRecord<DeadLetter>>of() : letters)
          .hasSize(notices)
          .allMatch(it -> it.getValue().reason() == DeadLetter.Reason.SITE_LATE)
          .allMatch(
              it ->
                  it.getValue().message().matches(".* till .* tracklet.sites.shop.max-waiting.*"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReplayTakesASiteOfTheMostCameras(boolean listed) throws Exception {
    List<String> cameras = IntStream.range(0, Merge.MOST_CAMERAS).mapToObj(n -> "c" + n).toList();
    Configuration config = new Configuration();
    config.setString("tracklet.sites.shop.cameras", listed ? String.join(",", cameras) : "*");
    try (Harness harness = new Harness(new HandOffSites(config, false, true))) {
      harness.setup(Types.IDENTITIES.serializer());
      harness.open();
      for (String camera : cameras) {
        harness.processElement(new View(new TrackedFrame(camera, 1, 0, List.of()), Map.of()), -1);
      }
      harness.processWatermark(Long.MAX_VALUE);

      assertThat(harness.extractOutputValues()).hasSameSizeAs(cameras);
    }
  }

  @Test
  void aSilentCameraDelaysItsSiteOnce() throws Exception {
    try (Harness harness = new Harness(SHOP, new HashMapStateBackend(), null)) {
      harness.send("door", 1, 5);
      harness.processWatermark(4_999);
      assertThat(harness.extractOutputValues()).isEmpty();

      harness.processWatermark(5_000);
      assertThat(harness.extractOutputValues()).hasSize(5);

      harness.send("door", 6, 6);
      assertThat(harness.extractOutputValues()).hasSize(6);
      assertThat(harness.numEventTimeTimers()).isOne();
    }
  }

  @Test
  void anIdleSiteKeepsOnlyItsIdCounter() throws Exception {
    try (Harness harness = new Harness(SHOP, new HashMapStateBackend(), null)) {
      harness.send("door", 1, 5);
      harness.processWatermark(3_600_000);
      harness.processWatermark(3_659_999);
      assertThat(harness.numEventTimeTimers()).as("just after an outage").isOne();

      harness.processWatermark(3_660_000);
      assertThat(harness.numEventTimeTimers()).isZero();
      assertThat(harness.numKeyedStateEntries()).isOne();

      harness.setProcessingTime(3_700_000);
      harness.send("door", 6, 6);
      harness.processWatermark(Long.MAX_VALUE);
      assertThat(harness.globalIds()).containsExactly(1L, 1L, 1L, 1L, 1L, 2L);
      assertThat(harness.numEventTimeTimers()).isZero();
    }
  }

  @Test
  void aSiteThatIsNoLongerConfiguredLetsGoOfItsFrames() throws Exception {
    OperatorSubtaskState snapshot;
    try (Harness before = new Harness(SHOP, new HashMapStateBackend(), null)) {
      before.send("door", 1, 5);
      snapshot = before.snapshot(1, 1);
    }

    try (Harness after =
        new Harness(
            Map.of("tracklet.sites.yard.cameras", "gate"), new HashMapStateBackend(), snapshot)) {
      after.processWatermark(Long.MAX_VALUE);

      assertThat(after.extractOutputValues()).hasSize(5);
      assertThat(after.numKeyedStateEntries()).isOne();
    }
  }

  private static final class Harness
      extends KeyedOneInputStreamOperatorTestHarness<String, View, IdentifiedFrame> {
    Harness(Map<String, String> config, StateBackend backend, OperatorSubtaskState snapshot)
        throws Exception {
      this(new HandOffSites(Configuration.fromMap(config), false, false));
      setStateBackend(backend);
      setup(Types.IDENTITIES.serializer());
      if (snapshot != null) {
        initializeState(snapshot);
      }
      open();
    }

    private Harness(HandOffSites sites) throws Exception {
      super(new KeyedProcessOperator<>(sites), sites.key(), BasicTypeInfo.STRING_TYPE_INFO);
    }

    /** One person, who stands where both cameras see them. */
    void send(String camera, long first, long last) throws Exception {
      TrackedBox person =
          new TrackedBox(1, new Box(10, 20, 40, 90), 0.9f, null, 0, TrackedBox.Kind.OBSERVED);
      for (long n = first; n <= last; n++) {
        processElement(
            new View(new TrackedFrame(camera, n, 100 * n, List.of(person)), Map.of()), 0);
      }
    }

    List<Long> globalIds() {
      return extractOutputValues().stream().map(frame -> frame.tracks().get(0).globalId()).toList();
    }
  }
}
