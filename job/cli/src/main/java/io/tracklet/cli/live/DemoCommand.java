package io.tracklet.cli.live;

import io.tracklet.cli.kafka.Lines;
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
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.viewer.internal.Page;
import io.tracklet.viewer.internal.Plan;
import io.tracklet.viewer.internal.Sequences;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
    footer = {"", "Example:", "  tracklet demo --watch"})
public final class DemoCommand implements Callable<Integer>, Stoppable {
  private static final Duration LENGTH = Duration.ofSeconds(20);

  @Spec private CommandSpec command;
  @Mixin private Messages messages;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "The tracker: tracklet (the default), or another such as botsort.")
  private @Nullable String algorithm;

  @Option(names = "--watch", description = "Keep it running behind the live page, until Ctrl-C.")
  private boolean watch;

  @Override
  public Integer call() throws Exception {
    DemoCameras cameras = new DemoCameras(1, 0, LENGTH);
    Configuration config = cameras.configuration();
    if (algorithm != null) {
      config.set(JobOptions.ALGORITHM, algorithm);
    }
    JobConfig.validate(config);
    messages.say("Starting Kafka...");
    try (TemporaryFolder folder = TemporaryFolder.create("demo");
        LocalBroker broker =
            LocalBroker.start(
                folder.path(), LocalBroker.FREE_PORT, watch ? DemoWatch.BROKER : Map.of());
        CheckpointFolder checkpoints = CheckpointFolder.open(folder.path().resolve("state"))) {
      config.set(KafkaOptions.BOOTSTRAP_SERVERS, broker.bootstrap());
      if (watch) {
        watch(config, checkpoints);
      } else {
        report(cameras, config, checkpoints);
      }
    }
    return ExitCode.OK;
  }

  private void watch(Configuration config, CheckpointFolder checkpoints) throws Exception {
    messages.say("Starting Flink...");
    try (LiveJob job = LiveJob.submit(LiveSettings.of(config, checkpoints))) {
      DemoWatch.run(config, job, messages, command.commandLine().getOut());
    } catch (InterruptedException stop) {
      messages.say("Stopping...");
    }
  }

  private void report(DemoCameras cameras, Configuration config, CheckpointFolder checkpoints)
      throws Exception {
    messages.say(
        "Sending the detections of %s simulated cameras, and of a hall with %s more..."
            .formatted(cameras.scenes.size(), cameras.site.cameras().size()));
    List<Frame> all = cameras.frames();
    publish(all, config);
    messages.say(
        "Tracking %s frames on Flink with %s..."
            .formatted(all.size(), config.get(JobOptions.ALGORITHM)));
    Consumed output = track(config, checkpoints, all.size() + cameras.framesOfSite().size());

    PrintWriter out = command.commandLine().getOut();
    new DemoReport(output).print(cameras.scenes, cameras.site.truth(), out);
    Path page = Files.createTempFile("tracklet-demo-", ".html");
    Page.write(output.recording(), Sequences.NONE, new Plan(config), page, messages::say);
    out.println();
    out.println("To watch the tracks, open this page in a browser:");
    out.println("  " + page.toAbsolutePath());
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
    FrameDecoder decoder = InputOptions.decoder(config);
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
        read(tracks, decoder, output);
        read(identities, decoder, output);
      }
      // The events have a transaction of their own, which may still be open.
      job.stopWithSavepoint(checkpoints.location());
      while (!events.isAtEnd() || !places.isAtEnd()) {
        read(events, decoder, output);
        read(places, decoder, output);
      }
    }
    return output;
  }

  private static void read(TopicReader topic, FrameDecoder decoder, Consumed output)
      throws IOException, InterruptedException {
    for (var record : topic.poll()) {
      Lines.read(record, decoder, output);
    }
  }
}
