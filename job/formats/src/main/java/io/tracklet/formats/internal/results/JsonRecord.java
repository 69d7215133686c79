package io.tracklet.formats.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.IdentifiedFrame.Identity;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.BadRowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A record of one of the output topics. Its fields tell which. */
record JsonRecord(JsonNode fields) {
  void addTo(ResultListener listener) throws BadRowException {
    if (fields.has("place") && fields.has("type")) {
      listener.add(placeEvent());
    } else if (fields.has("place")) {
      listener.add(count());
    } else if (fields.has("message")) {
      Origin origin = new Origin(text("origin"), null);
      listener.add(
          new DeadLetter(
              choice("reason", DeadLetter.Reason.values()),
              text("message"),
              optional("camera", this::text),
              origin));
    } else if (fields.has("tracks") || fields.has("type")) {
      addFrameTo(listener);
    } else {
      throw new BadRowException(
          "the record holds neither tracks nor an event; give what replay or tail wrote");
    }
  }

  private void addFrameTo(ResultListener listener) throws BadRowException {
    String camera = text("camera");
    long frame = whole("frame");
    long time = whole("timestamp");
    if (!fields.has("tracks")) {
      listener.add(event(camera, frame, time));
    } else if (fields.has("site")) {
      listener.add(new IdentifiedFrame(text("site"), camera, frame, time, identities()));
    } else {
      listener.add(new TrackedFrame(camera, frame, time, boxes()));
    }
  }

  private TrackEvent event(String camera, long frame, long time) throws BadRowException {
    return new TrackEvent(
        camera,
        frame,
        time,
        whole("id"),
        choice("type", TrackEvent.Type.values()),
        optional("label", this::text),
        box(),
        whole("started"),
        has("reason") ? choice("reason", TrackEvent.Reason.values()) : null);
  }

  private PlaceEvent placeEvent() throws BadRowException {
    return new PlaceEvent(
        optional("camera", this::text),
        optional("site", this::text),
        optional("frame", this::whole),
        whole("timestamp"),
        text("place"),
        choice("type", PlaceEvent.Type.values()),
        whole("id"),
        optional("label", this::text),
        whole("at"),
        number("x"),
        number("y"),
        optional("direction", name -> choice(name, PlaceEvent.Direction.values())),
        optional("dwellMillis", this::whole),
        optional("speed", this::number));
  }

  private Count count() throws BadRowException {
    return new Count(
        optional("camera", this::text),
        optional("site", this::text),
        text("place"),
        optional("label", this::text),
        whole("start"),
        whole("end"),
        whole("in"),
        whole("out"),
        optional("meanOccupancy", this::number),
        optional("peakOccupancy", this::whole),
        optional("meanDwellMillis", this::whole));
  }

  private List<TrackedBox> boxes() throws BadRowException {
    List<TrackedBox> boxes = new ArrayList<>();
    for (JsonRecord track : tracks()) {
      boxes.add(
          new TrackedBox(
              track.whole("id"),
              track.box(),
              track.number("score"),
              track.optional("label", track::text),
              track.has("detection") ? (int) track.whole("detection") : TrackedBox.NO_DETECTION,
              track.choice("kind", TrackedBox.Kind.values())));
    }
    return boxes;
  }

  private List<Identity> identities() throws BadRowException {
    List<Identity> identities = new ArrayList<>();
    for (JsonRecord track : tracks()) {
      Float x = track.optional("x", track::number);
      Float y = track.optional("y", track::number);
      identities.add(new Identity(track.whole("id"), track.whole("globalId"), x, y));
    }
    return identities;
  }

  private List<JsonRecord> tracks() throws BadRowException {
    return field("tracks", JsonNode::isArray, "a list").valueStream().map(JsonRecord::new).toList();
  }

  private Box box() throws BadRowException {
    return new Box(number("left"), number("top"), number("width"), number("height"));
  }

  private interface Reader<T> {
    T read(String name) throws BadRowException;
  }

  private <T> @Nullable T optional(String name, Reader<T> reader) throws BadRowException {
    return has(name) ? reader.read(name) : null;
  }

  private boolean has(String name) {
    return fields.hasNonNull(name);
  }

  private String text(String name) throws BadRowException {
    return field(name, JsonNode::isTextual, "text").textValue();
  }

  private long whole(String name) throws BadRowException {
    Predicate<JsonNode> fits =
        value -> value.canConvertToExactIntegral() && value.canConvertToLong();
    return field(name, fits, "a whole number that fits 64 bits").longValue();
  }

  private float number(String name) throws BadRowException {
    Predicate<JsonNode> finite = value -> value.isNumber() && Float.isFinite(value.floatValue());
    return field(name, finite, "a finite number").floatValue();
  }

  private <T extends Enum<T>> T choice(String name, T[] choices) throws BadRowException {
    String text = text(name);
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () -> new BadRowException(name, text, "it must be one of " + Arrays.toString(choices)));
  }

  private JsonNode field(String name, Predicate<JsonNode> rule, String kind)
      throws BadRowException {
    JsonNode value = fields.get(name);
    if (value == null) {
      throw new BadRowException(name + " is missing");
    } else if (!rule.test(value)) {
      throw new BadRowException(name, value.asText(), "it must be " + kind);
    }
    return value;
  }
}
