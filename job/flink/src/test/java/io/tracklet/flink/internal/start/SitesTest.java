package io.tracklet.flink.internal.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracklet.formats.internal.config.Sites;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SitesTest {
  private static final String SHOP = "tracklet.sites.shop.cameras";
  private static final String YARD = "tracklet.sites.yard.cameras";

  @ParameterizedTest
  @ValueSource(strings = {"[007, till 1]", "['007', 'till 1']", "007, till 1", "007;till 1"})
  void camerasMayBeListedInAnyUsualWay(String list) {
    Sites sites = Sites.from(Configuration.fromMap(Map.of(SHOP, list)));

    assertThat(Stream.of("007", "till 1", "7").map(sites::siteOf))
        .containsExactly("shop", "shop", null);
  }

  @Test
  void aSiteMayTakeEveryCamera() {
    Configuration config = new Configuration();

    Sites.setEveryCamera(config, "shop.1");

    assertThat(Sites.from(config).siteOf("other")).isEqualTo("shop.1");
  }

  @Test
  void aSiteNeedsCamerasOfItsOwn() {
    assertRefused(Map.of(SHOP, "a, b", YARD, "b"), "both name b");
    assertRefused(Map.of(SHOP, "*", YARD, "b"), "must be the only one");
    assertRefused(Map.of("tracklet.sites.shop.memory", "1s"), SHOP + " is not set");
    assertRefused(
        Map.of(SHOP, "a", "tracklet.sites.shop.overlaps", "a (0 0 9 9) = b (0 0 9 9)"),
        "name the camera b");
  }

  private static void assertRefused(Map<String, String> settings, String cause) {
    assertThatThrownBy(() -> JobConfig.validate(Configuration.fromMap(settings)))
        .isInstanceOf(IllegalConfigurationException.class)
        .hasMessageContaining(cause);
  }
}
