package io.tracklet.viewer.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracklet.core.internal.places.Place;
import io.tracklet.core.model.PlaceEvent;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the places of a camera and of its site for places.js, with their counts. */
record PlaceData(
    Reel reel,
    Plan plan,
    Map<String, Tally> ofCamera,
    Map<String, Tally> ofSite,
    List<PlaceEvent> sitePassages) {

  void writeFields(JsonGenerator out) throws IOException {
    out.writeArrayFieldStart("places");
    write(plan.placesOfCamera(reel.camera()), ofCamera, reel.passages(), null, out);
    String site = plan.siteOf(reel);
    write(plan.placesOfSite(site), ofSite, sitePassages, site, out);
    out.writeEndArray();
  }

  /** A place may be known from the settings, from its events, or from both. */
  private void write(
      List<Place> set,
      Map<String, Tally> tallies,
      List<PlaceEvent> events,
      @Nullable String site,
      JsonGenerator out)
      throws IOException {
    Map<String, @Nullable Place> places = new LinkedHashMap<>();
    set.forEach(place -> places.put(place.name(), place));
    tallies.keySet().forEach(name -> places.putIfAbsent(name, null));
    Map<String, List<PlaceEvent>> byPlace =
        events.stream().collect(Collectors.groupingBy(PlaceEvent::place));
    FrameIndex index = new FrameIndex(events.isEmpty() ? List.of() : reel.frames());
    for (String name : places.keySet()) {
      Place place = places.get(name);
      Tally tally = tallies.getOrDefault(name, new Tally());
      out.writeStartObject();
      out.writeStringField("name", name);
      out.writeStringField("site", site);
      out.writeBooleanField("zone", place == null ? tally.isZone() : place.isZone());
      out.writeObjectField(
          "points",
          place == null
              ? null
              : place.points().stream()
                  .map(point -> List.of((float) point.x(), (float) point.y()))
                  .toList());
      tally.writeFields(out);
      for (int way : new int[] {1, -1}) {
        Stream<PlaceEvent> passages =
            byPlace.getOrDefault(name, List.of()).stream().filter(event -> Tally.way(event) == way);
        out.writeObjectField(
            way > 0 ? "ins" : "outs", passages.map(event -> at(event, index)).sorted().toList());
      }
      out.writeEndObject();
    }
  }

  private static int at(PlaceEvent event, FrameIndex index) {
    return Optional.ofNullable(event.frame())
        .flatMap(frame -> index.of(frame, event.timestamp(), 0))
        .orElseGet(() -> index.from(event.timestamp()));
  }
}
