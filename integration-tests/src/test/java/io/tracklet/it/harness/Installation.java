package io.tracklet.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Tracklet.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The release archive, unpacked outside the checkout in a path with a space. */
public record Installation(Path home) {
  public static final String VERSION = System.getProperty("tracklet.version");
  private static final String NAME = "tracklet-" + VERSION;

  public static Installation unpack(Path folder) throws Exception {
    Path archive = Path.of(System.getProperty("tracklet.root"), "dist/target", NAME + ".tar.gz");
    assertThat(archive).as("the archive, which 'mvn package' and 'mvn verify' build").exists();
    Path parent = Files.createDirectory(folder.resolve("my programs"));
    execute(folder, Map.of(), "tar", "-xzf", archive, "-C", parent).succeeded();
    assertThat(parent.toFile().list()).containsExactly(NAME);
    return new Installation(parent.resolve(NAME));
  }

  public Path launcher() {
    return home.resolve("bin/tracklet");
  }

  /**
   * Runs a program in a folder, to its end. Unless the variables say otherwise, a launcher takes
   * the Java of this test, with {@code folder/tmp} as its tmp.
   */
  public static Result execute(Path folder, Map<String, String> variables, Object... words)
      throws Exception {
    Files.createDirectories(folder.resolve("tmp"));
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put(
        "JAVA_OPTS",
        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.io.tmpdir=" + folder.resolve("tmp"));
    environment.put("XDG_CACHE_HOME", Path.of("target", "cache").toAbsolutePath().toString());
    environment.putAll(variables);
    Process process = builder.start();
    try {
      Patience.until(() -> !process.isAlive());
      assertThat(process.isAlive()).as("still running, after: %s", Files.readString(err)).isFalse();
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
