package io.tracklet.core.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a frame came from, kept so that a dead letter can point back at it. */
public final class Origin {
  /** The origin of a frame that was made in code. */
  public static final Origin UNKNOWN = new Origin("unknown", null);

  private final String place;
  private final byte @Nullable [] payload;
  private final Map<String, String> notes;

  /**
   * Makes an origin.
   *
   * @param place topic, partition and offset, or file and line
   * @param payload the original bytes, which are not copied
   */
  public Origin(String place, byte @Nullable [] payload) {
    this(place, payload, Map.of());
  }

  private Origin(String place, byte @Nullable [] payload, Map<String, String> notes) {
    this.notes = notes;
    this.place = requireNonNull(place, "place is null");
    this.payload = payload;
  }

  /** Topic, partition and offset, or file and line, as text for people to read. */
  public String place() {
    return place;
  }

  /**
   * The record's bytes. The job may have left out pictures, and embeddings that it does not use. Of
   * several dead letters about one record, only the first has them.
   */
  public byte @Nullable [] payload() {
    return payload;
  }

  public Origin withoutPayload() {
    return payload == null ? this : new Origin(place, null, notes);
  }

  /**
   * What Tracklet's readers saw beside the frame, for the notices. The keys may change in any
   * release, and equality ignores them.
   */
  public Map<String, String> notes() {
    return notes;
  }

  public Origin withNotes(Map<String, String> others) {
    return new Origin(place, payload, Map.copyOf(others));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Origin origin
        && place.equals(origin.place)
        && Arrays.equals(payload, origin.payload);
  }

  @Override
  public int hashCode() {
    return place.hashCode();
  }

  @Override
  public String toString() {
    return place;
  }
}
