package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(SharedBroker.class)
class IdleCameraTest {
  static Stream<Release> releases() throws IOException {
    return Release.all().stream().filter(release -> Files.exists(release.idle()));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aCameraThatWasIdleAtTheSavepointGoesOnWithNewIds(
      Release release, Topics topics, @TempDir Path folder) throws Exception {
    Freeze.copy(release.savepoint(), folder.resolve("old"));
    long used = SavepointTest.idsStarted(Datums.read(release.idle())).size();

    try (Stage later = Stage.beside(release, topics.bootstrap(), "later")) {
      later.send(Freeze.records(Footage.resting(), release));
      Stage.Run run = later.runUntil(10, folder, "--config=" + release.job());

      List<GenericRecord> events =
          Datums.decode(run.output().get(Kind.EVENTS), release.schema(Kind.EVENTS));
      assertThat(used).isPositive();
      assertThat(SavepointTest.idsStarted(events)).startsWith(used + 1);
    }
  }
}
