package io.tracklet.viewer.internal;

import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.ResultListener;
import io.tracklet.formats.internal.text.UserMistake;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The records that a page will show, by camera. It refuses more than a browser plays well. */
public final class Recording implements ResultListener {
  public static final int MOST_BOXES = 1_000_000;
  private static final int MOST_FRAMES = 200_000;
  private static final int MOST_CAMERAS = 200;

  private final SortedMap<String, Reel> reels = new TreeMap<>();
  private final Map<String, List<PlaceEvent>> ofSites = new HashMap<>();
  private final Set<String> fromZero = new HashSet<>();
  private final Selection selection;
  private final Map<String, Long> counts = new HashMap<>();

  public Recording() {
    this(Selection.ALL);
  }

  public Recording(Selection selection) {
    this.selection = selection;
  }

  @Override
  public void add(TrackedFrame frame) {
    if (takes(frame.camera(), frame.frame())) {
      count("frames", 1, MOST_FRAMES);
      count("boxes", frame.tracks().size(), MOST_BOXES);
      reel(frame.camera()).frames().add(frame);
    }
  }

  @Override
  public void add(TrackEvent event) {
    if (selection.has(event.camera(), event.frame())) {
      count("events", 1, MOST_BOXES);
      reel(event.camera()).events().add(event);
    }
  }

  @Override
  public void add(IdentifiedFrame frame) {
    if (selection.has(frame.camera(), frame.frame())) {
      count("records of identities", 1, MOST_FRAMES);
      count("identities", frame.tracks().size(), MOST_BOXES);
      reel(frame.camera()).identities().add(frame);
    }
  }

  @Override
  public void add(PlaceEvent event) {
    String camera = event.camera();
    Long frame = event.frame();
    if (camera == null || (frame != null && selection.has(camera, frame))) {
      count("events", 1, MOST_BOXES);
      (camera == null
              ? ofSites.computeIfAbsent(String.valueOf(event.site()), site -> new ArrayList<>())
              : reel(camera).passages())
          .add(event);
    }
  }

  /** Adds what a camera's tracks get wrong, and the frames for that which its results lack. */
  public void add(String camera, List<Flaw> flaws) {
    count("errors", flaws.size(), MOST_BOXES);
    reel(camera).flaws().addAll(flaws);
    count("frames", reel(camera).addFramesOfFlaws(), MOST_FRAMES);
  }

  List<PlaceEvent> passagesOfSite(@Nullable String site) {
    return site == null ? List.of() : ofSites.getOrDefault(site, List.of());
  }

  /** Whether a frame is selected. One that is not still tells how its camera counts. */
  boolean takes(String camera, long frame) {
    if (frame == 0 && selection.has(camera) && fromZero.size() < MOST_FRAMES) {
      fromZero.add(camera);
    }
    return selection.has(camera, frame);
  }

  boolean countsFromZero(Reel reel) {
    return fromZero.contains(reel.camera()) || reel.frames().get(0).frame() == 0;
  }

  Selection selection() {
    return selection;
  }

  /** Those with frames, in order of name. */
  public List<Reel> reels() {
    return reels.values().stream().filter(reel -> !reel.frames().isEmpty()).toList();
  }

  static UserMistake tooMany(String what, int most) {
    return new UserMistake(
        String.format(
            Locale.ROOT,
            "The results have more than %,d %s, which is the limit of a page; choose a part with --camera NAME, or with --from FRAME and --to FRAME",
            most,
            what));
  }

  private Reel reel(String camera) {
    count("cameras", reels.containsKey(camera) ? 0 : 1, MOST_CAMERAS);
    return reels.computeIfAbsent(camera, Reel::new);
  }

  private void count(String what, long more, int most) {
    if (counts.merge(what, more, Long::sum) > most) {
      throw tooMany(what, most);
    }
  }
}
