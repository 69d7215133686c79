package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurfaceTest {
  private static final Pattern OUR_TYPE = Pattern.compile("io\\.tracklet\\.[\\w.$]*\\w");

  @ParameterizedTest
  @EnumSource
  void nothingThatAReleaseOfferedIsGone(Surface surface) throws IOException {
    Set<String> today = surface.today();

    for (Release release : Release.all()) {
      if (surface == Surface.JAR && release.version().equals("0.1.0")) {
        // Its flags are among 0.2.0's, the first release to list them.
        continue;
      }
      assertThat(Files.readAllLines(release.listing(surface)))
          .isNotEmpty()
          .filteredOn(line -> !today.contains(line))
          .as("what %s offered, and is gone", release)
          .isEmpty();
    }
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> open = JavaApi.types().stream().map(Class::getName).toList();

    assertThat(JavaApi.lines())
        .isNotEmpty()
        .filteredOn(
            line -> OUR_TYPE.matcher(line).results().anyMatch(type -> !open.contains(type.group())))
        .as("the signatures with a type that is not public")
        .isEmpty();
  }
}
