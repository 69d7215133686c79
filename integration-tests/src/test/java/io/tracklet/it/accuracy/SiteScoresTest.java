package io.tracklet.it.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.Tracker;
import io.tracklet.core.internal.site.HandOff;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.core.testing.Run;
import io.tracklet.core.testing.SiteRun;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.lab.internal.evaluation.EndToEnd;
import io.tracklet.lab.internal.evaluation.Scores;
import io.tracklet.lab.internal.evaluation.Truth;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.SitePlan;
import io.tracklet.lab.internal.simulation.SiteScene;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds IDF1 across cameras to its bars, and generates the tables in the manual. */
class SiteScoresTest {
  private static final String DEFAULT = Tracker.algorithms().get(0);

  @Test
  void wildtrackReaches92() throws IOException {
    Map<String, Truth> truth = new TreeMap<>();
    Map<String, Map<String, String>> cameras = new TreeMap<>();
    for (Sequence camera : Sequence.of("wildtrack")) {
      truth.put(camera.name(), camera.truth());
      cameras.put(camera.name(), Calibration.of(Locations.of(camera.folder())));
    }
    Table table = new Table(List.of("tracker", "no hand-off", "hand-off", "at best"));
    for (String algorithm :
        new LinkedHashSet<>(List.of(DEFAULT, "botsort", "bytetrack", "ocsort"))) {
      List<View> views = views(Sequence.of("wildtrack").stream().map(Sequence::frames), algorithm);
      Scores scores =
          EndToEnd.score(truth, SiteRun.identify(SiteRun.handOff(Map.of(), cameras), views));
      // OC-SORT reports too few of the boxes to reach 92 with any ids.
      assertThat(scores.idf1())
          .as(algorithm)
          .isGreaterThanOrEqualTo(algorithm.equals("ocsort") ? 77 : 92);
      table.add(row("`" + algorithm + "`", alone(truth, views), scores.idf1(), atBest(scores)));
    }
    table.assertIsInTheManual("wildtrack");
  }

  @Test
  void simulatedSitesReach75AndWithEmbeddings85() throws IOException {
    Table table =
        new Table(List.of("site", "no hand-off", "hand-off", "with embeddings", "at best"));
    SceneSettings settings =
        SceneSettings.DEFAULT.withFps(15).withFrames(4500).withObjects(6).withSeed(2);
    for (SitePlan plan : SitePlan.values()) {
      SiteScene site = new SiteScene(plan, settings.withDimensions(64));
      HandOff handOff = SiteRun.handOff(site.siteOptions(), site.cameraOptions());
      List<View> views = views(site.cameras().stream().map(site::frames), "botsort");
      List<View> blind = views.stream().map(view -> new View(view.frame(), Map.of())).toList();
      Scores plain = EndToEnd.score(site.truth(), SiteRun.identify(handOff, blind));
      double embedded = EndToEnd.score(site.truth(), SiteRun.identify(handOff, views)).idf1();
      assertThat(plain.idf1()).as(plan.name()).isGreaterThanOrEqualTo(75);
      assertThat(embedded).as(plan.name()).isGreaterThanOrEqualTo(85).isGreaterThan(plain.idf1());
      String name = plan.name().toLowerCase(Locale.ROOT);
      table.add(row(name, alone(site.truth(), views), plain.idf1(), embedded, atBest(plain)));
    }
    table.assertIsInTheManual("simulated");
  }

  private static List<View> views(Stream<List<Frame>> cameras, String algorithm) {
    return cameras.flatMap(frames -> SiteRun.views(frames, Run.of(algorithm)).stream()).toList();
  }

  private static double alone(Map<String, Truth> truth, List<View> views) {
    return EndToEnd.score(
            truth,
            views.stream().map(View::frame).collect(Collectors.groupingBy(TrackedFrame::camera)))
        .idf1();
  }

  /** The IDF1 if every box that matches a label had the right id. */
  private static double atBest(Scores scores) {
    long found = scores.labels() - scores.falseNegatives();
    return 200.0 * found / (scores.labels() + found + scores.falsePositives());
  }

  private static List<String> row(String title, double... figures) {
    return Stream.concat(Stream.of(title), Arrays.stream(figures).mapToObj(Table::number)).toList();
  }
}
