package io.tracklet.formats.internal.records.draft;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a record came in, which stands in for the fields that it lacks. Null is no stand-in. */
public interface Envelope {
  Envelope NONE = new Envelope() {};

  default @Nullable String camera() {
    return null;
  }

  /** For a record that has neither a number nor a time. */
  default @Nullable Long number(String camera) {
    return null;
  }

  /** Takes the frame rate that the record states. */
  default @Nullable Long timestamp(String camera, long number, @Nullable Double fps) {
    return null;
  }

  /** The {@link Notes} that hold for whatever is inside. */
  default Map<String, String> notes() {
    return Map.of();
  }

  /** Whether a record is one box, which only a file can gather into frames. */
  default boolean holdsOneBox() {
    return false;
  }

  /** Asks it to expect records of one box from now on, and returns whether it will. */
  default boolean takeBoxes() {
    return false;
  }
}
