package io.tracklet.lab.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SiteSceneTest {
  private static final SceneSettings SETTINGS = SceneSettings.DEFAULT.withFrames(60).withObjects(6);

  @ParameterizedTest
  @EnumSource(SitePlan.class)
  void theSeedAloneChoosesTheBoxes(SitePlan plan) {
    assertThat(labels(plan, SETTINGS))
        .isNotEmpty()
        .isEqualTo(labels(plan, SETTINGS.withDimensions(8)))
        .isNotEqualTo(labels(plan, SETTINGS.withSeed(2)));
  }

  @Test
  void theCalibratedSiteHasCamerasOfTwoRates() {
    SiteScene site = new SiteScene(SitePlan.CALIBRATED, SETTINGS);
    assertThat(site.cameras().stream().map(camera -> site.frames(camera).size()))
        .containsExactly(60, 30, 60);
  }

  private static List<Label> labels(SitePlan plan, SceneSettings settings) {
    SiteScene site = new SiteScene(plan, settings);
    return site.cameras().stream()
        .flatMap(camera -> site.shots(camera).stream())
        .flatMap(shot -> shot.labels().stream())
        .toList();
  }
}
