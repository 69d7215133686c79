package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** The folder of what one release wrote and offered. {@link Freeze} makes it. */
record Release(String version, Path folder) {
  static final Path ROOT = Path.of(System.getProperty("tracklet.root"));
  static final Path FOLDERS = ROOT.resolve("integration-tests/src/test/releases");

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(FOLDERS)) {
      List<Release> all =
          folders
              .filter(Files::isDirectory)
              .sorted()
              .map(folder -> new Release(folder.getFileName().toString(), folder))
              .toList();
      assertThat(all).as("the releases in %s", FOLDERS).isNotEmpty();
      return all;
    }
  }

  /** The kinds of record that it knew. */
  List<Kind> kinds() {
    return Stream.of(Kind.values()).filter(kind -> Files.exists(schemaFile(kind))).toList();
  }

  /** The settings of the job that took the savepoint. */
  Path job() {
    return folder.resolve("job.yaml");
  }

  Path savepoint() {
    return folder.resolve("savepoint");
  }

  /** What the job read or wrote before the savepoint. */
  Path before(Kind kind) {
    return folder.resolve("before").resolve(kind.role + ".avro");
  }

  /** What it read or wrote afterwards. */
  Path after(Kind kind) {
    return folder.resolve("after").resolve(kind.role + ".avro");
  }

  /** The events of a camera that had gone idle before the savepoint. 0.1.0 has none. */
  Path idle() {
    return folder.resolve("before").resolve("idle-events.avro");
  }

  /** The one file that is edited later on; {@link SavepointTest} says when. */
  Path retuned() {
    return folder.resolve("retuned.txt");
  }

  Path schemaFile(Kind kind) {
    return folder.resolve("schemas").resolve(kind.schemaFile().getFileName());
  }

  Schema schema(Kind kind) throws IOException {
    return new Schema.Parser().parse(schemaFile(kind).toFile());
  }

  /** A few records, one a line: JSON as it is, and Avro in base64. Each format has the same. */
  Path records(Kind kind, String format) {
    return folder.resolve("records").resolve(kind.role).resolve(format + ".txt");
  }

  Path everyOption() {
    return folder.resolve("every-option.yaml");
  }

  Path listing(Surface surface) {
    return folder.resolve("surface").resolve(surface + ".txt");
  }

  @Override
  public String toString() {
    return version;
  }
}
