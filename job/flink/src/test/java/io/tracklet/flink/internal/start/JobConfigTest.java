package io.tracklet.flink.internal.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.CameraPattern;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobConfigTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tracklet.tracker.high-score       | 1.4 | is 1.4; it must be between 0 and 1
          tracklet.cameras.door*.high-score | 1.4 | is 1.4; it must be between 0 and 1
          tracklet.limits.detections        | -1  | is -1; it must be between 1 and 1000000
          tracklet.high-score               | 0.5 | the nearest known one is tracklet.tracker.high-score
          tracklet.kafka.groupid            | x   | the nearest known one is tracklet.kafka.group-id
          tracklet.cameras.door.lables      | x   | the nearest known one is tracklet.cameras.door.labels
          tracklet.cameras.high-score       | 0.5 | needs a pattern and an option
          tracklet.sites.shop.tolerence     | 1s  | the nearest known one is tracklet.sites.shop.tolerance
          tracklet.site.shop.cameras        | a   | the nearest known one is tracklet.sites.NAME.cameras
          tracklet.sites.shop.max-delay     | 2h  | is 2h; it must be a time from 1s to 1h
          tracklet.sites.shop.max-waiting   | 9   | is 9; it must be a size of at least 1 mb
          tracklet.sites.shop.cameras       | [a, | it must be a list of 1 to 1000 names
          tracklet.sites.cameras            | a   | needs a site's name
          """)
  void aMistakeStopsTheStartAndNamesItsKey(String key, String value, String message) {
    assertThatThrownBy(() -> JobConfig.validate(Configuration.fromMap(Map.of(key, value))))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageStartingWith(key)
        .hasMessageContaining(message);
  }

  @Test
  void theNarrowestPatternWinsOptionByOption() {
    CameraOptions options =
        CameraOptions.from(
            Configuration.fromMap(
                Map.of(
                    "tracklet.tracker.fps", "1",
                    "tracklet.tracker.labels", "vote",
                    "tracklet.cameras.*.fps", "2",
                    "tracklet.cameras.hall.door-?.fps", "3",
                    "tracklet.cameras.hall.door-1*.fps", "4",
                    "tracklet.cameras.hall.door-1.fps", "5")));

    assertThat(options.settings("yard")).isEqualTo(Map.of("fps", "2", "labels", "vote"));
    assertThat(options.settings("hall.door-2")).containsEntry("fps", "3");
    assertThat(options.settings("hall.door-12")).containsEntry("fps", "4");
    assertThat(options.settings("hall.door-1")).containsEntry("fps", "5");
  }

  @Property(seed = "1", tries = 3000)
  void aPatternMatchesAsItsRegularExpressionDoes(
      @ForAll @Chars({'a', 'b', '*', '?'}) @StringLength(max = 6) String pattern,
      @ForAll @Chars({'a', 'b', '*'}) @StringLength(max = 7) String camera) {
    assertThat(new CameraPattern(pattern).matches(camera))
        .isEqualTo(camera.matches(pattern.replace("?", ".").replace("*", ".*")));
  }
}
