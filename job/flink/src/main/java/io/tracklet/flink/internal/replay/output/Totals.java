package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Origin;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import io.tracklet.formats.internal.text.Places;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a replay wrote.
 *
 * @param examples the origin and message of one dead letter of each reason
 * @param places a line with each place's totals
 * @param bytesRead of the archive, so far
 * @param framesRead so far, of which {@code frames} have been tracked
 */
public record Totals(
    List<String> cameras,
    long frames,
    long tracks,
    Map<DeadLetter.Reason, Long> deadLetters,
    List<String> examples,
    List<String> places,
    long bytesRead,
    long framesRead) {
  public static final String BYTES_READ = "bytes read";
  public static final String FRAMES_READ = "frames read";
  private static final String CAMERAS = "cameras";
  private static final String FRAMES = "frames";
  private static final String TRACKS = "tracks";
  private static final String EXAMPLES = "examples of ";

  /** From the accumulators of a job that wrote to an {@link OutputFolder}'s sinks. */
  public static Totals of(Map<String, Object> result) {
    Map<DeadLetter.Reason, Long> letters = new EnumMap<>(DeadLetter.Reason.class);
    List<String> examples = new ArrayList<>();
    for (DeadLetter.Reason reason : DeadLetter.Reason.values()) {
      letters.put(reason, count(result, reason.name()));
      texts(result, EXAMPLES + reason).stream().limit(1).forEach(examples::add);
    }
    letters.values().removeIf(count -> count == 0);
    return new Totals(
        texts(result, CAMERAS),
        count(result, FRAMES),
        count(result, TRACKS),
        letters,
        examples,
        texts(result, PlaceTotals.NAME),
        count(result, BYTES_READ),
        count(result, FRAMES_READ));
  }

  private static List<String> texts(Map<String, Object> result, String name) {
    return result.get(name) instanceof List<?> all
        ? all.stream().map(String::valueOf).sorted().toList()
        : List.of();
  }

  private static long count(Map<String, Object> result, String name) {
    return (Long) result.getOrDefault(name, 0L);
  }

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
      getRuntimeContext().addAccumulator(CAMERAS, cameras);
    }

    @Override
    public TrackedFrame map(TrackedFrame frame) {
      addOne(FRAMES);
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
        addOne(TRACKS);
      }
      return event;
    }
  }

  static final class DeadLetters extends Counter<DeadLetter> {
    private static final long serialVersionUID = 1;

    private transient @Nullable Places places;

    /** It also completes the letter's place, which a reader of a file's middle cannot know. */
    @Override
    public DeadLetter map(DeadLetter letter) throws IOException {
      places = Objects.requireNonNullElseGet(places, Places::new);
      Origin origin =
          new Origin(places.complete(letter.origin().place()), letter.origin().payload());
      addOne(letter.reason().name());
      note(EXAMPLES + letter.reason(), origin.place() + ": " + letter.message());
      return new DeadLetter(letter.reason(), letter.message(), letter.camera(), origin);
    }
  }
}
