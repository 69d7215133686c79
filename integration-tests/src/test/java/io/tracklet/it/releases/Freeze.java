package io.tracklet.it.releases;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes a release's folder. It runs only when it is asked for:
 *
 * <pre>mvn -pl integration-tests -am package -Dtest=Freeze -Dsurefire.failIfNoSpecifiedTests=false
 *     -Dtracklet.freeze=0.2.0</pre>
 */
@ExtendWith(SharedBroker.class)
class Freeze {
  @TempDir Path scratch;

  @Test
  void writeTheFolder(Topics topics) throws Exception {
    String version = System.getProperty("tracklet.freeze", "");
    assertThat(version).as("-Dtracklet.freeze").matches("\\d+\\.\\d+\\.\\d+");
    Path folder = Release.FOLDERS.resolve(version);
    assertThat(folder).as("a release is frozen once").doesNotExist();

    // It is put in its place only when it is complete.
    Release release = new Release(version, scratch.resolve("release"));
    for (Surface surface : Surface.values()) {
      write(release.listing(surface), surface.today());
    }
    write(release.everyOption(), EveryOption.YAML.lines().toList());
    EveryOption.assertCompleteIn(release);
    for (Kind kind : Kind.values()) {
      write(release.schemaFile(kind), Files.readAllLines(kind.schemaFile()));
    }
    record(release, topics.bootstrap());
    assertCutInTheMiddle(release);
    Samples.write(release, topics.bootstrap(), scratch);
    for (Path file : filesIn(release.folder())) {
      assertThat(Files.readString(file, ISO_8859_1))
          .as("%s", file)
          .doesNotContain(scratch.toString(), Release.ROOT.toString(), topics.bootstrap());
    }
    copy(release.folder(), folder);
  }

  static void write(Path file, Collection<String> lines) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, String.join("\n", lines) + "\n");
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path file : filesIn(from)) {
      Path copy = to.resolve(from.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  /** One run stops at the cut. Another never stops, and gives the output after the cut. */
  private void record(Release release, String bootstrap) throws Exception {
    Footage footage = new Footage();
    write(
        release.job(),
        footage.settings.entrySet().stream()
            .map(setting -> setting.getKey() + ": '" + setting.getValue() + "'")
            .toList());
    write(
        release.retuned(),
        List.of("# Streams that a later tracker changes on purpose, such as: tracks sort"));
    Datums.write(records(footage.before, release), release.before(Kind.DETECTIONS));
    Datums.write(records(footage.after, release), release.after(Kind.DETECTIONS));

    try (Stage stage = Stage.of(release, bootstrap)) {
      stage.send(Datums.read(release.before(Kind.DETECTIONS)));
      String job = "--config=" + release.job();
      int tracks = stage.run(scratch.resolve("counted"), job).output().get(Kind.TRACKS).size();
      Path checkpoints = scratch.resolve("stopped");
      letACameraGoIdle(release, bootstrap, checkpoints);
      Stage.Run stopped =
          stage.runUntilWritten(
              tracks,
              checkpoints,
              job,
              "--parallelism=2",
              // So all output is in transactions that are pending in the savepoint.
              "-Dexecution.checkpointing.interval=10min",
              "-Dexecution.checkpointing.min-pause=9min",
              // State that is inlined in the metadata has an absolute path for its name.
              "-Dexecution.checkpointing.data-inline-threshold=0");
      copy(stopped.savepoint(), release.savepoint());

      stage.send(Datums.read(release.after(Kind.DETECTIONS)));
      Stage.Run whole = stage.run(scratch.resolve("whole"), job);
      for (Kind kind : Kind.RESULTS) {
        List<GenericRecord> before =
            Datums.decode(stopped.output().get(kind), release.schema(kind));
        List<GenericRecord> after = Datums.decode(whole.output().get(kind), release.schema(kind));
        before.forEach(record -> assertThat(after.remove(record)).as("%s", record).isTrue());
        Datums.write(before, release.before(kind));
        Datums.write(after, release.after(kind));
      }
    }
  }

  /** Its last frames come out of the look-ahead only when it has. */
  private static void letACameraGoIdle(Release release, String bootstrap, Path checkpoints)
      throws Exception {
    List<Frame> frames = Footage.resting();
    try (Stage earlier = Stage.beside(release, bootstrap, "earlier")) {
      earlier.send(records(frames, release));
      Stage.Run run =
          earlier.runUntilWritten(
              frames.size(),
              checkpoints,
              "--config=" + release.job(),
              "-Dtracklet.idle-timeout=2s");
      List<GenericRecord> events =
          Datums.decode(run.output().get(Kind.EVENTS), release.schema(Kind.EVENTS));
      assertThat(events.get(events.size() - 1).get("reason")).hasToString("CAMERA_IDLE");
      Datums.write(events, release.idle());
    }
  }

  /** A change to the simulator must not leave the savepoint with less to show. */
  private static void assertCutInTheMiddle(Release release) throws IOException {
    Results before = Results.before(release);
    Results all = Results.recorded(release);
    assertThat(before.stream("identities hall-3"))
        .as("views wait at the cut")
        .isNotEmpty()
        .hasSizeLessThan(before.stream("tracks hall-3").size());
    assertThat(globalIds(before, "lane-2")).as("the exit is still to be taken").isEmpty();
    assertThat(globalIds(all, "lane-2")).hasSize(1).isEqualTo(globalIds(before, "lane-1"));
    for (String algorithm : Tracker.algorithms()) {
      Map<Object, String> atCut = new HashMap<>();
      boolean found = false;
      for (GenericRecord event : all.stream("events " + algorithm)) {
        String type = event.get("type").toString();
        if ((long) event.get("frame") < Footage.CUT) {
          atCut.put(event.get("id"), type);
        } else {
          found |= type.equals("RECOVERED") && "LOST".equals(atCut.get(event.get("id")));
        }
      }
      // SORT ends a track at its second miss.
      assertThat(found || algorithm.equals("sort"))
          .as("%s finds a track that is lost at the cut", algorithm)
          .isTrue();
    }
  }

  private static List<Object> globalIds(Results results, String camera) {
    return SavepointTest.tracks(results.stream("identities " + camera))
        .map(track -> track.get("globalId"))
        .distinct()
        .toList();
  }

  static List<GenericRecord> records(List<Frame> frames, Release release) throws IOException {
    List<byte[]> datums = new ArrayList<>();
    frames.forEach(frame -> datums.add(Encoders.frames(Encoding.AVRO).encode(frame)));
    return Datums.decode(datums, release.schema(Kind.DETECTIONS));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
