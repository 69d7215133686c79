package io.tracklet.it;

import static io.tracklet.it.harness.Jobs.FREQUENT_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.NO_CHECKPOINTS;
import static io.tracklet.it.harness.Jobs.stopWithSavepoint;
import static io.tracklet.it.harness.Topics.IDENTITIES;
import static io.tracklet.it.harness.Topics.TRACKS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.core.model.Frame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.it.harness.Bystanders;
import io.tracklet.it.harness.Jobs;
import io.tracklet.it.harness.Output;
import io.tracklet.it.harness.SharedBroker;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.SitePlan;
import io.tracklet.lab.internal.simulation.SiteScene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedBroker.class)
class SitesTest {
  private static final String IGNORE_STATE = "execution.state-recovery.ignore-unclaimed-state=true";

  @TempDir Path folder;

  /** The file has one camera after another, and the shortest ends long before the site is full. */
  @Test
  void aReplayIsTheSameAtAnyParallelismAndWithAnyRoom() throws Exception {
    SiteScene site =
        new SiteScene(
            SitePlan.CALIBRATED, SceneSettings.DEFAULT.withFrames(900).withDimensions(256));
    Encoder<Frame> json = Encoders.frames(Encoding.JSON);
    Path input =
        Files.write(
            folder.resolve("hall.jsonl"),
            site.cameras().stream()
                .flatMap(
                    camera ->
                        site.frames(camera).stream().limit(camera.equals("hall-1") ? 100 : 900))
                .map(frame -> new String(json.encode(frame), UTF_8))
                .toList());
    List<String> flags = new ArrayList<>(List.of("--site=hall"));
    site.configuration("hall").entrySet().stream()
        .filter(setting -> !setting.getKey().endsWith(".cameras"))
        .forEach(setting -> flags.add("-D" + setting));

    Output one = Output.ofReplay(input, folder.resolve("one"), flags.toArray(String[]::new));
    flags.addAll(List.of("--parallelism=3", "-Dtracklet.sites.hall.max-waiting=4mb"));
    Output three = Output.ofReplay(input, folder.resolve("three"), flags.toArray(String[]::new));

    assertThat(three.identities()).hasSize(100 + 450 + 900).isEqualTo(one.identities());
  }

  @Test
  void aSiteMayBeAddedAtASavepointButIsNotDroppedUnasked(Topics topics) throws Exception {
    Bystanders door = new Bystanders("door", 0.9);
    try (Tracklet job = Jobs.start(topics, folder, NO_CHECKPOINTS)) {
      door.send(topics, 1, 5);
      topics.awaitWritten(TRACKS, 5);
      stopWithSavepoint(job);
    }

    // The idle timeout is five minutes, and the silent camera must not cost that long.
    List<String> site = List.of("--site=shop", "-Dtracklet.sites.shop.max-delay=1s");
    try (Tracklet job = Jobs.start(topics, folder, FREQUENT_CHECKPOINTS, site)) {
      door.send(topics, 6, 10);
      new Bystanders("till", 0.9).send(topics, 6, 7);
      topics.await(IDENTITIES, 7);
      stopWithSavepoint(job);
    }
    assertThat(topics.tail(IDENTITIES)).hasSize(7).allMatch(line -> line.contains("{\"id\":1,"));

    Tracklet.Result refused = Tracklet.run("run", topics.flags(), "--checkpoint-dir", folder);
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains("site", IGNORE_STATE);

    try (Tracklet job = Jobs.start(topics, folder, NO_CHECKPOINTS, "-D" + IGNORE_STATE)) {
      door.send(topics, 11, 11);
      topics.awaitWritten(TRACKS, 13);
      stopWithSavepoint(job);
    }
    assertThat(door.events(topics)).containsExactly("1 STARTED");
  }
}
