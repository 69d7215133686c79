package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.LineNumbers;
import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.jspecify.annotations.Nullable;

/** The steps before a replay's sinks, which fill the accumulators of its {@link Totals}. */
final class Counters {
  private Counters() {}

  private abstract static class Counter<T> extends RichMapFunction<T, T> {
    private static final long serialVersionUID = 1;

    private final Set<String> noted = new HashSet<>();

    void addOne(String name) {
      LongCounter counter = getRuntimeContext().getLongCounter(name);
      counter.add(1);
    }

    /** Keeps the first text under each name. */
    void note(String name, String text) {
      if (noted.add(name)) {
        ListAccumulator<String> first = new ListAccumulator<>();
        first.add(text);
        getRuntimeContext().addAccumulator(name, first);
      }
    }
  }

  /** A camera's frames all pass one subtask, so it is listed once. */
  static final class Frames extends Counter<TrackedFrame> {
    private static final long serialVersionUID = 1;

    private final Set<String> seen = new HashSet<>();
    private final ListAccumulator<String> cameras = new ListAccumulator<>();

    @Override
    public void close() {
      getRuntimeContext().addAccumulator(Totals.CAMERAS, cameras);
    }

    @Override
    public TrackedFrame map(TrackedFrame frame) {
      addOne(Totals.FRAMES);
      if (seen.add(frame.camera())) {
        cameras.add(frame.camera());
      }
      return frame;
    }
  }

  static final class Events extends Counter<TrackEvent> {
    private static final long serialVersionUID = 1;

    @Override
    public TrackEvent map(TrackEvent event) {
      if (event.type() == TrackEvent.Type.STARTED) {
        addOne(Totals.TRACKS);
      }
      return event;
    }
  }

  static final class DeadLetters extends Counter<DeadLetter> {
    private static final long serialVersionUID = 1;

    private transient @Nullable LineNumbers places;

    /** It also completes the letter's place, which a reader of a file's middle cannot know. */
    @Override
    public DeadLetter map(DeadLetter letter) throws IOException {
      places = Objects.requireNonNullElseGet(places, LineNumbers::new);
      Origin origin =
          new Origin(places.complete(letter.origin().place()), letter.origin().payload());
      addOne(letter.reason().name());
      note(Totals.EXAMPLES + letter.reason(), origin.place() + ": " + letter.message());
      return new DeadLetter(letter.reason(), letter.message(), letter.camera(), origin);
    }
  }
}
