package io.tracklet.viewer.internal;

import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.results.ResultListener;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the live page knows of all cameras, in bounded memory. The cameras share an allowance of
 * recent records, and those that a page has opened lately have a larger one. Threads may share it.
 */
public final class Wall {
  static final int MOST_FEEDS = 20_000;
  private static final int MOST_TALLIES = 100_000;
  private static final int MOST_ROWS = 200;
  private static final int MOST_WATCHED = 24;
  private static final int MOST_OF_SITE = 12;
  private static final int LONGEST_NAME = 1024;

  // Records and boxes of each kind: for all cameras, for the watched ones, and for any one.
  static final int SHARED_ALLOWANCE = 150_000;
  static final int WATCHED_ALLOWANCE = 250_000;
  private static final int LARGEST_ALLOWANCE = 100_000;

  private record Owner(String name, boolean isSite) {}

  /** The cameras that match a search, those with letters first. */
  record Overview(
      long now,
      @Nullable String trouble,
      int total,
      int matching,
      List<Feed.Row> cameras,
      List<Letters.Pile> letters) {}

  /** A copy of one camera's records. So many frames have gone before them. */
  record Snapshot(long dropped, PlaceData places, List<Letters.Pile> letters) {}

  private final Plan plan;

  /** The one that was heard longest ago comes first. */
  private final Map<Owner, Feed> feeds = new LinkedHashMap<>();

  private final Set<Owner> watched = new LinkedHashSet<>();
  private final Letters withoutCamera = new Letters();
  private @Nullable String trouble;
  private int tallies;
  private int feedsAtLastTrim = 1;

  public Wall(Plan plan) {
    this.plan = plan;
  }

  /** Takes the job's records that were written at this time. */
  public ResultListener at(long heard) {
    return new Intake(heard);
  }

  /** Takes what a camera sent. Only the boxes are kept. */
  public void add(Frame sent, long heard) {
    Detections all = sent.detections();
    Detections.Builder boxes = Detections.builder(all.size());
    for (int i = 0; i < all.size(); i++) {
      var unused =
          all.isPlaceholder(i)
              ? boxes.addPlaceholder()
              : boxes.add(all.left(i), all.top(i), all.width(i), all.height(i), all.score(i));
    }
    Frame frame =
        Frame.builder(sent.camera(), sent.number(), sent.timestamp())
            .detections(boxes.build())
            .build();
    update(
        camera(frame.camera()),
        heard,
        (feed, allowance) -> feed.detections.add(frame, frame.timestamp(), all.size(), allowance));
  }

  /** A sentence for the page on why nothing arrives, or null. */
  public synchronized void setTrouble(@Nullable String trouble) {
    this.trouble = trouble;
  }

  synchronized Overview overview(String search) {
    String wanted = search.toLowerCase(Locale.ROOT);
    List<Owner> cameras = feeds.keySet().stream().filter(owner -> !owner.isSite).toList();
    List<Feed.Row> rows =
        cameras.stream()
            .filter(camera -> camera.name.toLowerCase(Locale.ROOT).contains(wanted))
            .map(camera -> feed(camera).row(camera.name))
            .sorted(
                Comparator.comparing((Feed.Row row) -> row.letters().isEmpty())
                    .thenComparing(Feed.Row::name))
            .toList();
    return new Overview(
        System.currentTimeMillis(),
        trouble,
        cameras.size(),
        rows.size(),
        rows.stream().limit(MOST_ROWS).toList(),
        withoutCamera.piles());
  }

  /** The camera, and then others of its site, as far as they have frames. */
  synchronized List<Snapshot> watch(String name) {
    String site = feed(camera(name)).site;
    Stream<Owner> mates =
        feeds.keySet().stream()
            .filter(
                other ->
                    site != null && site.equals(feed(other).site) && !other.equals(camera(name)))
            .sorted(Comparator.comparing(Owner::name));
    List<Owner> shown = Stream.concat(Stream.of(camera(name)), mates).limit(MOST_OF_SITE).toList();
    shown.forEach(this::markWatched);
    if (site != null) {
      markWatched(new Owner(site, true));
    }
    return shown.stream()
        .filter(camera -> feed(camera).frames.weight() > 0)
        .map(this::snapshot)
        .toList();
  }

  /** The records and boxes that are held. */
  synchronized long weight() {
    return feeds.values().stream()
        .flatMap(feed -> feed.all().stream())
        .mapToLong(Recent::weight)
        .sum();
  }

  private Snapshot snapshot(Owner camera) {
    Feed feed = feed(camera);
    Reel reel = feed.reel(camera.name);
    String site = plan.siteOf(reel);
    Feed ofSite = site == null ? new Feed() : feed(new Owner(site, true));
    PlaceData places =
        new PlaceData(
            reel, plan, feed.copyOfTallies(), ofSite.copyOfTallies(), ofSite.passages.list());
    return new Snapshot(feed.frames.dropped(), places, feed.letters.piles());
  }

  private void markWatched(Owner owner) {
    boolean known = watched.remove(owner);
    watched.add(owner);
    if (watched.size() > MOST_WATCHED) {
      watched.remove(watched.iterator().next());
    }
    if (!known) {
      trim();
    }
  }

  private synchronized void update(Owner owner, long heard, ObjIntConsumer<Feed> change) {
    if (owner.name.length() > LONGEST_NAME) {
      return;
    }
    Feed feed = Objects.requireNonNullElseGet(feeds.remove(owner), Feed::new);
    feeds.put(owner, feed);
    feed.heard = Math.max(feed.heard, heard);
    change.accept(feed, allowance(owner));
    if (feeds.size() > MOST_FEEDS) {
      Owner oldest = feeds.keySet().iterator().next();
      tallies -= feed(oldest).tallies.size();
      feeds.remove(oldest);
    } else if (feeds.size() > feedsAtLastTrim * 1.25) {
      trim();
    }
  }

  /** Silent cameras must give up what the new ones need. */
  private void trim() {
    feedsAtLastTrim = feeds.size();
    feeds.forEach((owner, feed) -> feed.all().forEach(recent -> recent.trim(allowance(owner))));
  }

  private int allowance(Owner owner) {
    int share = watched.contains(owner) ? WATCHED_ALLOWANCE / watched.size() : 0;
    return Math.min(LARGEST_ALLOWANCE, Math.max(share, SHARED_ALLOWANCE / feeds.size()));
  }

  private Feed feed(Owner owner) {
    return Objects.requireNonNullElseGet(feeds.get(owner), Feed::new);
  }

  private Tally tally(Feed feed, String place) {
    if (!feed.tallies.containsKey(place)
        && tallies < MOST_TALLIES
        && place.length() <= LONGEST_NAME) {
      feed.tallies.put(place, new Tally());
      tallies++;
    }
    return Objects.requireNonNullElseGet(feed.tallies.get(place), Tally::new);
  }

  private static Owner camera(String name) {
    return new Owner(name, false);
  }

  private static Owner owner(@Nullable String camera, @Nullable String site) {
    return camera == null ? new Owner(String.valueOf(site), true) : camera(camera);
  }

  private final class Intake implements ResultListener {
    private final long heard;

    Intake(long heard) {
      this.heard = heard;
    }

    @Override
    public void add(TrackedFrame frame) {
      update(camera(frame.camera()), heard, (feed, allowance) -> feed.add(frame, allowance));
    }

    @Override
    public void add(TrackEvent event) {
      // The end of an idle camera's tracks is no sign of life.
      update(camera(event.camera()), 0, (feed, allowance) -> feed.add(event, allowance));
    }

    @Override
    public void add(IdentifiedFrame frame) {
      update(
          camera(frame.camera()),
          0,
          (feed, allowance) -> {
            feed.site = frame.site();
            feed.identities.add(frame, frame.timestamp(), frame.tracks().size(), allowance);
          });
    }

    @Override
    public void add(PlaceEvent event) {
      update(
          owner(event.camera(), event.site()),
          0,
          (feed, allowance) -> {
            tally(feed, event.place()).add(event);
            feed.passages.add(event, event.timestamp(), 0, allowance);
          });
    }

    @Override
    public void add(Count count) {
      update(
          owner(count.camera(), count.site()),
          0,
          (feed, allowance) -> tally(feed, count.place()).add(count));
    }

    @Override
    public void add(DeadLetter letter) {
      String camera = letter.camera();
      if (camera != null) {
        update(camera(camera), heard, (feed, allowance) -> feed.letters.add(letter, heard));
        return;
      }
      synchronized (Wall.this) {
        withoutCamera.add(letter, heard);
      }
    }
  }
}
