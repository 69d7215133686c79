package io.tracklet.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.it.harness.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** Holds the file THIRD-PARTY to what is bundled. */
class NoticesTest {
  private static final String JOB_JAR = "In tracklet-job.jar";
  private static final String LIB = "In lib/ of the release archive";
  private static final String APACHE = "Apache-2.0";

  /** The licences that may be bundled, and how poms name them. */
  private static final Map<String, String> ALLOWED =
      Map.of(
          APACHE,
          "Apache.*2",
          "MIT",
          "\\bMIT\\b",
          "BSD-2-Clause",
          "BSD.2-Clause",
          "BSD-3-Clause",
          "3-Clause BSD|BSD-3-Clause|Go License|Eclipse Distribution License");

  private static final Pattern ROW = Pattern.compile("(?m)^(\\S+):(\\S+):(\\S+) +(\\S+)$");
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i).*(licen[cs]e|notice|copying)[^/]*(?<!\\.class)");

  private static final Pattern RELOCATED =
      Pattern.compile(
          "(io/tracklet/shaded/(parquet/libraries|\\w+)|org/apache/(parquet|hadoop)|shaded/parquet|blue/strategic/parquet)/");

  private record Coordinates(String group, String artifact, String version) {
    Path file(String extension) {
      String name = artifact + "-" + version + "." + extension;
      return Path.of(
          System.getProperty("localRepository"), group.replace('.', '/'), artifact, version, name);
    }
  }

  private record Library(Coordinates coordinates, String licence) {
    Path jar() {
      return coordinates.file("jar");
    }
  }

  private static Path home;
  private static String notices;

  @BeforeAll
  static void unpack(@TempDir Path installation) throws Exception {
    home = Installation.unpack(installation).home();
    notices = Files.readString(home.resolve("THIRD-PARTY"));
  }

  @Test
  void listExactlyTheLibrariesInTheJobJar() throws IOException {
    Set<String> bundled = foreignClasses(home.resolve("tracklet-job.jar"));
    Set<String> held = new HashSet<>();
    for (Library library : listed(JOB_JAR)) {
      Set<String> classes = foreignClasses(library.jar());
      held.addAll(classes);
      assertThat(bundled.containsAll(classes)).as("the job jar holds %s", library).isTrue();
    }
    bundled.removeAll(held);

    assertThat(bundled.stream().sorted().limit(10)).as("classes of unlisted libraries").isEmpty();
  }

  @Test
  void listExactlyTheLibrariesInLib() {
    assertThat(home.resolve("lib").toFile().list())
        .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("tracklet-"))
        .containsExactlyInAnyOrderElementsOf(
            listed(LIB).stream().map(library -> library.jar().getFileName().toString()).toList());
  }

  @Test
  void giveEachLibraryAnAllowedLicenceThatItsPomNames() throws Exception {
    for (Library library : all()) {
      assertThat(library.licence()).as("%s", library).isIn(ALLOWED.keySet());
      assertThat(declaredLicences(library.coordinates()))
          .as("%s", library)
          .containsPattern(ALLOWED.get(library.licence()));
    }
  }

  @Test
  void creditEachLibraryAboveTheTextOfItsLicence() {
    assertThat(all())
        .filteredOn(library -> !library.licence().equals(APACHE))
        .isNotEmpty()
        .allSatisfy(
            library ->
                assertThat(section(library.licence()).lines())
                    .anyMatch(line -> line.startsWith(library.coordinates().artifact() + " ")));
  }

  @Test
  void theJobJarHoldsThemAndEveryLicenceAndNoticeOfItsLibraries() throws IOException {
    Path jobJar = home.resolve("tracklet-job.jar");
    String kept = String.join(" ", texts(jobJar, LEGAL_FILE).values()) + words(notices);

    assertThat(texts(jobJar, Pattern.compile("META-INF/THIRD-PARTY")).values())
        .containsExactly(words(notices));
    assertThat(kept).contains("Apache Kafka", "Apache Avro", "Mozilla Public License");
    for (Library library : listed(JOB_JAR)) {
      texts(library.jar(), LEGAL_FILE)
          .forEach(
              (name, text) ->
                  // Parquet puts its notes below a line, after the licence that the jar has once.
                  assertThat(text.split(" -{80} ", -1))
                      .as("%s of %s", name, library)
                      .allMatch(kept::contains));
    }
  }

  private static List<Library> all() {
    return Stream.concat(listed(JOB_JAR).stream(), listed(LIB).stream()).toList();
  }

  private static List<Library> listed(String heading) {
    return ROW.matcher(section(heading))
        .results()
        .map(
            row ->
                new Library(
                    new Coordinates(row.group(1), row.group(2), row.group(3)), row.group(4)))
        .toList();
  }

  private static String section(String heading) {
    return Stream.of(notices.split("\n\n\n", -1))
        .filter(section -> section.startsWith(heading + "\n---"))
        .findFirst()
        .orElseThrow(() -> new AssertionError("THIRD-PARTY has no section " + heading));
  }

  private static String declaredLicences(Coordinates coordinates) throws Exception {
    Document pom =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(coordinates.file("pom").toFile());
    XPath path = XPathFactory.newDefaultInstance().newXPath();
    String licences = path.evaluate("/project/licenses", pom);
    String parent = path.evaluate("/project/parent/artifactId", pom);
    if (!licences.isBlank() || parent.isEmpty()) {
      return licences;
    }
    return declaredLicences(
        new Coordinates(
            path.evaluate("/project/parent/groupId", pom),
            parent,
            path.evaluate("/project/parent/version", pom)));
  }

  /**
   * Each with its checksum, which tells one version of a library from another, unless it is
   * relocated.
   */
  private static Set<String> foreignClasses(Path file) throws IOException {
    Set<String> classes = new HashSet<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : jar.stream().toList()) {
        String name = entry.getName();
        Matcher moved = RELOCATED.matcher(name);
        boolean isClass = name.endsWith(".class") && !name.endsWith("module-info.class");
        if (isClass && moved.find()) {
          classes.add(name.substring(moved.end()));
        } else if (isClass && !name.startsWith("io/tracklet/")) {
          classes.add(name + " " + entry.getCrc());
        }
      }
    }
    return classes;
  }

  private static Map<String, String> texts(Path file, Pattern names) throws IOException {
    Map<String, String> texts = new HashMap<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : jar.stream().toList()) {
        if (names.matcher(entry.getName()).matches()) {
          byte[] bytes = jar.getInputStream(entry).readAllBytes();
          texts.put(entry.getName(), words(new String(bytes, UTF_8)));
        }
      }
    }
    return texts;
  }

  private static String words(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
