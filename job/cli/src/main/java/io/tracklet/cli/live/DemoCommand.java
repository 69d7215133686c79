package io.tracklet.cli.live;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.cli.kafka.TopicReader;
import io.tracklet.cli.kafka.TopicWriter;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.cli.support.TemporaryFolder;
import io.tracklet.core.model.Frame;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.CameraOptions;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.SitePlan;
import io.tracklet.lab.internal.simulation.SiteScene;
import io.tracklet.viewer.internal.Page;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(
    name = "demo",
    description = {
      "Track simulated cameras through a real Kafka and Flink.",
      "It shows some events, a count, a hand-off and the accuracy, and writes a page to watch the tracks in, which is the only file that it leaves."
    },
    footer = {"", "Example:", "  tracklet demo --algorithm bytetrack"})
public final class DemoCommand implements Callable<Integer>, Stoppable {
  private static final List<Scene> SCENES = Scene.cameras(3, SceneSettings.DEFAULT);

  /** An odd number of frames, so that the slower camera has the last moment too. */
  private static final SceneSettings HALL =
      SceneSettings.DEFAULT.withFps(15).withFrames(301).withObjects(6).withDimensions(64);

  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "The tracker: tracklet (the default), or another such as botsort.")
  private @Nullable String algorithm;

  @Override
  public Integer call() throws Exception {
    SiteScene site = new SiteScene(SitePlan.CALIBRATED, HALL);
    Configuration config = Configuration.fromMap(site.configuration("hall"));
    config.setString(
        CameraOptions.CAMERAS + SCENES.get(0).camera() + ".lines",
        "door (%s 2000, %<s 0)".formatted(DemoReport.DOOR));
    if (algorithm != null) {
      config.set(JobOptions.ALGORITHM, algorithm);
    }
    JobConfig.validate(config);
    messages.say("Starting Kafka...");
    try (TemporaryFolder folder = TemporaryFolder.create("demo");
        LocalBroker broker = LocalBroker.start(folder.path(), LocalBroker.FREE_PORT);
        CheckpointFolder checkpoints = CheckpointFolder.open(folder.path().resolve("state"))) {
      config.set(KafkaOptions.BOOTSTRAP_SERVERS, broker.bootstrap());
      messages.say(
          "Sending the detections of "
              + SCENES.size()
              + " simulated cameras, and of a hall with "
              + site.cameras().size()
              + " more...");
      List<Frame> ofSite =
          site.cameras().stream().flatMap(camera -> site.frames(camera).stream()).toList();
      List<Frame> all = new ArrayList<>(ofSite);
      SCENES.forEach(scene -> all.addAll(scene.frames()));
      publish(all, config);
      messages.say(
          "Tracking "
              + all.size()
              + " frames on Flink with "
              + config.get(JobOptions.ALGORITHM)
              + "...");
      Consumed output = track(config, checkpoints, all.size() + ofSite.size());
      PrintWriter out = command.commandLine().getOut();
      new DemoReport(output).print(SCENES, site.truth(), out);
      Path page = Files.createTempFile("tracklet-demo-", ".html");
      Page.write(output.recording(), page);
      out.println();
      out.println("To watch the tracks, open this page in a browser:");
      out.println("  " + page.toAbsolutePath());
    }
    return ExitCode.OK;
  }

  private static void publish(List<Frame> frames, Configuration config)
      throws InterruptedException {
    Encoder<Frame> encoder = Encoders.frames(Encoding.AVRO);
    try (TopicWriter writer =
        TopicWriter.open(Brokers.of(config), config.get(KafkaOptions.DETECTIONS_TOPIC))) {
      for (Frame frame : frames) {
        writer.send(frame.camera(), encoder.encode(frame));
      }
      writer.flush();
    }
  }

  private static Consumed track(Configuration config, CheckpointFolder checkpoints, long records)
      throws Exception {
    Brokers brokers = Brokers.of(config);
    Consumed output = new Consumed();
    try (LiveJob job = LiveJob.submit(LiveSettings.of(config, checkpoints));
        TopicReader tracks =
            TopicReader.open(brokers, config.get(KafkaOptions.TRACKS_TOPIC), true);
        TopicReader events =
            TopicReader.open(brokers, config.get(KafkaOptions.EVENTS_TOPIC), true);
        TopicReader places =
            TopicReader.open(brokers, config.get(KafkaOptions.PLACE_EVENTS_TOPIC), true);
        TopicReader identities =
            TopicReader.open(brokers, config.get(KafkaOptions.IDENTITIES_TOPIC), true)) {
      // Looking for the job's end takes a moment, so it is done only while nothing comes.
      int before = -1;
      while (output.records() < records && (output.records() > before || !job.hasEnded())) {
        before = output.records();
        tracks.poll().forEach(record -> output.addTracks(record.value()));
        identities.poll().forEach(record -> output.addIdentities(record.value()));
      }
      // The events have a transaction of their own, which may still be open.
      job.stopWithSavepoint(checkpoints.location());
      while (!events.isAtEnd()) {
        events.poll().forEach(record -> output.addEvent(record.value()));
      }
      while (!places.isAtEnd()) {
        places.poll().forEach(record -> output.addPlaceEvent(record.value()));
      }
    }
    return output;
  }
}
