package io.tracklet.formats.internal.records;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each record does without when there is room only for a share of it. The result is shorter,
 * but may need to be cut again. It is null if nothing is left to cut.
 */
public final class Shorter {
  private static final double MARGIN = 0.95;

  private Shorter() {}

  /** First the labels, which the events have too, and then the newest tracks. */
  public static @Nullable TrackedFrame tracks(TrackedFrame frame, double share) {
    List<TrackedBox> tracks = frame.tracks();
    List<TrackedBox> kept =
        tracks.stream().anyMatch(track -> track.label() != null)
            ? tracks.stream().map(Shorter::withoutLabel).toList()
            : tracks.subList(0, part(tracks.size(), share));
    return tracks.isEmpty()
        ? null
        : new TrackedFrame(frame.camera(), frame.frame(), frame.timestamp(), kept);
  }

  public static @Nullable IdentifiedFrame identities(IdentifiedFrame frame, double share) {
    var kept = frame.tracks().subList(0, part(frame.tracks().size(), share));
    return frame.tracks().isEmpty()
        ? null
        : new IdentifiedFrame(frame.site(), frame.camera(), frame.frame(), frame.timestamp(), kept);
  }

  public static @Nullable TrackEvent event(TrackEvent event) {
    return event.label() == null
        ? null
        : new TrackEvent(
            event.camera(),
            event.frame(),
            event.timestamp(),
            event.id(),
            event.type(),
            null,
            event.box(),
            event.started(),
            event.reason());
  }

  public static @Nullable PlaceEvent placeEvent(PlaceEvent event) {
    return event.label() == null
        ? null
        : new PlaceEvent(
            event.camera(),
            event.site(),
            event.frame(),
            event.timestamp(),
            event.place(),
            event.type(),
            event.id(),
            null,
            event.at(),
            event.x(),
            event.y(),
            event.direction(),
            event.dwellMillis(),
            event.speed());
  }

  public static @Nullable Count count(Count count) {
    return count.label() == null
        ? null
        : new Count(
            count.camera(),
            count.site(),
            count.place(),
            null,
            count.start(),
            count.end(),
            count.in(),
            count.out(),
            count.meanOccupancy(),
            count.peakOccupancy(),
            count.meanDwellMillis());
  }

  /** First the payload, and then the message. */
  public static @Nullable DeadLetter deadLetter(DeadLetter letter, double share) {
    byte[] payload = letter.origin().payload();
    String message = letter.message();
    byte[] kept = null;
    if (payload != null && payload.length > 0) {
      kept =
          Arrays.copyOf(
              payload, part(Math.min(payload.length, Encoders.LARGEST_DEAD_LETTER), share));
      message = Payload.saysCut(message) ? message : Encoders.cutNote(letter, payload);
    } else if (message.isEmpty()) {
      return null;
    } else {
      int characters = part(message.codePointCount(0, message.length()), share);
      message = message.substring(0, message.offsetByCodePoints(0, characters));
    }
    return new DeadLetter(
        letter.reason(), message, letter.camera(), new Origin(letter.origin().place(), kept));
  }

  private static int part(int count, double share) {
    return (int) (count * share * MARGIN);
  }

  private static TrackedBox withoutLabel(TrackedBox track) {
    return new TrackedBox(
        track.id(), track.box(), track.score(), null, track.detection(), track.kind());
  }
}
