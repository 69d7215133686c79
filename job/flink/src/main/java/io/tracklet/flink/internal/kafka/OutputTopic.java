package io.tracklet.flink.internal.kafka;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.records.Encoder;
import io.tracklet.formats.internal.records.Shorter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A topic that the job writes.
 *
 * @param role is in the ids of its transactions, so it never changes
 */
public record OutputTopic<T>(
    String role, String name, Schema schema, Key<T> key, Encoder<T> encoder, Cut<T> cut)
    implements Serializable {

  /** Keeps a camera's records in order. A compacted topic refuses a record without one. */
  public interface Key<T> extends Serializable {
    String of(T value);
  }

  /** One of {@link Shorter}'s methods. */
  public interface Cut<T> extends Serializable {
    @Nullable T to(T value, double share);
  }

  /** Those that a job with these settings writes. */
  static List<OutputTopic<?>> all(KafkaSettings settings) {
    List<OutputTopic<?>> all =
        new ArrayList<>(List.of(tracks(settings), events(settings), deadLetters(settings)));
    if (settings.hasSites) {
      all.add(identities(settings));
    }
    if (settings.hasPlaces) {
      all.addAll(List.of(placeEvents(settings), counts(settings)));
    }
    return all;
  }

  public boolean isAskedForBy(KafkaSettings settings) {
    return all(settings).stream().anyMatch(topic -> topic.role.equals(role));
  }

  public static OutputTopic<PlaceEvent> placeEvents(KafkaSettings settings) {
    return new OutputTopic<>(
        "place-events",
        settings.placeEventsTopic,
        io.tracklet.schemas.PlaceEvent.getClassSchema(),
        event -> Objects.requireNonNullElse(event.camera(), String.valueOf(event.site())),
        settings.encoders.placeEvents(settings.placeEventsTopic),
        (event, share) -> Shorter.placeEvent(event));
  }

  public static OutputTopic<Count> counts(KafkaSettings settings) {
    return new OutputTopic<>(
        "counts",
        settings.countsTopic,
        io.tracklet.schemas.Count.getClassSchema(),
        count -> Objects.requireNonNullElse(count.camera(), String.valueOf(count.site())),
        settings.encoders.counts(settings.countsTopic),
        (count, share) -> Shorter.count(count));
  }

  public static OutputTopic<TrackedFrame> tracks(KafkaSettings settings) {
    return new OutputTopic<>(
        "tracks",
        settings.tracksTopic,
        io.tracklet.schemas.Tracks.getClassSchema(),
        TrackedFrame::camera,
        settings.encoders.tracks(settings.tracksTopic),
        Shorter::tracks);
  }

  public static OutputTopic<TrackEvent> events(KafkaSettings settings) {
    return new OutputTopic<>(
        "events",
        settings.eventsTopic,
        io.tracklet.schemas.TrackEvent.getClassSchema(),
        TrackEvent::camera,
        settings.encoders.events(settings.eventsTopic),
        (event, share) -> Shorter.event(event));
  }

  public static OutputTopic<DeadLetter> deadLetters(KafkaSettings settings) {
    return new OutputTopic<>(
        "dead-letters",
        settings.deadLettersTopic,
        io.tracklet.schemas.DeadLetter.getClassSchema(),
        letter -> Objects.requireNonNullElse(letter.camera(), letter.origin().place()),
        settings.encoders.deadLetters(settings.deadLettersTopic),
        Shorter::deadLetter);
  }

  public static OutputTopic<IdentifiedFrame> identities(KafkaSettings settings) {
    return new OutputTopic<>(
        "identities",
        settings.identitiesTopic,
        io.tracklet.schemas.Identities.getClassSchema(),
        IdentifiedFrame::camera,
        settings.encoders.identities(settings.identitiesTopic),
        Shorter::identities);
  }
}
