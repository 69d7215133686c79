package io.tracklet.flink.internal.operators;

import io.tracklet.core.internal.merge.Arrival;
import io.tracklet.core.internal.merge.Lanes;
import io.tracklet.core.internal.merge.Merge;
import io.tracklet.core.internal.places.Ledger;
import io.tracklet.core.internal.places.Rows;
import io.tracklet.core.internal.places.SitePlaces;
import io.tracklet.core.internal.site.GlobalTracks;
import io.tracklet.core.internal.site.HandOff;
import io.tracklet.core.internal.site.People;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.internal.storage.Shelf;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.flink.internal.metrics.DeadLetterCounts;
import io.tracklet.flink.internal.metrics.SiteMetrics;
import io.tracklet.flink.internal.state.HeardSite;
import io.tracklet.flink.internal.state.StateShelf;
import io.tracklet.flink.internal.state.Types;
import io.tracklet.formats.internal.config.JobOptions;
import io.tracklet.formats.internal.config.Sites;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Merges each site's views by capture time, and steps its hand-off over its managed state.
 *
 * <p>An active site has one timer, on the same watermark as those of {@link TrackCameras}, so
 * neither downtime nor a backlog makes a camera silent.
 */
public final class HandOffSites extends KeyedProcessFunction<String, View, IdentifiedFrame> {
  /** Each frame's tracks again, under their global ids. */
  public static final OutputTag<TrackedFrame> GLOBAL_TRACKS =
      new OutputTag<>("global-tracks", Types.TRACKS);

  private static final long serialVersionUID = 1;
  private static final long NO_TIMER = Long.MAX_VALUE;

  private final Sites sites;
  private final long idleMillis;
  private final boolean globalTracks;
  private final boolean batch;

  private transient Map<String, Parts> parts;
  private transient ValueState<HeardSite> state;
  private transient ValueState<People> people;
  private transient Shelf<Arrival> shelf;
  private transient SiteMetrics metrics;
  private transient DeadLetterCounts deadLetters;
  private transient Lateness lateness;
  private transient ValueState<Ledger> ledger;
  private transient PlaceOutput places;

  /** A site's stateless steps, made for these cameras. */
  private record Parts(Merge merge, HandOff handOff, SitePlaces places, Set<String> cameras) {}

  /** In a {@code batch} job, the views are stamped by {@link Turns}. */
  public HandOffSites(Configuration config, boolean globalTracks, boolean batch) {
    this.batch = batch;
    sites = Sites.from(config);
    sites.requireFloors();
    idleMillis = JobOptions.idleTimeout(config).toMillis();
    this.globalTracks = globalTracks;
  }

  /** A view that was in flight at a checkpoint may be of a camera that has left its site since. */
  public KeySelector<View, String> key() {
    Sites all = sites;
    return view -> Objects.requireNonNullElse(all.siteOf(view.frame().camera()), "");
  }

  @Override
  public void open(OpenContext openContext) {
    RuntimeContext context = getRuntimeContext();
    parts = new HashMap<>();
    // Savepoints hold the states under these names, so they never change.
    state = context.getState(new ValueStateDescriptor<>("site", Types.SITE.serializer()));
    people = context.getState(new ValueStateDescriptor<>("people", Types.PEOPLE.serializer()));
    ledger = context.getState(new ValueStateDescriptor<>("places", Types.LEDGER.serializer()));
    places = new PlaceOutput(context.getMetricGroup());
    shelf = new StateShelf<>(context, "waiting-views", Types.ARRIVAL);
    metrics = new SiteMetrics(context.getMetricGroup());
    deadLetters = new DeadLetterCounts(context.getMetricGroup());
    lateness = new Lateness();
  }

  @Override
  public void processElement(View view, Context context, Collector<IdentifiedFrame> out)
      throws IOException {
    HeardSite stored = state.value();
    Lanes lanes = stored == null ? new Lanes() : stored.lanes();
    TimerService timers = context.timerService();
    Arrival arrival = new Arrival(view, timers.currentProcessingTime());
    if (batch) {
      gather(lanes, view.frame().camera(), context.timestamp());
    }
    Call call = new Call(context, lanes, out);
    call.merge().add(lanes, shelf, arrival, timers.currentWatermark(), call);
    call.save(false, arrival.time(), stored == null ? NO_TIMER : stored.timer());
  }

  /** Each camera's first view comes before all others, so the site need not wait for more. */
  private static void gather(Lanes lanes, String camera, long stamp) {
    if (stamp >= 0) {
      lanes.endGathering();
    } else if (lanes.cameras().size() == Merge.MOST_CAMERAS && !lanes.cameras().contains(camera)) {
      throw new SuppressRestartsException(
          new UserMistake("The input has too many cameras; a site may have " + Merge.MOST_CAMERAS));
    }
  }

  /**
   * A site rests one idle timeout after it was found idle. The watermark may have leapt over an
   * outage, after which the cameras have that long to come back with their tracks.
   */
  @Override
  public void onTimer(long time, OnTimerContext context, Collector<IdentifiedFrame> out)
      throws IOException {
    HeardSite site = state.value();
    long readUpTo = context.timerService().currentWatermark();
    Call call = new Call(context, site.lanes(), out);
    call.merge().advance(site.lanes(), shelf, readUpTo, call);
    if (site.lanes().waiting() > 0 || readUpTo < site.since() + idleMillis) {
      call.save(site.idle(), site.since(), NO_TIMER);
    } else if (site.idle() || readUpTo == TrackCameras.END_OF_INPUT) {
      call.rest();
    } else {
      call.save(true, readUpTo, NO_TIMER);
    }
  }

  /** The work of one call. Most views only wait, so the people are fetched when they are needed. */
  private final class Call implements Merge.Listener {
    private final Context context;
    private final Lanes lanes;
    private final Collector<IdentifiedFrame> out;
    private @Nullable People fetched;

    Call(Context context, Lanes lanes, Collector<IdentifiedFrame> out) {
      this.context = context;
      this.lanes = lanes;
      this.out = out;
    }

    @Override
    public void moment(List<View> views) {
      List<IdentifiedFrame> identified = parts().handOff().step(people(), views);
      for (int i = 0; i < views.size(); i++) {
        lateness.inTime(context.getCurrentKey(), views.get(i).frame());
        emit(views.get(i).frame(), identified.get(i));
      }
      count((kept, rows) -> parts().places().step(kept, views, identified, rows));
    }

    @Override
    public void late(View view) {
      metrics.late();
      DeadLetter notice = lateness.late(context.getCurrentKey(), view.frame());
      if (notice != null) {
        deadLetters.count(notice);
        context.output(PrepareFrames.DEAD_LETTERS, notice);
      }
      emit(view.frame(), parts().handOff().late(people(), view));
    }

    @Override
    public void restart() {
      people().rest();
    }

    Merge merge() {
      return parts().merge();
    }

    void save(boolean idle, long since, long timer) throws IOException {
      TimerService timers = context.timerService();
      long waiting = lanes.waiting();
      long due =
          waiting > 0 ? merge().nextDue(lanes, timers.currentWatermark()) : since + idleMillis;
      if (due < timer) {
        timers.deleteEventTimeTimer(timer);
        timers.registerEventTimeTimer(due);
      }
      state.update(new HeardSite(lanes, idle, since, Math.min(due, timer)));
      if (fetched != null) {
        people.update(fetched);
      }
      metrics.waiting(context.getCurrentKey(), waiting);
    }

    void rest() throws IOException {
      restart();
      count(
          (kept, rows) -> {
            parts().places().end(kept, rows);
            return null;
          });
      people.update(people());
      state.clear();
      lateness.forget(context.getCurrentKey());
      metrics.waiting(context.getCurrentKey(), 0);
    }

    /** Steps the site's places, from the ledger that is kept to the one to keep. */
    private void count(BiFunction<@Nullable Ledger, Rows, @Nullable Ledger> step) {
      try {
        Ledger before = ledger.value();
        if (before != null || !parts().places().isEmpty()) {
          Rows rows = new Rows();
          Ledger after = step.apply(before, rows);
          if (after == null) {
            ledger.clear();
          } else {
            ledger.update(after);
          }
          places.emit(rows.events(), rows.counts(), context);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private Parts parts() {
      String site = context.getCurrentKey();
      Parts made = parts.get(site);
      if (made == null || !made.cameras().containsAll(lanes.cameras())) {
        Set<String> cameras = Set.copyOf(lanes.cameras());
        made =
            new Parts(sites.merge(site), sites.handOff(site, cameras), sites.places(site), cameras);
        parts.put(site, made);
      }
      return made;
    }

    private People people() {
      if (fetched == null) {
        try {
          fetched = Objects.requireNonNullElseGet(people.value(), People::new);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return fetched;
    }

    private void emit(TrackedFrame frame, IdentifiedFrame identified) {
      out.collect(identified);
      if (globalTracks) {
        context.output(GLOBAL_TRACKS, GlobalTracks.of(frame, identified));
      }
    }
  }
}
