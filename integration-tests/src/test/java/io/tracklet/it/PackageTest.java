package io.tracklet.it;

import static io.tracklet.it.harness.Installation.VERSION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Installation;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.harness.Tracklet.Result;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive as a user gets it. {@link DemoTest} runs its demo. */
class PackageTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("tracklet.root"));

  private static Installation release;
  private static Path home;

  @TempDir Path folder;

  @BeforeAll
  static void unpack(@TempDir Path installation) throws Exception {
    release = Installation.unpack(installation);
    home = release.home();
  }

  @Test
  void holdsTheManualTheSettingsAndTheManifests() {
    assertThat(home.toFile().list())
        .containsExactlyInAnyOrder(
            "LICENSE",
            "NOTICE",
            "README.md",
            "THIRD-PARTY",
            "bin",
            "core",
            "docs",
            "flink-conf",
            "k8s",
            "lib",
            "schemas",
            "tracklet-job.jar");
    for (String name : List.of("docs", "flink-conf", "k8s")) {
      assertThat(home.resolve(name).toFile().list())
          .containsExactlyInAnyOrder(CHECKOUT.resolve(name).toFile().list());
    }
  }

  @Test
  void holdsWhatTheDockerfileCopies() throws IOException {
    assertThat(Files.readAllLines(home.resolve("k8s/Dockerfile")))
        .filteredOn(line -> line.startsWith("COPY "))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(home.resolve(line.split(" ", -1)[1])).exists());
  }

  @Test
  void holdsEachSchemaAsAFileAndInTheSchemasJar() throws IOException {
    List<Path> schemas = files(CHECKOUT.resolve("schemas/src/main/avro"));
    assertThat(schemas).isNotEmpty();
    try (FileSystem jar = open("schemas/tracklet-schemas-" + VERSION + ".jar")) {
      for (Path schema : schemas) {
        String name = schema.getFileName().toString();
        assertThat(home.resolve("schemas/" + name)).hasSameBinaryContentAs(schema);
        assertThat(jar.getPath("io/tracklet/schemas", name)).hasSameBinaryContentAs(schema);
      }
    }
  }

  @Test
  void ourJarsCarryTheLicenceTheNoticeAndTheVersion() throws IOException {
    List<Path> ours =
        files(home).stream()
            .filter(file -> file.getFileName().toString().matches("tracklet-.*\\.jar"))
            .toList();

    assertThat(ours).hasSize(6);
    for (Path file : ours) {
      try (FileSystem jar = FileSystems.newFileSystem(file)) {
        assertThat(jar.getPath("META-INF/LICENSE")).hasSameBinaryContentAs(home.resolve("LICENSE"));
        assertThat(jar.getPath("META-INF/NOTICE"))
            .content(UTF_8)
            .containsOnlyOnce(Files.readString(home.resolve("NOTICE")));
        assertThat(jar.getPath("META-INF/MANIFEST.MF"))
            .content(UTF_8)
            .contains("Implementation-Version: " + VERSION);
      }
    }
  }

  @Test
  void libRepeatsNothingOfTheJobJarAndAddsOnnxRuntimeForMacOs() throws IOException {
    List<String> classes = new ArrayList<>();
    for (Path file : files(home.resolve("lib"))) {
      if (file.toString().endsWith(".jar")) {
        classes.addAll(classes(file));
      }
    }

    assertThat(classes).contains("io/tracklet/cli/Main.class");
    assertThat(classes)
        .filteredOn(Set.copyOf(classes(home.resolve("tracklet-job.jar")))::contains)
        .isEmpty();
    assertThat(home.resolve("lib/native/ai/onnxruntime/native/osx-aarch64").toFile().list())
        .containsExactlyInAnyOrder("libonnxruntime.dylib", "libonnxruntime4j_jni.dylib");
  }

  @Test
  void replaysThroughALinkInAnAsciiLocaleAndWritesNothingIntoItself() throws Exception {
    Path scenes = folder.resolve("scenes");
    Tracklet.run("simulate", "--out", scenes, "--frames", 60).succeeded();
    Tracklet.run("replay", scenes, "--out", folder.resolve("expected")).succeeded();
    Path links = Files.createDirectory(folder.resolve("my links"));
    Files.createSymbolicLink(links.resolve("t"), links.relativize(release.launcher()));
    List<Path> before = files(home);

    // The shell spells the name, because this JVM's own locale may be ASCII.
    String script =
        """
        out=$(printf 'r\\303\\251sultat')
        'my links/t' replay scenes --out "$out" && mv "$out" actual && rm 'my links/t'
        """;
    Result replay =
        Installation.execute(folder, Map.of("LC_ALL", "C"), "sh", "-c", script).succeeded();

    assertThat(replay.err()).doesNotContain("WARN", "ERROR", "SLF4J", "Exception");
    assertThat(folder.resolve("actual/camera-1.txt"))
        .isNotEmptyFile()
        .hasSameBinaryContentAs(folder.resolve("expected/camera-1.txt"));
    assertThat(files(home)).isEqualTo(before);
  }

  @Test
  void theFirstReplayLeavesAnArchiveFromWhichLaterCommandsLoadTheirClasses() throws Exception {
    Files.writeString(folder.resolve("rows.txt"), "1,-1,10,20,40,90,0.9\n");
    Installation.execute(folder, Map.of(), release.launcher(), "replay", "rows.txt", "--out=out")
        .succeeded();

    Result later =
        Installation.execute(
            folder, Map.of("JAVA_OPTS", "-verbose:class"), release.launcher(), "--version");

    // Java 17 archives only its own classes where the path has a space, as this one has.
    assertThat(later.succeeded().out()).contains("source: shared objects file (top)");
  }

  @Test
  void replaysQuietlyWhereNoArchiveCanBeKept() throws Exception {
    Path rows = Files.writeString(folder.resolve("rows.txt"), "1,-1,10,20,40,90,0.9\n");

    Result replay =
        Installation.execute(
            folder,
            Map.of("XDG_CACHE_HOME", rows.toString()),
            release.launcher(),
            "replay",
            rows,
            "--out=out");

    assertThat(replay.succeeded().err()).startsWith("1 camera, 1 frame").hasLineCount(2);
  }

  @Test
  void ctrlCEndsAReplayThatIsStillPreparingItsArchive() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        case "$*" in
          -version) echo 'openjdk version "17.0.1"' >&2 ;;
          *ArchiveClassesAtExit*) exit 130 ;;
        esac
        """);
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    Map<String, String> variables =
        Map.of("JAVA_HOME", folder.toString(), "XDG_CACHE_HOME", folder.toString());

    Result replay = Installation.execute(folder, variables, release.launcher(), "replay");

    assertThat(replay.status()).isEqualTo(130);
    assertThat(folder.resolve("tracklet")).isEmptyDirectory();
  }

  @Test
  void theCoreTracksWithOnlyEjmlBesideIt() throws Exception {
    Files.writeString(folder.resolve("Walk.java"), ExamplesTest.blocks("java").get(1));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    Result walk =
        Installation.execute(folder, Map.of(), java, "-cp", home + "/core/*", "Walk.java");

    assertThat(home.resolve("core").toFile().list())
        .allMatch(name -> name.startsWith("ejml-") || name.startsWith("tracklet-core-"));
    assertThat(walk.succeeded().lines())
        .containsExactly("frame 1: track 1", "frame 2: track 1", "frame 3: track 1", "ENDED 1");
    assertThat(walk.err()).isEmpty();
  }

  @Test
  void namesItsVersion() throws Exception {
    assertThat(
            Installation.execute(folder, Map.of(), release.launcher(), "--version")
                .succeeded()
                .lines())
        .containsExactly("Tracklet " + VERSION);
  }

  @Test
  void theLauncherNamesAMissingJava() throws Exception {
    assertThat(refusal(release.launcher(), Map.of("JAVA_HOME", folder.toString())))
        .contains("JAVA_HOME is " + folder, "no bin/java");
  }

  @Test
  void theLauncherNamesAnOldJava() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_412\"' >&2\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

    assertThat(refusal(release.launcher(), Map.of("JAVA_HOME", folder.toString())))
        .contains("17 or later", "is Java 8");
  }

  @Test
  void aLauncherThatWasCopiedAwaySaysToLinkToIt() throws Exception {
    Path copy = Files.createDirectory(folder.resolve("bin")).resolve("tracklet");
    Files.copy(release.launcher(), copy);

    assertThat(refusal(copy, Map.of())).contains("no tracklet-job.jar", "link to it");
  }

  private String refusal(Path launcher, Map<String, String> variables) throws Exception {
    Result result = Installation.execute(folder, variables, launcher, "--help");
    assertThat(result.status()).isOne();
    assertThat(result.err()).hasLineCount(1);
    return result.err();
  }

  private static FileSystem open(String jar) throws IOException {
    return FileSystems.newFileSystem(home.resolve(jar));
  }

  private static List<String> classes(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      return jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
