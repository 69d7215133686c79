package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RichMapFunction;

/**
 * What a replay wrote.
 *
 * @param examples the origin and message of one dead letter of each reason
 */
public record Totals(
    long cameras,
    long frames,
    long tracks,
    Map<DeadLetter.Reason, Long> deadLetters,
    List<String> examples) {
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
      if (result.get(EXAMPLES + reason) instanceof List<?> ofEachSubtask) {
        ofEachSubtask.stream().map(String::valueOf).sorted().limit(1).forEach(examples::add);
      }
    }
    letters.values().removeIf(count -> count == 0);
    return new Totals(
        count(result, CAMERAS), count(result, FRAMES), count(result, TRACKS), letters, examples);
  }

  private static long count(Map<String, Object> result, String name) {
    return (Long) result.getOrDefault(name, 0L);
  }

  private abstract static class Counter<T> extends RichMapFunction<T, T> {
    private static final long serialVersionUID = 1;

    void addOne(String name) {
      LongCounter counter = getRuntimeContext().getLongCounter(name);
      counter.add(1);
    }
  }

  /** A camera's frames all pass one subtask, so the subtasks' counts of cameras add up. */
  static final class Frames extends Counter<TrackedFrame> {
    private static final long serialVersionUID = 1;

    private final Set<String> cameras = new HashSet<>();

    @Override
    public TrackedFrame map(TrackedFrame frame) {
      addOne(FRAMES);
      if (cameras.add(frame.camera())) {
        addOne(CAMERAS);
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

    private final Set<DeadLetter.Reason> seen = EnumSet.noneOf(DeadLetter.Reason.class);

    @Override
    public DeadLetter map(DeadLetter letter) {
      addOne(letter.reason().name());
      if (seen.add(letter.reason())) {
        ListAccumulator<String> first = new ListAccumulator<>();
        first.add(letter.origin().place() + ": " + letter.message());
        getRuntimeContext().addAccumulator(EXAMPLES + letter.reason(), first);
      }
      return letter;
    }
  }
}
