package io.tracklet.formats.internal.records;

import static io.tracklet.formats.internal.records.Encoding.JSON;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.fields.EmbeddingType;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.registry.RegistryOptions;
import io.tracklet.formats.internal.registry.SchemaRegistry;
import java.io.Serializable;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.jspecify.annotations.Nullable;

/** Each topic's {@link Encoders encoder} in one format, with the prefix that the format has. */
public final class TopicEncoders implements Serializable {
  private static final long serialVersionUID = 1;

  private final TopicFormat format;
  private final Encoding records;
  private final @Nullable SchemaRegistry registry;

  public TopicEncoders(TopicFormat format, @Nullable SchemaRegistry registry) {
    if (format == TopicFormat.AVRO_CONFLUENT && registry == null) {
      throw new IllegalConfigurationException(
          "The format " + format + " needs " + RegistryOptions.URL.key());
    }
    this.format = format;
    this.records = format == TopicFormat.JSON ? Encoding.JSON : Encoding.AVRO;
    this.registry = registry;
  }

  public Encoder<Frame> frames(String topic) {
    return frames(topic, EmbeddingType.FLOAT32);
  }

  public Encoder<Frame> frames(String topic, EmbeddingType embeddings) {
    return framed(
        Encoders.frames(records, embeddings),
        topic,
        io.tracklet.schemas.Detections.getClassSchema());
  }

  public Encoder<TrackedFrame> tracks(String topic) {
    return framed(Encoders.tracks(records), topic, io.tracklet.schemas.Tracks.getClassSchema());
  }

  public Encoder<TrackEvent> events(String topic) {
    return framed(Encoders.events(records), topic, io.tracklet.schemas.TrackEvent.getClassSchema());
  }

  public Encoder<IdentifiedFrame> identities(String topic) {
    return framed(
        Encoders.identities(records), topic, io.tracklet.schemas.Identities.getClassSchema());
  }

  public Encoder<PlaceEvent> placeEvents(String topic) {
    return framed(
        Encoders.placeEvents(records), topic, io.tracklet.schemas.PlaceEvent.getClassSchema());
  }

  public Encoder<Count> counts(String topic) {
    return framed(Encoders.counts(records), topic, io.tracklet.schemas.Count.getClassSchema());
  }

  public Encoder<DeadLetter> deadLetters(String topic) {
    return framed(
        Encoders.deadLetters(records), topic, io.tracklet.schemas.DeadLetter.getClassSchema());
  }

  private <T> Encoder<T> framed(Encoder<T> bare, String topic, Schema schema) {
    return switch (format) {
      case AVRO, JSON -> bare;
      case AVRO_CONFLUENT ->
          new Registered<>(bare, Objects.requireNonNull(registry), topic, schema);
      case AVRO_SINGLE_OBJECT -> {
        byte[] prefix = Framing.prefix(schema);
        yield value -> Framing.join(prefix, bare.encode(value));
      }
    };
  }

  /**
   * Asks for its id where it runs, since the client that builds a job may not reach the registry.
   */
  private static final class Registered<T> implements Encoder<T> {
    private static final long serialVersionUID = 1;

    private final Encoder<T> bare;
    private final SchemaRegistry registry;
    private final String topic;
    private final Schema schema;
    private transient volatile @Nullable Integer id;

    Registered(Encoder<T> bare, SchemaRegistry registry, String topic, Schema schema) {
      this.bare = bare;
      this.registry = registry;
      this.topic = topic;
      this.schema = schema;
    }

    @Override
    public void prepare() {
      id = registry.idOf(topic, schema);
    }

    @Override
    public byte[] encode(T value) {
      if (id == null) {
        prepare();
      }
      return Framing.join(Framing.prefix(Objects.requireNonNull(id)), bare.encode(value));
    }
  }
}
