package io.tracklet.formats.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.IdentifiedFrame.Identity;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.BadRowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A record of the tracks, events or identities topic. Its fields tell which. */
record JsonRecord(JsonNode fields) {
  void addTo(ResultListener listener) throws BadRowException {
    if (!fields.has("tracks") && !fields.has("type")) {
      throw new BadRowException(
          "the record holds neither tracks nor an event; give what replay or tail wrote");
    }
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
        has("label") ? text("label") : null,
        box(),
        whole("started"),
        has("reason") ? choice("reason", TrackEvent.Reason.values()) : null);
  }

  private List<TrackedBox> boxes() throws BadRowException {
    List<TrackedBox> boxes = new ArrayList<>();
    for (JsonRecord track : tracks()) {
      boxes.add(
          new TrackedBox(
              track.whole("id"),
              track.box(),
              track.number("score"),
              track.has("label") ? track.text("label") : null,
              TrackedBox.NO_DETECTION,
              track.choice("kind", TrackedBox.Kind.values())));
    }
    return boxes;
  }

  private List<Identity> identities() throws BadRowException {
    List<Identity> identities = new ArrayList<>();
    for (JsonRecord track : tracks()) {
      Float x = track.has("x") ? track.number("x") : null;
      Float y = track.has("y") ? track.number("y") : null;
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
