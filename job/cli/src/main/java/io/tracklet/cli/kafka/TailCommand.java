package io.tracklet.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.support.ConfigFlags;
import io.tracklet.cli.support.Durations;
import io.tracklet.cli.support.Messages;
import io.tracklet.cli.support.Stoppable;
import io.tracklet.core.model.DeadLetter.Reason;
import io.tracklet.flink.internal.kafka.Brokers;
import io.tracklet.flink.internal.kafka.KafkaOptions;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.formats.internal.records.Payload;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code tail} command. */
@Command(
    name = "tail",
    description = {
      "Print a topic's committed records as JSON lines.",
      "It reads any of Tracklet's topics, in Avro or JSON."
    },
    footer = {
      "",
      "Example:",
      "  tracklet tail --bootstrap 127.0.0.1:9092 --from-beginning --idle-exit 10s"
    })
public final class TailCommand implements Callable<Integer>, Stoppable {
  @Spec private CommandSpec command;
  @Mixin private Messages messages;
  @Mixin private BootstrapFlag bootstrap;
  @Mixin private ConfigFlags settings;

  @Option(
      names = "--topic",
      paramLabel = "T",
      description =
          "The topic, such as track-events, counts or detections (default: tracks, or dead-letters with --payloads).")
  private @Nullable String topic;

  @Option(
      names = "--from-beginning",
      description = "Start at the oldest record, and not with the next to arrive.")
  private boolean fromBeginning;

  @Option(
      names = "--idle-exit",
      paramLabel = "DURATION",
      converter = Durations.class,
      description = "End when no record has come for this long, as in 10s.")
  private @Nullable Duration idleExit;

  @Option(
      names = "--payloads",
      paramLabel = "REASON",
      arity = "0..*",
      description =
          "Print the records inside dead letters, or inside those with these reasons, as lines for publish and replay.")
  private @Nullable Set<Reason> payloads;

  @Option(
      names = "--camera",
      paramLabel = "NAME",
      description = "Print only this camera's records.")
  private @Nullable String camera;

  @Override
  public Integer call() {
    Configuration config = bootstrap.addTo(settings.configuration());
    Brokers brokers = Brokers.of(config);
    var usual = payloads == null ? KafkaOptions.TRACKS_TOPIC : KafkaOptions.DEAD_LETTERS_TOPIC;
    String name = topic == null ? config.get(usual) : topic;
    try (TopicReader reader = TopicReader.open(brokers, name, fromBeginning)) {
      follow(reader, brokers, name, InputOptions.decoder(config));
    } catch (InterruptedException stop) {
      // Ctrl-C is how a tail ends.
    }
    return ExitCode.OK;
  }

  private void follow(TopicReader reader, Brokers brokers, String name, FrameDecoder decoder)
      throws InterruptedException {
    PrintWriter out = command.commandLine().getOut();
    long lastRecord = System.nanoTime();
    // checkError flushes, and tells of a closed pipe.
    while (!out.checkError()) {
      ConsumerRecords<byte[], byte[]> records = reader.poll();
      records.forEach(record -> print(record, decoder, out));
      if (!records.isEmpty()) {
        lastRecord = System.nanoTime();
      } else if (idleExit != null
          && Duration.ofNanos(System.nanoTime() - lastRecord).compareTo(idleExit) >= 0) {
        // Neither a broker that has gone nor a slow one may pass for an idle topic.
        brokers.partitionsOf(name);
        if (reader.isAtEnd()) {
          return;
        }
      }
    }
  }

  private void print(ConsumerRecord<byte[], byte[]> record, FrameDecoder decoder, PrintWriter out) {
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    Consumer<String> show =
        line -> {
          if (isWanted(record, payloads == null ? line : "", decoder)) {
            out.append(line).append('\n');
          }
        };
    if (payloads == null) {
      Lines.of(record, decoder)
          .ifPresentOrElse(
              show, () -> skip(record, "it is neither JSON nor one of Tracklet's Avro records"));
      return;
    }
    Payload payload = Payload.of(value).orElse(null);
    if (payload == null) {
      skip(record, "it is not a dead letter");
    } else if (payload.isPresent() && isAmong(payloads, payload.reason())) {
      if (payload.isCut()) {
        skip(record, "its payload is cut short; the whole record is at its origin");
      } else {
        payload
            .line(decoder)
            .ifPresentOrElse(
                show,
                () ->
                    skip(record, "its payload is not text; without --payloads it shows as base64"));
      }
    }
  }

  /** A record's own camera counts, as for the job, and else its key. */
  private boolean isWanted(
      ConsumerRecord<byte[], byte[]> record, String line, FrameDecoder decoder) {
    if (camera == null) {
      return true;
    }
    String own = decoder.cameraOf(line);
    return own == null ? Arrays.equals(record.key(), camera.getBytes(UTF_8)) : own.equals(camera);
  }

  private static boolean isAmong(Set<Reason> wanted, String reason) {
    return wanted.isEmpty() || wanted.stream().map(Reason::name).anyMatch(reason::equals);
  }

  private void skip(ConsumerRecord<?, ?> record, String cause) {
    messages.say("Skipping " + Lines.place(record) + ": " + cause + ".");
  }
}
