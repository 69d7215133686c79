package io.tracklet.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tracklet.it.harness.Installation;
import io.tracklet.it.harness.Tracklet.Result;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void showsEventsAndAccuracyAndLeavesOnlyItsPage(@TempDir Path folder) throws Exception {
    Path launcher = Installation.unpack(folder).launcher();

    Result demo = Installation.execute(folder, Map.of(), launcher, "demo").succeeded();

    assertThat(demo.out()).contains("STARTED", "LOST", "RECOVERED", "ENDED");
    Matcher hota = Pattern.compile("ALL +HOTA ([0-9.]+)").matcher(demo.out());
    assertThat(hota.find()).as(demo.out()).isTrue();
    assertThat(Double.parseDouble(hota.group(1))).isBetween(90.0, 100.0);
    assertThat(demo.out()).containsPattern("global id \\d+ is track \\d+ of hall-\\d .*, track");
    Matcher across = Pattern.compile("across the cameras: ([0-9.]+)").matcher(demo.out());
    assertThat(across.find()).as(demo.out()).isTrue();
    assertThat(Double.parseDouble(across.group(1))).isBetween(85.0, 100.0);
    Matcher door =
        Pattern.compile("counted: (\\d+) in, (\\d+) out\\s+true: +(\\d+) in, (\\d+) out")
            .matcher(demo.out());
    assertThat(door.find()).as(demo.out()).isTrue();
    for (int way = 1; way <= 2; way++) {
      assertThat(Integer.parseInt(door.group(way)))
          .isPositive()
          .isCloseTo(Integer.parseInt(door.group(way + 2)), within(1));
    }
    assertThat(demo.err()).doesNotContain("WARN", "ERROR", "SLF4J", "Exception");
    Path page = Path.of(demo.out().lines().reduce("", (before, last) -> last).strip());
    assertThat(folder.resolve("tmp").toFile().listFiles()).containsExactly(page.toFile());
    assertThat(page).content().contains("\"name\":\"camera-1\"", "\"site\":\"hall\"", "RECOVERED");
  }
}
