package io.tracklet.flink.internal.start;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.formats.internal.config.ProgramArguments;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PitfallsTest {
  private static final String FOLDER = "-Dexecution.checkpointing.dir=file:/checkpoints";

  private static List<String> warnings(String... arguments) {
    List<String> warnings = new ArrayList<>();
    Pitfalls.report(ProgramArguments.parse(arguments), warnings::add);
    return warnings;
  }

  @Test
  void checkpointsWithoutAFolderGetAWarning() {
    assertThat(warnings()).singleElement().asString().startsWith("execution.checkpointing.dir is");
    assertThat(warnings(FOLDER)).isEmpty();
    assertThat(warnings("-Dstate.checkpoints.dir=file:/under-its-older-key")).isEmpty();
  }

  @Test
  void anOptionWithAWrongOrMissingPrefixGetsAWarning() {
    assertThat(warnings(FOLDER, "-Dtracker.high-score=0.5", "-Dtraklet.idle-timeout=1h"))
        .containsExactly(
            "tracker.high-score is ignored; Tracklet's option is tracklet.tracker.high-score.",
            "traklet.idle-timeout is ignored; Tracklet's option is tracklet.idle-timeout.");
  }

  @Test
  void anotherJobsKeyBesideOursGetsNone() {
    assertThat(warnings(FOLDER, "-Dkafka.group-id=theirs", "-Dtracklet.kafka.group-id=ours"))
        .isEmpty();
  }
}
