package io.tracklet.it.releases;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.tracklet.core.Tracker;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.schemas.PlaceEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's job goes on from a release's savepoint, and must write what that release wrote without a
 * stop.
 *
 * <p>After a deliberate change to a tracker it cannot. The streams that the change touches are then
 * listed in the release's {@code retuned.txt}, and must only keep their frames and their ids. Lost
 * state cannot put a stream on that list: it must hold exactly those that also differ in a run from
 * the start, which restores nothing.
 */
@ExtendWith(SharedBroker.class)
@ParameterizedClass(name = "{0}")
@MethodSource("io.tracklet.it.releases.Release#all")
class SavepointTest {
  private static final double LEAST_SHARE_OF_IDS_KEPT = 0.8;

  /** The class's name and version, then the length of the format's name, that, and its version. */
  private static final Pattern SNAPSHOT =
      Pattern.compile("FormatSnapshot.{6}([a-z-]+)\0{3}(.)", Pattern.DOTALL);

  private static Stage stage;
  private static Stage.Run fromTheStart;

  @Parameter Release release;

  @BeforeParameterizedClassInvocation
  static void runFromTheStart(Release release, Topics topics, @TempDir Path folder)
      throws Exception {
    stage = Stage.of(release, topics.bootstrap());
    stage.send(Datums.read(release.before(Kind.DETECTIONS)));
    stage.send(Datums.read(release.after(Kind.DETECTIONS)));
    int tracks = count(release.before(Kind.TRACKS)) + count(release.after(Kind.TRACKS));
    fromTheStart = stage.runUntil(tracks, folder, "--config", release.job());
  }

  @AfterParameterizedClassInvocation
  static void close() {
    stage.close();
  }

  @Test
  void aRunFromTheStartDiffersOnlyWhereATrackerWasRetuned() throws IOException {
    Results recorded = Results.recorded(release);
    Results today = Results.of(fromTheStart, release);

    assertThat(today.names()).isEqualTo(recorded.names());
    assertThat(today.names())
        .filteredOn(name -> !today.stream(name).equals(recorded.stream(name)))
        .as("the streams that have changed; if that is meant, list them in %s", release.retuned())
        .containsExactlyInAnyOrderElementsOf(retuned());
  }

  @ParameterizedTest
  @CsvSource({"hashmap, 2", "rocksdb, 3"})
  void trackingGoesOnAsIfUninterrupted(String backend, int parallelism, @TempDir Path folder)
      throws Exception {
    Freeze.copy(release.savepoint(), folder.resolve("old"));

    Stage.Run run =
        stage.runUntil(
            count(release.after(Kind.TRACKS)),
            folder,
            "--config=" + release.job(),
            "--parallelism=" + parallelism,
            "-Dstate.backend.type=" + backend);

    Results before = Results.before(release);
    Results recorded = Results.recorded(release);
    Results today = Results.continuedBy(run, release);
    assertThat(today.names()).isEqualTo(recorded.names());
    List<String> retuned = retuned();
    assertAll(
        recorded.names().stream()
            .map(
                name ->
                    retuned.contains(name)
                        ? () -> assertGoesOn(name, before, recorded, today)
                        : () -> today.assertSame(name, recorded)));
  }

  @Test
  void aZoneThatIsNewlySetIsEnteredAtOnceByThoseInIt(@TempDir Path folder) throws Exception {
    Freeze.copy(release.savepoint(), folder.resolve("old"));

    Stage.Run run =
        stage.runUntil(
            count(release.after(Kind.TRACKS)),
            folder,
            "--config=" + release.job(),
            "-Dtracklet.cameras.voting.zones=all (-999 -999 4000 4000)");

    GenericRecord first =
        Datums.read(release.after(Kind.TRACKS)).stream()
            .filter(record -> record.get("camera").toString().equals("voting"))
            .findFirst()
            .orElseThrow();
    assertThat(Datums.decode(run.output().get(Kind.PLACE_EVENTS), PlaceEvent.getClassSchema()))
        .filteredOn(event -> event.get("place").toString().equals("all"))
        .filteredOn(event -> event.get("frame").equals(first.get("frame")))
        .allMatch(event -> event.get("type").toString().equals("ENTERED"))
        .map(SavepointTest::id)
        .isNotEmpty()
        .isSubsetOf(tracks(List.of(first)).map(SavepointTest::id).toList());
  }

  @Test
  void someSavepointHoldsEachStoredFormatInItsPresentVersion() throws IOException {
    Set<String> frozen = new TreeSet<>();
    for (Release any : Release.all()) {
      frozen.addAll(formatsIn(any.savepoint()));
    }

    assertThat(formatsIn(fromTheStart.savepoint()))
        .as("the stored formats; for a new one, freeze the coming release")
        .isNotEmpty()
        .isSubsetOf(frozen);
  }

  @Test
  void someSavepointHoldsEachAlgorithm() throws IOException {
    List<String> settings = new ArrayList<>();
    for (Release any : Release.all()) {
      settings.addAll(Files.readAllLines(any.job()));
    }

    assertThat(Tracker.algorithms())
        .filteredOn(name -> settings.stream().noneMatch(it -> it.endsWith(": '" + name + "'")))
        .as("the algorithms in no savepoint; for a new one, freeze the coming release")
        .isEmpty();
  }

  private static int count(Path file) throws IOException {
    return Datums.read(file).size();
  }

  private List<String> retuned() throws IOException {
    return Files.readAllLines(release.retuned()).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  private static void assertGoesOn(String name, Results before, Results recorded, Results today) {
    if (name.startsWith(Kind.EVENTS.role)) {
      assertThat(idsStarted(today.stream(name))).as(name).doesNotHaveDuplicates();
    } else {
      assertThat(frames(today.stream(name))).as(name).isEqualTo(frames(recorded.stream(name)));
      assertIdsKept(name, before, recorded, today);
    }
  }

  /** The ids from before the savepoint must stay on the same objects, for the most part. */
  private static void assertIdsKept(String name, Results before, Results recorded, Results today) {
    int from = before.stream(name).size();
    Set<Object> old = tracks(before.stream(name)).map(SavepointTest::id).collect(toSet());
    List<String> expected = claims(recorded.stream(name), from, old);
    Set<String> actual = Set.copyOf(claims(today.stream(name), from, old));

    assertThat((double) expected.stream().filter(actual::contains).count())
        .as("the boxes in %s that keep their id, of %s", name, expected.size())
        .isGreaterThanOrEqualTo(LEAST_SHARE_OF_IDS_KEPT * expected.size());
  }

  /** Each says that an id has some detection in some frame, or a global id some track. */
  private static List<String> claims(List<GenericRecord> stream, int from, Set<Object> ids) {
    List<String> claims = new ArrayList<>();
    for (GenericRecord frame : stream.subList(from, stream.size())) {
      for (GenericRecord track : tracks(List.of(frame)).toList()) {
        Object owned = track.get(track.hasField("globalId") ? "id" : "detection");
        if (owned != null && ids.contains(id(track))) {
          claims.add(frame.get("frame") + " " + id(track) + " " + owned);
        }
      }
    }
    return claims;
  }

  private static Object id(GenericRecord track) {
    return track.get(track.hasField("globalId") ? "globalId" : "id");
  }

  static Stream<GenericRecord> tracks(List<GenericRecord> frames) {
    return frames.stream()
        .flatMap(frame -> ((List<?>) frame.get("tracks")).stream())
        .map(GenericRecord.class::cast);
  }

  private static List<Object> frames(List<GenericRecord> stream) {
    return stream.stream().map(record -> record.get("frame")).toList();
  }

  static List<Object> idsStarted(List<GenericRecord> events) {
    return events.stream()
        .filter(event -> event.get("type").toString().equals("STARTED"))
        .map(event -> event.get("id"))
        .toList();
  }

  private static Set<String> formatsIn(Path savepoint) throws IOException {
    Set<String> formats = new TreeSet<>();
    try (Stream<Path> files = Files.list(savepoint)) {
      for (Path file : files.toList()) {
        Matcher snapshot = SNAPSHOT.matcher(Files.readString(file, ISO_8859_1));
        while (snapshot.find()) {
          formats.add(snapshot.group(1) + " " + (int) snapshot.group(2).charAt(0));
        }
      }
    }
    return formats;
  }
}
