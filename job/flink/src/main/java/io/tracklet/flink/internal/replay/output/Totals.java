package io.tracklet.flink.internal.replay.output;

import io.tracklet.core.model.DeadLetter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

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
  static final String CAMERAS = "cameras";
  static final String FRAMES = "frames";
  static final String TRACKS = "tracks";
  static final String EXAMPLES = "examples of ";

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
}
