package io.tracklet.formats.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tracklet.formats.internal.records.avro.AvroCursor;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.records.draft.Limits;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.records.json.JsonFieldWriter;
import io.tracklet.formats.internal.records.json.JsonParsers;
import io.tracklet.schemas.DeadLetter;
import io.tracklet.schemas.Detections;
import io.tracklet.schemas.Identities;
import io.tracklet.schemas.TrackEvent;
import io.tracklet.schemas.Tracks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Shows a record of any of the topics, in either format, as one line of JSON. */
public final class JsonLines {
  private static final List<Schema> SCHEMAS =
      List.of(
          Tracks.getClassSchema(),
          TrackEvent.getClassSchema(),
          DeadLetter.getClassSchema(),
          Detections.getClassSchema(),
          Identities.getClassSchema(),
          io.tracklet.schemas.PlaceEvent.getClassSchema(),
          io.tracklet.schemas.Count.getClassSchema());

  private static final Map<ByteBuffer, Schema> BY_FINGERPRINT =
      SCHEMAS.stream()
          .collect(
              Collectors.toMap(
                  schema -> ByteBuffer.wrap(Framing.fingerprint(schema)), schema -> schema));
  private static final Set<String> CODE_FIELDS = Set.of("kind", "type", "reason");
  private static final Pattern CODE = Pattern.compile("[A-Z][A-Z0-9_]{3,}");
  private static final JsonParsers PARSERS = new JsonParsers(Limits.DEFAULT);

  private JsonLines() {}

  /**
   * The line that the JSON encoder gives for the same value, or nothing if the bytes are neither a
   * JSON object nor Avro in one of the schemas. JSON from elsewhere only loses its white space.
   */
  public static Optional<String> of(byte[] record) {
    return fromJson(record)
        .or(
            () ->
                SCHEMAS.stream().flatMap(schema -> fromAvro(record, schema).stream()).findFirst());
  }

  /**
   * The same, for a record with a Kafka key. Identities are so short that they may fit another
   * schema by chance, but only they have their key as their second field.
   */
  public static Optional<String> of(byte[] record, byte @Nullable [] key) {
    AvroCursor in = new AvroCursor(record);
    try {
      in.readString("site");
      if (Arrays.equals(in.readBytes("camera"), key)) {
        return fromAvro(record, Identities.getClassSchema()).or(() -> of(record));
      }
      return of(record);
    } catch (Refusal anotherSchema) {
      return of(record);
    }
  }

  /** The same, for a record whose header has its schema's fingerprint. */
  public static Optional<String> ofSchema(byte[] record, byte[] fingerprint) {
    return Optional.ofNullable(BY_FINGERPRINT.get(ByteBuffer.wrap(fingerprint)))
        .flatMap(schema -> fromJson(record).or(() -> fromAvro(record, schema)));
  }

  /** The same for a dead letter, which may fit another schema by chance too. */
  static Optional<String> ofDeadLetter(byte[] record) {
    return fromJson(record).or(() -> fromAvro(record, DeadLetter.getClassSchema()));
  }

  private static Optional<String> fromJson(byte[] record) {
    if (!JsonParsers.opensAsJson(record)) {
      return Optional.empty();
    }
    StringBuilder line = new StringBuilder(record.length);
    try (JsonParser in = PARSERS.open(record)) {
      boolean followsValue = false;
      for (JsonToken token; (token = in.nextToken()) != null; ) {
        if (followsValue && !token.isStructEnd()) {
          line.append(',');
        }
        switch (token) {
          case FIELD_NAME -> JsonFieldWriter.quote(in.getText(), line).append(':');
          case VALUE_STRING -> JsonFieldWriter.quote(in.getText(), line);
          default -> line.append(in.getText());
        }
        followsValue = token.isScalarValue() || token.isStructEnd();
        if (in.getParsingContext().inRoot()) {
          break;
        }
      }
      return in.nextToken() == null ? Optional.of(line.toString()) : Optional.empty();
    } catch (IOException | Refusal notJson) {
      return Optional.empty();
    }
  }

  private static Optional<String> fromAvro(byte[] record, Schema schema) {
    AvroCursor in = new AvroCursor(record);
    JsonFieldWriter out = new JsonFieldWriter();
    try {
      copyFields(schema, in, out);
      in.requireEnd();
      return Optional.of(new String(out.finish(), UTF_8));
    } catch (Refusal anotherSchema) {
      return Optional.empty();
    }
  }

  private static void copyFields(Schema record, AvroCursor in, JsonFieldWriter out) {
    for (Schema.Field field : record.getFields()) {
      copy(field.name(), field.schema(), in, out);
    }
  }

  private static void copy(String name, Schema type, AvroCursor in, JsonFieldWriter out) {
    switch (type.getType()) {
      case STRING -> out.text(name, text(name, in));
      case INT, LONG -> out.whole(name, in.readLong(name));
      case FLOAT -> out.float32(name, in.readFloat(name));
      case DOUBLE -> out.float64(name, in.readDouble(name));
      case BYTES -> out.bytes(name, in.readBytes(name));
      case UNION -> {
        if (in.isPresent(name)) {
          copy(name, type.getTypes().get(1), in, out);
        }
      }
      case ARRAY -> out.array(name, () -> copyItems(name, type.getElementType(), in, out));
      default -> throw new IllegalStateException("No schema has a field of type " + type);
    }
  }

  /** The lengths in a record may fit another schema by chance, but then its codes do not. */
  private static String text(String name, AvroCursor in) {
    String text = in.readString(name);
    if (CODE_FIELDS.contains(name) && !CODE.matcher(text).matches()) {
      throw Refusal.unreadable(name + " is no code");
    }
    return text;
  }

  private static void copyItems(String name, Schema item, AvroCursor in, JsonFieldWriter out) {
    for (int block; (block = in.readBlock(name, 1)) > 0; ) {
      for (int i = 0; i < block; i++) {
        if (item.getType() == Schema.Type.RECORD) {
          out.item(() -> copyFields(item, in, out));
        } else {
          out.item(in.readDouble(name));
        }
      }
    }
  }
}
