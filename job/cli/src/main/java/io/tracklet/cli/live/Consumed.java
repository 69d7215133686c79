package io.tracklet.cli.live;

import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackEvent.Reason;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.schemas.Identities;
import io.tracklet.schemas.PlaceEvent;
import io.tracklet.schemas.Track;
import io.tracklet.schemas.TrackEvent;
import io.tracklet.schemas.Tracks;
import io.tracklet.viewer.internal.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;

/** Decodes the job's topics as any consumer would: with the schemas' classes. */
final class Consumed {
  final List<TrackedFrame> frames = new ArrayList<>();
  final List<io.tracklet.core.model.TrackEvent> events = new ArrayList<>();
  final List<IdentifiedFrame> identities = new ArrayList<>();

  /** Of each crossing of the one line. */
  final List<String> directions = new ArrayList<>();

  private final DatumReader<PlaceEvent> placeReader = new SpecificDatumReader<>(PlaceEvent.class);
  private final DatumReader<Tracks> tracksReader = new SpecificDatumReader<>(Tracks.class);
  private final DatumReader<TrackEvent> eventReader = new SpecificDatumReader<>(TrackEvent.class);
  private final DatumReader<Identities> identitiesReader =
      new SpecificDatumReader<>(Identities.class);

  void addTracks(byte[] record) {
    Tracks read = decode(tracksReader, record);
    List<TrackedBox> boxes = read.getTracks().stream().map(Consumed::box).toList();
    frames.add(
        new TrackedFrame(
            read.getCamera(), read.getFrame(), read.getTimestamp().toEpochMilli(), boxes));
  }

  void addEvent(byte[] record) {
    events.add(model(decode(eventReader, record)));
  }

  void addPlaceEvent(byte[] record) {
    directions.add(String.valueOf(decode(placeReader, record).getDirection()));
  }

  void addIdentities(byte[] record) {
    Identities read = decode(identitiesReader, record);
    identities.add(
        new IdentifiedFrame(
            read.getSite(),
            read.getCamera(),
            read.getFrame(),
            read.getTimestamp().toEpochMilli(),
            read.getTracks().stream()
                .map(
                    track ->
                        new IdentifiedFrame.Identity(
                            track.getId(), track.getGlobalId(), track.getX(), track.getY()))
                .toList()));
  }

  /** How many tracks and identities records have come. */
  int records() {
    return frames.size() + identities.size();
  }

  Recording recording() {
    Recording recording = new Recording();
    frames.forEach(recording::add);
    identities.forEach(recording::add);
    events.forEach(recording::add);
    return recording;
  }

  private static TrackedBox box(Track track) {
    return new TrackedBox(
        track.getId(),
        new Box(track.getLeft(), track.getTop(), track.getWidth(), track.getHeight()),
        track.getScore(),
        track.getLabel(),
        Objects.requireNonNullElse(track.getDetection(), TrackedBox.NO_DETECTION),
        TrackedBox.Kind.valueOf(track.getKind()));
  }

  private static io.tracklet.core.model.TrackEvent model(TrackEvent event) {
    return new io.tracklet.core.model.TrackEvent(
        event.getCamera(),
        event.getFrame(),
        event.getTimestamp().toEpochMilli(),
        event.getId(),
        io.tracklet.core.model.TrackEvent.Type.valueOf(event.getType()),
        event.getLabel(),
        new Box(event.getLeft(), event.getTop(), event.getWidth(), event.getHeight()),
        event.getStarted().toEpochMilli(),
        event.getReason() == null ? null : Reason.valueOf(event.getReason()));
  }

  private static <T> T decode(DatumReader<T> reader, byte[] record) {
    try {
      return reader.read(null, DecoderFactory.get().binaryDecoder(record, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
