package io.tracklet.formats.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.fields.TimestampUnit;
import io.tracklet.formats.internal.fields.Vocabulary;
import io.tracklet.formats.internal.records.avro.AvroCursor;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.records.avro.WriterSchema;
import io.tracklet.formats.internal.records.avro.WriterSchemas;
import io.tracklet.formats.internal.records.deepstream.DeepStreamProtobufReader;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.FrameDraft;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.json.JsonParsers;
import io.tracklet.formats.internal.records.json.JsonValue;
import io.tracklet.formats.internal.records.named.RecordReader;
import io.tracklet.formats.internal.registry.SchemaRegistry;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one record's bytes into a frame, dead letters about its parts, or one dead letter about all
 * of it. It never throws on data, only if the schema registry cannot be used, and threads may share
 * it.
 */
public final class FrameDecoder implements Serializable {
  private static final long serialVersionUID = 1;

  private final Limits limits;
  private final Vocabulary vocabulary;
  private final DetectionsFormat format;
  private final @Nullable SchemaRegistry registry;
  private transient volatile @Nullable JsonParsers parsers;
  private transient volatile @Nullable WriterSchemas schemas;

  private static final class Sent {
    private final Origin origin;
    private final Envelope envelope;

    Sent(byte @Nullable [] bytes, String place, Envelope envelope) {
      this.origin = new Origin(place, bytes);
      this.envelope = envelope;
    }
  }

  public FrameDecoder(Limits limits, TimestampUnit unit, DetectionsFormat format) {
    this(limits, new Vocabulary(Map.of(), null, EmbeddingType.FLOAT32, unit), format, null);
  }

  FrameDecoder(
      Limits limits,
      Vocabulary vocabulary,
      DetectionsFormat format,
      @Nullable SchemaRegistry registry) {
    this.registry = registry;
    this.limits = limits;
    this.vocabulary = vocabulary;
    this.format = format;
  }

  /**
   * Decodes a record in the configured format. Dead letters come before the frame.
   *
   * @param bytes the record, which is kept as the origin's payload; null for a tombstone
   * @param place topic, partition and offset, or file and line
   */
  public void decode(byte @Nullable [] bytes, String place, Consumer<Reading> out) {
    decode(bytes, null, place, Envelope.NONE, out);
  }

  /**
   * The same for a Kafka record, with its {@link Framing#HEADER}. That is put before the payload,
   * where it means the same, so that a dead letter keeps it.
   */
  public void decode(
      byte @Nullable [] bytes,
      byte @Nullable [] header,
      String place,
      Envelope envelope,
      Consumer<Reading> out) {
    Sent sent = new Sent(bytes, place, envelope);
    List<Reading> readings =
        switch (format) {
          case AUTO -> header == null ? detect(sent) : avro(header, sent);
          case AVRO -> header == null ? avro(sent) : avro(header, sent);
          case JSON -> json(sent);
          case PROTOBUF -> protobuf(sent);
        };
    readings.forEach(out);
  }

  /**
   * One line of our JSON for a frame that {@link JsonLines} cannot show: one in protobuf, or in a
   * schema that is named by a prefix or a header.
   */
  public Optional<String> translate(byte[] bytes, byte @Nullable [] header) {
    if (header == null
        && Framing.of(bytes) == Framing.NONE
        && !DeepStreamProtobufReader.opens(bytes)) {
      return Optional.empty();
    }
    List<Reading> readings = new ArrayList<>();
    decode(bytes, header, "", Envelope.NONE, readings::add);
    return readings.get(readings.size() - 1) instanceof Frame frame
        ? Optional.of(
            new String(Encoders.frames(Encoding.JSON, vocabulary.embedding()).encode(frame), UTF_8))
        : Optional.empty();
  }

  /** The camera that a line of JSON from any of the topics names. */
  public @Nullable String cameraOf(String line) {
    Reading reading = json(new Sent(line.getBytes(UTF_8), "", Envelope.NONE)).get(0);
    return reading instanceof Frame frame ? frame.camera() : ((DeadLetter) reading).camera();
  }

  /** Decodes a record that is known to be JSON. */
  public void decodeJson(byte[] bytes, String place, Envelope envelope, Consumer<Reading> out) {
    json(new Sent(bytes, place, envelope)).forEach(out);
  }

  /** Decodes a bare Avro datum that was written with the given schema. */
  void decodeAvro(WriterSchema writer, byte[] bytes, String place, Consumer<Reading> out) {
    avro(writer, new Sent(bytes, place, Envelope.NONE)).forEach(out);
  }

  /**
   * Decodes the datum at a buffer's position, as in a container file's block, and moves past it.
   *
   * @param block must have an array
   * @return false if the datum's end cannot be found; then one dead letter says why, and the rest
   *     of the buffer cannot be read
   */
  public boolean decodeNextAvro(
      WriterSchema writer,
      ByteBuffer block,
      String place,
      Envelope envelope,
      Consumer<Reading> out) {
    AvroCursor in = new AvroCursor(block);
    try {
      writer.skip(in, limits);
    } catch (Refusal refusal) {
      out.accept(
          new FrameDraft(limits, vocabulary, envelope).refused(refusal, new Origin(place, null)));
      return false;
    }
    byte[] datum = new byte[in.position()];
    block.get(datum);
    avro(writer, new Sent(datum, place, envelope)).forEach(out);
    return true;
  }

  private List<Reading> avro(WriterSchema writer, Sent sent) {
    return read(sent, (bytes, draft) -> writer.read(new AvroCursor(bytes), draft));
  }

  private List<Reading> avro(Sent sent) {
    return read(
        sent,
        (bytes, draft) -> {
          Framing framing = Framing.of(bytes);
          ByteBuffer datum = ByteBuffer.wrap(bytes).position(framing.length());
          schemas().of(framing, bytes).read(new AvroCursor(datum), draft);
        });
  }

  private List<Reading> avro(byte[] header, Sent sent) {
    byte[] datum = sent.origin.payload();
    if (datum != null && Framing.isHeader(header)) {
      return avro(new Sent(Framing.join(header, datum), sent.origin.place(), sent.envelope));
    }
    return read(
        sent,
        (bytes, draft) -> {
          throw Refusal.unreadable(
              "the header " + Framing.HEADER + " holds neither a schema's id nor its GUID");
        });
  }

  private List<Reading> protobuf(Sent sent) {
    return read(sent, DeepStreamProtobufReader::read);
  }

  private List<Reading> json(Sent sent) {
    return read(sent, (bytes, draft) -> JsonValue.read(bytes, parsers(), draft));
  }

  private List<Reading> read(Sent sent, BiConsumer<byte[], FrameDraft> reader) {
    byte[] bytes = sent.origin.payload();
    FrameDraft draft = new FrameDraft(limits, vocabulary, sent.envelope);
    try {
      if (bytes == null || bytes.length == 0) {
        throw Refusal.unreadable(
            bytes == null ? "the record is a tombstone, with no value" : "the record is empty");
      }
      if (bytes.length > limits.recordBytes()) {
        throw Refusal.pastLimit(
            "the record has " + bytes.length + " bytes", Limits.RECORD_SIZE, limits.recordBytes());
      }
      reader.accept(bytes, draft);
      return draft.finish(sent.origin);
    } catch (Refusal refusal) {
      if (refusal.sentence().equals(RecordReader.ONE_BOX) && sent.envelope.takeBoxes()) {
        return read(sent, reader);
      }
      return List.of(draft.refused(refusal, sent.origin));
    }
  }

  /**
   * Avro can open as JSON does: a camera named "{a}-1" gives a line feed and a brace. It can never
   * be JSON to the end, as its last byte is a control character or an image's.
   */
  private List<Reading> detect(Sent sent) {
    byte[] bytes = sent.origin.payload();
    if (bytes != null && DeepStreamProtobufReader.opens(bytes)) {
      return orAvro(protobuf(sent), sent);
    }
    return bytes != null && JsonParsers.opensAsJson(bytes) && !hasSchemaId(bytes)
        ? orAvro(json(sent), sent)
        : avro(sent);
  }

  /** Big-endian UTF-16 and UTF-32 start with a 0 too, but have another where an id ends. */
  private static boolean hasSchemaId(byte[] bytes) {
    return Framing.of(bytes) == Framing.ID && bytes[Framing.ID.length() - 1] != 0;
  }

  private List<Reading> orAvro(List<Reading> likelier, Sent sent) {
    if (hasFrame(likelier)) {
      return likelier;
    }
    List<Reading> avro = avro(sent);
    return hasFrame(avro) ? avro : likelier;
  }

  private static boolean hasFrame(List<Reading> readings) {
    return readings.get(readings.size() - 1) instanceof Frame;
  }

  private WriterSchemas schemas() {
    WriterSchemas made = schemas;
    if (made == null) {
      made = new WriterSchemas(registry);
      schemas = made;
    }
    return made;
  }

  private JsonParsers parsers() {
    JsonParsers made = parsers;
    if (made == null) {
      made = new JsonParsers(limits);
      parsers = made;
    }
    return made;
  }
}
