package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.generic.GenericRecord;

/** The results as streams, each of one topic and camera or site, such as "tracks sort". */
final class Results {
  private final SortedMap<String, List<GenericRecord>> streams = new TreeMap<>();

  private interface Part {
    List<GenericRecord> of(Kind kind) throws IOException;
  }

  private Results(Release release, Part... parts) throws IOException {
    for (Part part : parts) {
      for (Kind kind : Kind.RESULTS.stream().filter(release.kinds()::contains).toList()) {
        for (GenericRecord record : part.of(kind)) {
          String stream =
              kind.role
                  + " "
                  + (record.get("camera") == null ? record.get("site") : record.get("camera"));
          streams.computeIfAbsent(stream, name -> new ArrayList<>()).add(record);
        }
      }
    }
  }

  /** What the release wrote up to its savepoint. */
  static Results before(Release release) throws IOException {
    return new Results(release, kind -> Datums.read(release.before(kind)));
  }

  /** All that the release wrote. */
  static Results recorded(Release release) throws IOException {
    return new Results(
        release,
        kind -> Datums.read(release.before(kind)),
        kind -> Datums.read(release.after(kind)));
  }

  /** What a run from the start wrote, as a consumer with the release's schemas reads it. */
  static Results of(Stage.Run run, Release release) throws IOException {
    return new Results(release, part(run, release));
  }

  /** What that consumer reads in all, where the run took over from the release. */
  static Results continuedBy(Stage.Run run, Release release) throws IOException {
    return new Results(release, kind -> Datums.read(release.before(kind)), part(run, release));
  }

  List<String> names() {
    return List.copyOf(streams.keySet());
  }

  List<GenericRecord> stream(String name) {
    return streams.getOrDefault(name, List.of());
  }

  /** Record by record, so that a failure shows one and not hundreds. */
  void assertSame(String name, Results expected) {
    List<GenericRecord> ours = stream(name);
    List<GenericRecord> theirs = expected.stream(name);
    for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
      assertThat(ours.get(i)).as(name).isEqualTo(theirs.get(i));
    }
    assertThat(ours.size()).as("the records in %s", name).isEqualTo(theirs.size());
  }

  private static Part part(Stage.Run run, Release release) throws IOException {
    Kind letters = Kind.DEAD_LETTERS;
    assertThat(Datums.decode(run.output().get(letters), release.schema(letters))).isEmpty();
    return kind -> Datums.decode(run.output().get(kind), release.schema(kind));
  }
}
