package io.tracklet.cli.live;

import io.tracklet.core.internal.site.GlobalTracks;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.lab.internal.evaluation.Crossings;
import io.tracklet.lab.internal.evaluation.EndToEnd;
import io.tracklet.lab.internal.evaluation.Scores;
import io.tracklet.lab.internal.evaluation.Truth;
import io.tracklet.lab.internal.simulation.Scene;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Tells what came of the demo: some events, the accuracy, a count and a hand-off. */
final class DemoReport {
  private static final int EVENTS_OF_A_TYPE = 3;

  private final List<TrackedFrame> frames;
  private final List<TrackEvent> events;
  private final List<PlaceEvent.Direction> directions;
  private final List<IdentifiedFrame> identities;

  DemoReport(Consumed output) {
    frames = output.frames;
    directions =
        output.placeEvents.stream().map(PlaceEvent::direction).filter(Objects::nonNull).toList();
    events = new ArrayList<>(output.events);
    events.sort(Comparator.comparingLong(TrackEvent::frame).thenComparing(TrackEvent::camera));
    identities = new ArrayList<>(output.identities);
    identities.sort(
        Comparator.comparingLong(IdentifiedFrame::timestamp)
            .thenComparing(IdentifiedFrame::camera));
  }

  void print(List<Scene> scenes, Map<String, Truth> site, PrintWriter out) {
    out.println("Some of the " + events.size() + " events:");
    Map<TrackEvent.Type, Integer> seen = new HashMap<>();
    for (TrackEvent event : events) {
      if (seen.merge(event.type(), 1, Integer::sum) <= EVENTS_OF_A_TYPE) {
        out.println(line(event));
      }
    }

    out.println();
    out.println("Accuracy against the simulation's truth:");
    List<Scores> all = new ArrayList<>();
    for (Scene scene : scenes) {
      List<TrackedFrame> own =
          frames.stream().filter(frame -> frame.camera().equals(scene.camera())).toList();
      Scores scores = scene.truth().score(own);
      all.add(scores);
      out.println(line(scene.camera(), scores));
    }
    out.println(line("ALL", Scores.combine(all)));
    out.println();
    Crossings truth = new Crossings(scenes.get(0).truth(), DemoCameras.DOOR);
    out.println("People through the door of " + scenes.get(0).camera() + ":");
    out.printf(
        Locale.ROOT,
        "  counted: %d in, %d out%n",
        Collections.frequency(directions, PlaceEvent.Direction.IN),
        Collections.frequency(directions, PlaceEvent.Direction.OUT));
    out.printf(Locale.ROOT, "  true:    %d in, %d out%n%n", truth.count(true), truth.count(false));
    out.println("A hand-off in the hall:");
    out.println("  " + handOff());
    double idf1 = EndToEnd.score(site, globalTracks(site.keySet())).idf1();
    out.printf(Locale.ROOT, "  IDF1 across the cameras: %.1f%n", idf1);
  }

  /** Tells of the first of the objects that most cameras saw. */
  private String handOff() {
    Map<Long, Map<String, String>> ways = new TreeMap<>();
    for (IdentifiedFrame frame : identities) {
      double seconds = (frame.timestamp() - identities.get(0).timestamp()) / 1000.0;
      for (IdentifiedFrame.Identity track : frame.tracks()) {
        ways.computeIfAbsent(track.globalId(), id -> new LinkedHashMap<>())
            .computeIfAbsent(
                frame.camera(),
                camera ->
                    String.format(
                        Locale.ROOT, "track %d of %s from %.1f s", track.id(), camera, seconds));
      }
    }
    return ways.entrySet().stream()
        .filter(way -> way.getValue().size() > 1)
        .max(Comparator.comparingInt(way -> way.getValue().size()))
        .map(
            way ->
                "global id " + way.getKey() + " is " + String.join(", ", way.getValue().values()))
        .orElse("none was made");
  }

  /** The two topics have the same frames of a site's camera, in the same order. */
  private Map<String, List<TrackedFrame>> globalTracks(Set<String> cameras) {
    Map<String, List<TrackedFrame>> global = new TreeMap<>();
    for (String camera : cameras) {
      var ids = identities.stream().filter(frame -> frame.camera().equals(camera)).iterator();
      global.put(
          camera,
          frames.stream()
              .filter(frame -> frame.camera().equals(camera))
              .map(frame -> GlobalTracks.of(frame, ids.next()))
              .toList());
    }
    return global;
  }

  private static String line(TrackEvent event) {
    return String.format(
        Locale.ROOT,
        "  %-9s frame %3d  track %2d  %s%s",
        event.camera(),
        event.frame(),
        event.id(),
        event.type(),
        event.reason() == null ? "" : " (" + event.reason() + ")");
  }

  private static String line(String camera, Scores scores) {
    return String.format(
        Locale.ROOT,
        "  %-9s HOTA %.1f  MOTA %.1f  IDF1 %.1f",
        camera,
        scores.hota(),
        scores.mota(),
        scores.idf1());
  }
}
