package io.tracklet.cli.kafka;

import io.tracklet.flink.internal.kafka.DetectionsTopic;
import io.tracklet.flink.internal.kafka.connector.FittedRecords;
import io.tracklet.formats.internal.records.FrameDecoder;
import io.tracklet.formats.internal.records.JsonLines;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.results.ResultFiles;
import io.tracklet.formats.internal.results.ResultListener;
import io.tracklet.formats.internal.text.BadFileException;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Shows the records of Tracklet's topics as JSON, whatever their format. */
public final class Lines {
  private Lines() {}

  /** Nothing, for a record that is neither JSON nor one of ours. */
  public static Optional<String> of(ConsumerRecord<byte[], byte[]> record, FrameDecoder decoder) {
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    return Optional.ofNullable(record.headers().lastHeader(FittedRecords.SCHEMA_HEADER))
        .map(header -> header.value())
        .flatMap(
            fingerprint ->
                JsonLines.ofSchema(value, fingerprint)
                    .or(() -> JsonLines.ofSchema(Framing.bare(value), fingerprint)))
        .or(() -> decoder.translate(value, DetectionsTopic.schemaHeader(record)))
        .or(() -> JsonLines.of(Framing.bare(value), record.key()))
        .or(() -> JsonLines.of(value));
  }

  /** Gives the listener a record that the job wrote. */
  public static void read(
      ConsumerRecord<byte[], byte[]> record, FrameDecoder decoder, ResultListener listener)
      throws BadFileException {
    String line =
        of(record, decoder)
            .orElseThrow(
                () ->
                    new BadFileException(place(record) + ": it is not one of Tracklet's records"));
    ResultFiles.readLine(line, place(record), listener);
  }

  static String place(ConsumerRecord<?, ?> record) {
    return record.topic() + " partition " + record.partition() + " offset " + record.offset();
  }
}
