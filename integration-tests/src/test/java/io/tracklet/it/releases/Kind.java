package io.tracklet.it.releases;

import io.tracklet.it.harness.Topics;
import io.tracklet.schemas.Count;
import io.tracklet.schemas.DeadLetter;
import io.tracklet.schemas.Detections;
import io.tracklet.schemas.Identities;
import io.tracklet.schemas.PlaceEvent;
import io.tracklet.schemas.TrackEvent;
import io.tracklet.schemas.Tracks;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The kinds of record, each with its topic and its schema. */
enum Kind {
  DETECTIONS(Topics.DETECTIONS, "detections", Detections.class),
  TRACKS(Topics.TRACKS, "tracks", Tracks.class),
  EVENTS(Topics.EVENTS, "track-event", TrackEvent.class),
  IDENTITIES(Topics.IDENTITIES, "identities", Identities.class),
  DEAD_LETTERS(Topics.DEAD_LETTERS, "dead-letter", DeadLetter.class),
  PLACE_EVENTS(Topics.PLACE_EVENTS, "place-event", PlaceEvent.class),
  COUNTS(Topics.COUNTS, "count", Count.class);

  static final List<Kind> RESULTS = List.of(TRACKS, EVENTS, IDENTITIES, PLACE_EVENTS, COUNTS);
  static final List<Kind> OUTPUTS =
      List.of(TRACKS, EVENTS, IDENTITIES, PLACE_EVENTS, COUNTS, DEAD_LETTERS);

  final String role;
  final Class<? extends SpecificRecord> generated;
  private final String schema;

  Kind(String role, String schema, Class<? extends SpecificRecord> generated) {
    this.role = role;
    this.schema = schema;
    this.generated = generated;
  }

  /** Today's schema. */
  Path schemaFile() {
    return Release.ROOT.resolve("schemas/src/main/avro").resolve(schema + ".avsc");
  }
}
