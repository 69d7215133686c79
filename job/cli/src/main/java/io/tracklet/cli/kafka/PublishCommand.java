package io.tracklet.cli.kafka;

import io.tracklet.cli.replay.InputFlags;
import io.tracklet.cli.support.ConfigFlags;
import io.tracklet.cli.support.Messages;
import io.tracklet.core.internal.notices.Notes;
import io.tracklet.core.internal.notices.Notices;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.archive.Inputs;
import io.tracklet.formats.internal.files.Calibration;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.TopicEncoders;
import io.tracklet.formats.internal.records.TopicFormat;
import io.tracklet.formats.internal.registry.RegistryOptions;
import io.tracklet.formats.internal.text.LookAlikes;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code publish} command. */
@Command(
    name = "publish",
    description = "Send files to the detections topic, keyed by camera.",
    footer = {
      "",
      "Examples:",
      "  tracklet publish scenes --bootstrap 127.0.0.1:9092 --rate 90",
      "  python detect.py | tracklet publish - --bootstrap 127.0.0.1:9092"
    })
public final class PublishCommand implements Callable<Integer> {
  private static final int SHOWN_FAULTS = 20;

  @Spec private CommandSpec command;
  @Mixin private Messages messages;
  @Mixin private BootstrapFlag bootstrap;
  @Mixin private ConfigFlags settings;
  @Mixin private InputFlags input;

  @Option(
      names = "--rate",
      paramLabel = "FRAMES_PER_S",
      description = "Send the cameras side by side, at this many frames a second in all.")
  private double rate = Double.POSITIVE_INFINITY;

  @Option(names = "--topic", paramLabel = "T", description = "The topic (default: detections).")
  private @Nullable String topic;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "avro (the default), json, avro-confluent or avro-single-object.")
  private TopicFormat format = TopicFormat.AVRO;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(rate > 0)) {
      throw new ParameterException(
          command.commandLine(), "--rate is " + rate + "; it must be above 0");
    }
    Configuration config = bootstrap.addTo(settings.configuration());
    List<Input> inputs = input.isPipe() ? List.of() : input.find(config);
    if (Calibration.isAmong(inputs)) {
      messages.say(
          "lens.json and floor.json are not sent; give the job each camera's lens and floor options.");
    }
    String name = topic == null ? config.get(KafkaOptions.DETECTIONS_TOPIC) : topic;
    Encoder<Frame> encoder =
        new TopicEncoders(format, RegistryOptions.registry(config))
            .frames(name, InputOptions.vocabulary(config).embedding());
    encoder.prepare();
    try (TopicWriter writer = TopicWriter.open(Brokers.of(config), name);
        Readings readings =
            input.isPipe()
                ? input.pipe(config)
                : Double.isFinite(rate) ? new Interleaving(inputs) : Inputs.open(inputs)) {
      Set<String> cameras = new HashSet<>();
      long faults = send(readings, encoder, writer, cameras);
      long frames = writer.flush();
      LookAlikes.warnings(cameras).forEach(messages::warn);
      String leftOut = faults == 0 ? "" : "; faults in the input: " + faults;
      if (frames == 0) {
        throw new UserMistake("The input holds no readable frame" + leftOut + ".");
      }
      messages.say(
          "Sent " + frames + (frames == 1 ? " frame to " : " frames to ") + name + leftOut + ".");
    }
    return ExitCode.OK;
  }

  /** Returns the number of faults in the input. */
  private long send(
      Readings readings, Encoder<Frame> encoder, TopicWriter writer, Set<String> cameras)
      throws IOException, InterruptedException {
    Pace pace = new Pace(rate);
    long faults = 0;
    boolean told = false;
    for (Reading reading = readings.next(); reading != null; reading = readings.next()) {
      if (reading instanceof Frame frame) {
        cameras.add(frame.camera());
        // The job cannot give this notice, since it gets only what was read.
        String unread = frame.origin().notes().get(Notes.UNREAD);
        if (unread != null && !told) {
          told = true;
          messages.say(
              "Notice NO_SCORES: camera " + frame.camera() + ": " + Notices.noScores(unread));
        }
        pace.awaitTurn();
        writer.send(frame.camera(), encoder.encode(frame));
      } else if (reading instanceof DeadLetter fault && ++faults <= SHOWN_FAULTS) {
        messages.say(fault.origin().place() + ": " + fault.message());
      }
    }
    return faults;
  }
}
