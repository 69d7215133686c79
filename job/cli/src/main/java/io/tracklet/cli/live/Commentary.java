package io.tracklet.cli.live;

import static io.tracklet.formats.internal.text.Terminal.count;

import io.tracklet.flink.internal.metrics.News;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.flink.events.Event;
import org.jspecify.annotations.Nullable;

/** What {@code run} says while its job runs. However many cameras there are, it says little. */
final class Commentary {
  private static final Duration INTERVAL = Duration.ofSeconds(10);

  /** Of each kind, in an interval. */
  private static final int MOST_LINES = 20;

  private static final int QUIET_INTERVALS = 6;
  private static final int MOST_REMEMBERED = 100_000;

  private final String topic;
  private final Set<String> cameras = new HashSet<>();
  private final Set<String> reasons = new HashSet<>();
  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> lines = new ArrayList<>();
  private @Nullable Long since;
  private long frames;
  private long letters;
  private int quiet;
  private boolean heard;

  Commentary(String topic) {
    this.topic = topic;
  }

  /** The job's threads call this, so it does not print. */
  synchronized void hear(Event event) {
    String reason = String.valueOf(event.getAttributes().get(News.REASON));
    String name = event.getName();
    if (cameras.size() == MOST_REMEMBERED) {
      cameras.clear();
    }
    if (name.equals(News.CAMERA) && cameras.add(event.getBody())) {
      add("new cameras", "New camera: " + event.getBody());
    } else if (name.equals(News.NOTICE)) {
      add(reason + " notices", "Notice " + reason + ": " + event.getBody());
    } else if (name.equals(News.DEAD_LETTER) && reasons.add(reason)) {
      lines.add("First dead letter " + reason + ": " + event.getBody());
    }
  }

  private void sumUp(ToLongFunction<String> totals, Duration interval) {
    counts.forEach(
        (kind, count) -> {
          if (count > MOST_LINES) {
            lines.add("... and " + (count - MOST_LINES) + " more " + kind);
          }
        });
    counts.clear();
    long tracked = totals.applyAsLong("frames");
    long refused = totals.applyAsLong("deadLetters");
    long lag = totals.applyAsLong("pendingRecords");
    if (tracked != frames || refused != letters || lag > 0) {
      heard = true;
      quiet = 0;
      lines.add(
          String.format(
              Locale.ROOT,
              "Status: %s, %.1f frames/s, %s, %s, lag %s",
              count(totals.applyAsLong("cameras"), "camera"),
              // The counters start again with the job.
              (tracked < frames ? tracked : tracked - frames) * 1000.0 / interval.toMillis(),
              count(
                  totals.applyAsLong("liveTracks") + totals.applyAsLong("lostTracks"),
                  "open track"),
              count(refused, "dead letter"),
              count(lag, "record")));
    } else if (quiet++ % QUIET_INTERVALS == 0) {
      lines.add(
          "Nothing has arrived on "
              + topic
              + (heard ? " for " + quiet * interval.toSeconds() + " s." : " yet."));
    }
    frames = tracked;
    letters = refused;
  }

  /**
   * The lines since the last call, given the time in nanoseconds and the totals of the job's
   * metrics.
   */
  synchronized List<String> take(long now, ToLongFunction<String> totals) {
    if (since != null && now - since >= INTERVAL.toNanos()) {
      sumUp(totals, Duration.ofNanos(now - since));
      since = now;
    }
    since = since == null ? now : since;
    List<String> taken = List.copyOf(lines);
    lines.clear();
    return taken;
  }

  private void add(String kind, String line) {
    if (counts.merge(kind, 1, Integer::sum) <= MOST_LINES) {
      lines.add(line);
    }
  }
}
